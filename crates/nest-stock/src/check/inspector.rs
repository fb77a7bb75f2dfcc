//! The exact check a part at a time, for the search for common cuts. It serves this workspace alone.

use std::sync::OnceLock;

use nest_geom::{BoxTree, Point, Rect, Segment};

use super::region::{Boundary, Region};
use super::rule::{Contact, Meeting, Rule, slack};
use super::sheet::{core_of, skin_of};
use super::stock::StockBoundaries;
use crate::{Job, Layout, Placement, Sheet, StockId};

/// The share of the check's tolerances that a search may use. A roll's tolerance shrinks with its length.
const CAUTION: f64 = 0.75;

/// Judges placements of one job.
pub struct Inspector<'a> {
    /// The job's rule, a little stricter than the check has it.
    pub rule: Rule,
    job: &'a Job,
    skin: f64,
    smallest_area: OnceLock<f64>,
    /// Each part's core and straight edges.
    parts: Vec<OnceLock<[Boundary; 2]>>,
    stocks: Vec<OnceLock<StockBoundaries<'a>>>,
}

/// A part where it lies.
#[derive(Clone, Copy)]
pub struct Laid<'a> {
    /// Which part, and where.
    pub placement: Placement,
    /// The box of its outline.
    pub bounds: Rect,
    core: Region<'a>,
    edges: &'a Boundary,
}

impl Laid<'_> {
    /// The same part at the same angle, elsewhere.
    pub fn shifted(&self, shift: Point) -> Self {
        let placement = Placement { pose: self.placement.pose.shifted(shift), ..self.placement };
        Self { placement, bounds: self.bounds.shifted(shift), core: self.core.shifted(shift), ..*self }
    }

    /// The edges that can share a cut, each with the material on its left.
    pub fn straight_edges(&self) -> Vec<Segment> {
        self.edge_region().edges().collect()
    }

    fn edge_region(&self) -> Region<'_> {
        self.core.with_boundary(self.edges)
    }
}

impl Rule {
    /// The [slack](Self::slack) that the check allows on `sheet`.
    pub fn slack_on(job: &Job, sheet: &Sheet) -> f64 {
        slack(job, skin_of(job, sheet))
    }
}

impl<'a> Inspector<'a> {
    /// For layouts on the sheets of `like`. `None` if the job has no common cuts.
    pub fn new(job: &'a Job, like: &Layout) -> Option<Self> {
        let skin = CAUTION * like.sheets.iter().map(|sheet| skin_of(job, sheet)).reduce(f64::min).unwrap_or(0.0);
        let mut rule = Rule::new(job, skin)?;
        rule.slack *= CAUTION;
        let parts = job.parts.iter().map(|_| OnceLock::new()).collect();
        let stocks = job.stocks.iter().map(|_| OnceLock::new()).collect();
        Some(Self { rule, job, skin, smallest_area: OnceLock::new(), parts, stocks })
    }

    /// Prepares a placement to be judged.
    pub fn lay(&self, placement: Placement) -> Laid<'_> {
        let part = &self.job.parts[placement.part.0];
        let [core, edges] = self.parts[placement.part.0].get_or_init(|| {
            let core = core_of(self.job, part, self.skin, &self.smallest_area);
            [core, Boundary::of_edges(part.straight_edges(self.rule.shortest, self.job.kerf))]
        });
        let core_bounds = Rect::around(core.outer.iter().copied().map(placement.pose.transform()));
        let bounds = part.outline.bounds_at(&placement.pose);
        Laid { placement, bounds, core: Region::new(core, &placement.pose, core_bounds), edges }
    }

    /// Whether a part lies on `stock`, clear of its margin and its flaws.
    pub fn is_on_stock(&self, laid: &Laid<'_>, stock: StockId) -> bool {
        let boundaries = self.stocks[stock.0].get_or_init(|| StockBoundaries::new(&self.job.stocks[stock.0]));
        let min_quality = self.job.parts[laid.placement.part.0].min_quality;
        let mut is_on_it = true;
        boundaries.check(&laid.core, self.job.margin, min_quality, |_| is_on_it = false);
        is_on_it
    }

    /// How two parts lie to each other.
    pub fn meet(&self, first: &Laid<'_>, second: &Laid<'_>) -> Meeting {
        self.rule.meet([&first.core, &first.edge_region()], [&second.core, &second.edge_region()])
    }

    /// The common cuts on `sheet`, pair by pair.
    pub fn common_cuts(&self, sheet: &Sheet) -> Vec<Contact> {
        let laid: Vec<Laid<'_>> = sheet.placements.iter().map(|&placed| self.lay(placed)).collect();
        let tree = BoxTree::new(laid.iter().map(|laid| laid.bounds.grown(self.job.kerf / 2.0 + self.rule.slack)));
        let mut contacts = Vec::new();
        tree.any_own_pair(|first, second| {
            let contact = self.rule.cuts(&laid[first].edge_region(), &laid[second].edge_region());
            contacts.extend((!contact.cuts.is_empty()).then_some(contact));
            false
        });
        contacts
    }
}
