//! The exact check.

mod fault;
mod region;

use nest_geom::Rect;

pub use self::fault::{Fault, Placed};
use self::region::Region;
use crate::{Job, Layout, Sheet};

/// How far a part may reach into another, as a share of the stock's shorter side. Each of the two gives half.
pub(crate) const DEPTH_TOLERANCE: f64 = 1e-6;

/// Every reason why `layout` cannot be cut as it stands, missing parts included. A valid layout has none.
///
/// Parts may touch each other and the stock's edge, and may reach into each other by a millionth of the stock's
/// shorter side.
pub fn check(job: &Job, layout: &Layout) -> Vec<Fault> {
    Checker::new(job).faults(layout)
}

/// [`check()`] with options.
#[derive(Debug, Clone, Copy)]
pub struct Checker<'a> {
    job: &'a Job,
    partial: bool,
}

impl<'a> Checker<'a> {
    /// A check of layouts for `job`.
    pub fn new(job: &'a Job) -> Self {
        Self { job, partial: false }
    }

    /// Accepts a layout that leaves parts unplaced.
    pub fn allowing_unplaced(self) -> Self {
        Self { partial: true, ..self }
    }

    /// Every reason why `layout` cannot be cut as it stands.
    pub fn faults(&self, layout: &Layout) -> Vec<Fault> {
        if let Some(index) = layout.sheets.iter().position(|sheet| !self.is_well_formed(sheet)) {
            return vec![Fault::Malformed(index)];
        }
        let mut faults = self.count_faults(layout);
        for (index, sheet) in layout.sheets.iter().enumerate() {
            SheetCheck::new(self.job, index, sheet).run(&mut faults);
        }
        faults
    }

    fn is_well_formed(&self, sheet: &Sheet) -> bool {
        sheet.stock.0 < self.job.stocks.len()
            && sheet.placements.iter().all(|placed| {
                let finite = placed.pose.translation.is_finite() && placed.pose.rotation.to_degrees().is_finite();
                finite && placed.part.0 < self.job.parts.len()
            })
    }

    fn count_faults(&self, layout: &Layout) -> Vec<Fault> {
        let mut placed = vec![0; self.job.parts.len()];
        let mut used = vec![0; self.job.stocks.len()];
        for placement in layout.placements() {
            placed[placement.part.0] += 1;
        }
        for sheet in &layout.sheets {
            used[sheet.stock.0] += 1;
        }
        let mut faults = Vec::new();
        for (part, count) in self.job.parts.iter().zip(placed) {
            if count > part.quantity as usize || (count < part.quantity as usize && !self.partial) {
                faults.push(Fault::Quantity(part.name.clone(), count, part.quantity));
            }
        }
        for (id, (stock, count)) in self.job.stocks.iter().zip(used).enumerate() {
            faults.extend(stock.count.filter(|&has| count > has as usize).map(|has| Fault::StockCount(id, count, has)));
        }
        faults
    }
}

struct SheetCheck<'a> {
    job: &'a Job,
    index: usize,
    sheet: &'a Sheet,
    cores: Vec<Region>,
}

impl<'a> SheetCheck<'a> {
    fn new(job: &'a Job, index: usize, sheet: &'a Sheet) -> Self {
        let size = job.stocks[sheet.stock.0].bounds().size();
        let length = if size.x.is_finite() { size.x } else { sheet.used_length(job) };
        let skin = DEPTH_TOLERANCE * length.min(size.y).max(0.0) / 2.0;
        let cores =
            sheet.placements.iter().map(|placed| Region::core(&job.parts[placed.part.0].outline, &placed.pose, skin));
        Self { job, index, sheet, cores: cores.collect() }
    }

    fn run(&self, faults: &mut Vec<Fault>) {
        self.check_poses(faults);
        self.check_stock(faults);
        self.check_pairs(faults);
    }

    fn placed(&self, index: usize) -> Placed {
        Placed { sheet: self.index, index, part: self.job.parts[self.sheet.placements[index].part.0].name.clone() }
    }

    fn check_poses(&self, faults: &mut Vec<Fault>) {
        for (index, placement) in self.sheet.placements.iter().enumerate() {
            let part = &self.job.parts[placement.part.0];
            let pose = placement.pose;
            if !part.rotation.allows(pose.rotation) {
                faults.push(Fault::Turned(self.placed(index), pose.rotation.to_degrees()));
            }
            if pose.mirrored && !part.mirror {
                faults.push(Fault::Mirrored(self.placed(index)));
            }
        }
    }

    fn check_stock(&self, faults: &mut Vec<Fault>) {
        let stock = &self.job.stocks[self.sheet.stock.0];
        let margin = self.job.margin;
        let bounds = stock.bounds();
        let outline = stock.outline().map(Region::whole);
        let zones: Vec<Region> = stock.zones.iter().map(|zone| Region::whole(&zone.shape)).collect();
        for (index, core) in self.cores.iter().enumerate() {
            if !bounds.covers(&core.bounds) || outline.as_ref().is_some_and(|outline| !outline.surrounds(core)) {
                faults.push(Fault::OffStock(self.placed(index)));
            } else if !bounds.covers(&core.bounds.grown(margin))
                || outline.as_ref().is_some_and(|outline| margin > 0.0 && outline.edges_within(core, margin))
            {
                faults.push(Fault::InMargin(self.placed(index)));
            }
            let min_quality = self.job.parts[self.sheet.placements[index].part.0].min_quality;
            for (zone, region) in stock.zones.iter().zip(&zones) {
                if zone.blocks(min_quality) && region.meets(core) {
                    faults.push(Fault::OnZone(self.placed(index), zone.quality));
                }
            }
        }
    }

    fn check_pairs(&self, faults: &mut Vec<Fault>) {
        let spacing = self.job.spacing;
        let mut boxes: Vec<(Rect, usize)> = self.cores.iter().map(|core| core.bounds).zip(0..).collect();
        boxes.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
        for (rank, &(bounds, first)) in boxes.iter().enumerate() {
            let reach = bounds.grown(spacing);
            let near = boxes[rank + 1..].iter().take_while(|(other, _)| other.min.x <= reach.max.x);
            for &(_, second) in near.filter(|(other, _)| other.meets(&reach)) {
                let low = first.min(second);
                let high = first.max(second);
                if self.cores[low].meets(&self.cores[high]) {
                    faults.push(Fault::Overlap(self.placed(low), self.placed(high)));
                } else if spacing > 0.0 && self.cores[low].edges_within(&self.cores[high], spacing) {
                    faults.push(Fault::TooClose(self.placed(low), self.placed(high)));
                }
            }
        }
    }
}
