//! The check of one sheet.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use nest_geom::{BoxTree, Point, Polygon, ring};

use super::region::{Boundary, Region};
use super::{DEPTH_TOLERANCE, Fault, Placed};
use crate::extents::{Extents, Turn, turn_of};
use crate::{Job, PartId, Sheet, Stock, StockId};

/// Two pairs lie alike if their shifts differ by less than this share of the skin.
const SAME_SHIFT: f64 = 1e-3;

/// What the sheets of one layout share.
#[derive(Default)]
pub(super) struct Boundaries {
    /// By the part, and the bits of its skin.
    cores: HashMap<(PartId, u64), Boundary>,
    stocks: HashMap<StockId, StockBoundaries>,
    /// By the bits of the skin.
    smallest_areas: HashMap<u64, OnceCell<f64>>,
}

struct StockBoundaries {
    outline: Option<Boundary>,
    zones: Vec<Boundary>,
    zone_tree: BoxTree,
}

impl StockBoundaries {
    fn new(stock: &Stock) -> Self {
        Self {
            outline: stock.outline().map(Boundary::whole),
            zones: stock.zones.iter().map(|zone| Boundary::whole(&zone.shape)).collect(),
            zone_tree: BoxTree::new(stock.zones.iter().map(|zone| zone.shape.bounds())),
        }
    }
}

/// Adds the faults of the sheet at `index`.
pub(super) fn check(job: &Job, index: usize, sheet: &Sheet, boundaries: &mut Boundaries, faults: &mut Vec<Fault>) {
    let stock = &job.stocks[sheet.stock.0];
    let size = stock.bounds().size();
    let length = if size.x.is_finite() { size.x } else { sheet.used_length(job) };
    let skin = DEPTH_TOLERANCE * length.min(size.y).max(0.0) / 2.0;
    let smallest = boundaries.smallest_areas.entry(skin.to_bits()).or_default();
    // Whatever lies in a hole that is too small for it lies on the material too, so such holes change no verdict.
    let may_hold = |hole: &[Point]| {
        skin * ring_length(hole) - ring::signed_area(hole) >= smallest.get_or_init(|| smallest_area(job, skin)) / 2.0
    };
    for placed in &sheet.placements {
        let core = || Boundary::core(&job.parts[placed.part.0].outline.keeping_holes(may_hold), skin);
        boundaries.cores.entry((placed.part, skin.to_bits())).or_insert_with(core);
    }
    let mut extents = Extents::default();
    let cores = sheet.placements.iter().map(|placed| {
        let core = &boundaries.cores[&(placed.part, skin.to_bits())];
        Region::new(core, &placed.pose, extents.of(&core.outer, placed))
    });
    let check = SheetCheck { job, index, sheet, skin, cores: cores.collect() };
    check.poses(faults);
    check.stock(boundaries.stocks.entry(sheet.stock).or_insert_with(|| StockBoundaries::new(stock)), faults);
    check.pairs(faults);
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
        }
    }

    fn stock(&self, boundaries: &StockBoundaries, faults: &mut Vec<Fault>) {
        let stock = &self.job.stocks[self.sheet.stock.0];
        let margin = self.job.margin;
        let bounds = stock.bounds();
        let outline = boundaries.outline.as_ref().map(Boundary::region);
        let zones: Vec<Region<'_>> = boundaries.zones.iter().map(Boundary::region).collect();
        for (index, core) in self.cores.iter().enumerate() {
            if !bounds.covers(&core.bounds) || outline.as_ref().is_some_and(|outline| !outline.surrounds(core)) {
                faults.push(Fault::OffStock(self.placed(index)));
            } else if !bounds.covers(&core.bounds.grown(margin))
                || outline.as_ref().is_some_and(|outline| margin > 0.0 && outline.edges_within(core, margin))
            {
                faults.push(Fault::InMargin(self.placed(index)));
            }
            let min_quality = self.job.parts[self.sheet.placements[index].part.0].min_quality;
            boundaries.zone_tree.each_meeting(&core.bounds, |zone| {
                if stock.zones[zone].blocks(min_quality) && zones[zone].meets(core) {
                    faults.push(Fault::OnZone(self.placed(index), stock.zones[zone].quality));
                }
            });
        }
    }

    fn pairs(&self, faults: &mut Vec<Fault>) {
        let tree = BoxTree::new(self.cores.iter().map(|core| core.bounds));
        // A lattice has the same few pairs thousands of times.
        let mut clear = HashSet::new();
        for (first, core) in self.cores.iter().enumerate() {
            tree.each_meeting(&core.bounds.grown(self.job.spacing), |second| {
                if second <= first {
                    return;
                }
                let key = self.pair_key(first, second);
                if key.is_some_and(|key| clear.contains(&key)) {
                    return;
                }
                match self.pair_fault(first, second) {
                    Some(fault) => faults.push(fault),
                    None => clear.extend(key),
                }
            });
        }
    }

    fn pair_fault(&self, first: usize, second: usize) -> Option<Fault> {
        let spacing = self.job.spacing;
        if self.cores[first].meets(&self.cores[second]) {
            return Some(Fault::Overlap(self.placed(first), self.placed(second)));
        }
        let is_too_close = spacing > 0.0 && self.cores[first].edges_within(&self.cores[second], spacing);
        is_too_close.then(|| Fault::TooClose(self.placed(first), self.placed(second)))
    }

    /// The same for pairs that lie alike. `None` if the shift is too long to count in such small steps.
    fn pair_key(&self, first: usize, second: usize) -> Option<(Turn, Turn, [i64; 2])> {
        let [first, second] = [first, second].map(|index| &self.sheet.placements[index]);
        let Point { x, y } = (second.pose.translation - first.pose.translation) / (SAME_SHIFT * self.skin);
        let is_countable = x.abs() < 1e15 && y.abs() < 1e15;
        is_countable.then(|| (turn_of(first), turn_of(second), [x.round() as i64, y.round() as i64]))
    }
}
