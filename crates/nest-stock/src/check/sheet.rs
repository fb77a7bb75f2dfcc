//! The check of one sheet.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use nest_geom::{BoxTree, Point, Polygon, ring};

use super::region::{Boundary, Region};
use super::rule::{Meeting, Rule};
use super::stock::{StockBoundaries, StockFault};
use super::{DEPTH_TOLERANCE, Fault, Placed, blocks};
use crate::extents::{Extents, Turn, turn_of};
use crate::{Job, Part, PartId, Sheet, Stock, StockId};

/// Two pairs lie alike if their shifts differ by less than this share of the skin.
const SAME_SHIFT: f64 = 1e-3;

/// What the sheets of one layout share.
#[derive(Default)]
pub(super) struct Boundaries<'a> {
    /// By the part, and the bits of its skin.
    cores: HashMap<(PartId, u64), Boundary>,
    straight_edges: HashMap<PartId, Boundary>,
    stocks: HashMap<StockId, StockBoundaries<'a>>,
    /// By the bits of the skin.
    smallest_areas: HashMap<u64, OnceLock<f64>>,
}

/// Adds the faults of the sheet at `index`.
pub(super) fn check<'a>(
    job: &'a Job,
    index: usize,
    sheet: &Sheet,
    boundaries: &mut Boundaries<'a>,
    faults: &mut Vec<Fault>,
) {
    let stock = &job.stocks[sheet.stock.0];
    let skin = skin_of(job, sheet);
    let rule = Rule::new(job, skin);
    let smallest = boundaries.smallest_areas.entry(skin.to_bits()).or_default();
    for placed in &sheet.placements {
        let part = &job.parts[placed.part.0];
        boundaries.cores.entry((placed.part, skin.to_bits())).or_insert_with(|| core_of(job, part, skin, smallest));
        if let Some(rule) = &rule {
            let edges = || Boundary::of_edges(part.straight_edges(rule.shortest, job.kerf));
            boundaries.straight_edges.entry(placed.part).or_insert_with(edges);
        }
    }
    let mut extents = Extents::default();
    let cores = sheet.placements.iter().map(|placed| {
        let core = &boundaries.cores[&(placed.part, skin.to_bits())];
        Region::new(core, &placed.pose, extents.of(&core.outer, placed))
    });
    let check = SheetCheck { job, index, sheet, skin, cores: cores.collect() };
    check.poses(faults);
    check.stock(boundaries.stocks.entry(sheet.stock).or_insert_with(|| StockBoundaries::new(stock)), faults);
    match rule {
        Some(rule) => check.pairs_with_common_cuts(&rule, &boundaries.straight_edges, faults),
        None => check.pairs(faults),
    }
}

/// What is peeled off each outline on `sheet`.
pub(super) fn skin_of(job: &Job, sheet: &Sheet) -> f64 {
    let size = job.stocks[sheet.stock.0].bounds().size();
    let length = if size.x.is_finite() { size.x } else { sheet.used_length(job) };
    DEPTH_TOLERANCE * length.min(size.y).max(0.0) / 2.0
}

/// `smallest` keeps the job's [`smallest_area`] for this skin.
pub(super) fn core_of(job: &Job, part: &Part, skin: f64, smallest: &OnceLock<f64>) -> Boundary {
    // Whatever lies in a hole that is too small for it lies on the material too, so such holes change no verdict.
    let may_hold = |hole: &[Point]| {
        skin * ring_length(hole) - ring::signed_area(hole) >= smallest.get_or_init(|| smallest_area(job, skin)) / 2.0
    };
    Boundary::core(&part.outline.keeping_holes(may_hold), skin)
}

/// No more than the area within any part's core, any zone, or any hole of the stock.
fn smallest_area(job: &Job, skin: f64) -> f64 {
    let parts = job.parts.iter().map(|part| part.outline.outer());
    let zones = job.stocks.iter().flat_map(|stock| &stock.zones).map(|zone| zone.shape.outer());
    let holes = job.stocks.iter().filter_map(Stock::outline).flat_map(Polygon::holes).map(Vec::as_slice);
    let peeled_area = |points: &[Point]| ring::signed_area(points).abs() - skin * ring_length(points);
    parts.chain(zones).chain(holes).map(peeled_area).fold(f64::INFINITY, f64::min)
}

fn ring_length(points: &[Point]) -> f64 {
    ring::edges(points).map(|edge| edge.vector().length()).sum()
}

struct SheetCheck<'a> {
    job: &'a Job,
    index: usize,
    sheet: &'a Sheet,
    skin: f64,
    cores: Vec<Region<'a>>,
}

impl SheetCheck<'_> {
    fn placed(&self, index: usize) -> Placed {
        Placed { sheet: self.index, index, part: self.job.parts[self.sheet.placements[index].part.0].name.clone() }
    }

    fn poses(&self, faults: &mut Vec<Fault>) {
        let mut allowed = None;
        for (index, placement) in self.sheet.placements.iter().enumerate() {
            let part = &self.job.parts[placement.part.0];
            let pose = placement.pose;
            if allowed == Some(turn_of(placement)) || part.rotation.allows(pose.rotation) {
                allowed = Some(turn_of(placement));
            } else {
                faults.push(Fault::Turned(self.placed(index), pose.rotation.to_degrees()));
            }
            if pose.mirrored && !part.mirror {
                faults.push(Fault::Mirrored(self.placed(index)));
            }
            if !part.is_of(self.sheet.material(self.job)) {
                faults.push(Fault::OtherMaterial(self.placed(index)));
            }
        }
    }

    fn stock(&self, boundaries: &StockBoundaries<'_>, faults: &mut Vec<Fault>) {
        for (index, core) in self.cores.iter().enumerate() {
            let min_quality = self.job.parts[self.sheet.placements[index].part.0].min_quality;
            boundaries.check(core, self.job.margin, min_quality, |fault| {
                faults.push(match fault {
                    StockFault::OffStock => Fault::OffStock(self.placed(index)),
                    StockFault::InMargin => Fault::InMargin(self.placed(index)),
                    StockFault::OnZone(quality) => Fault::OnZone(self.placed(index), quality),
                });
            });
        }
    }

    fn pairs(&self, faults: &mut Vec<Fault>) {
        let spacing = self.job.spacing.max(self.job.kerf);
        self.each_pair_within(spacing, |first, second| {
            let [one, other] = [&self.cores[first], &self.cores[second]];
            let is_clear = !(one.meets(other) || (spacing > 0.0 && one.edges_within(other, spacing)));
            faults.extend((!is_clear).then(|| self.pair_fault([first, second])));
            is_clear
        });
    }

    fn pairs_with_common_cuts(&self, rule: &Rule, edges: &HashMap<PartId, Boundary>, faults: &mut Vec<Fault>) {
        let edges_of = |index: usize| self.cores[index].with_boundary(&edges[&self.sheet.placements[index].part]);
        let mut contacts = Vec::new();
        self.each_pair_within(rule.reach(), |first, second| {
            match rule.meet([&self.cores[first], &edges_of(first)], [&self.cores[second], &edges_of(second)]) {
                Meeting::Apart => return true,
                Meeting::Clash => faults.push(self.pair_fault([first, second])),
                Meeting::Near(contact) => contacts.push(([first, second], contact)),
            }
            false
        });
        faults.extend(blocks::too_close(rule, self.cores.len(), &contacts).into_iter().map(|it| self.pair_fault(it)));
    }

    /// Asks `is_clear` of each pair whose boxes are within `reach`, unless it has held for a pair that lies alike.
    fn each_pair_within(&self, reach: f64, mut is_clear: impl FnMut(usize, usize) -> bool) {
        let tree = BoxTree::new(self.cores.iter().map(|core| core.bounds));
        // A lattice has the same few pairs thousands of times.
        let mut clear = HashSet::new();
        for (first, core) in self.cores.iter().enumerate() {
            tree.each_meeting(&core.bounds.grown(reach), |second| {
                if second <= first {
                    return;
                }
                let key = self.pair_key(first, second);
                if key.is_none_or(|key| !clear.contains(&key)) && is_clear(first, second) {
                    clear.extend(key);
                }
            });
        }
    }

    /// For two parts that are too near.
    fn pair_fault(&self, [first, second]: [usize; 2]) -> Fault {
        if self.cores[first].meets(&self.cores[second]) {
            Fault::Overlap(self.placed(first), self.placed(second))
        } else {
            Fault::TooClose(self.placed(first), self.placed(second))
        }
    }

    /// The same for pairs that lie alike. `None` if the shift is too long to count in such small steps.
    fn pair_key(&self, first: usize, second: usize) -> Option<(Turn, Turn, [i64; 2])> {
        let [first, second] = [first, second].map(|index| &self.sheet.placements[index]);
        let Point { x, y } = (second.pose.translation - first.pose.translation) / (SAME_SHIFT * self.skin);
        let is_countable = x.abs() < 1e15 && y.abs() < 1e15;
        is_countable.then(|| (turn_of(first), turn_of(second), [x.round() as i64, y.round() as i64]))
    }
}
