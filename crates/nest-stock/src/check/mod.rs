//! The exact check.

mod blocks;
mod fault;
mod inspector;
mod peel;
mod region;
mod rule;
mod sheet;
mod stock;

use std::collections::{BTreeMap, BTreeSet};

pub use self::fault::{Fault, Placed};
pub use self::inspector::{Inspector, Laid};
pub use self::rule::{Contact, Meeting, Rule};
use self::sheet::Boundaries;
use crate::{Job, Layout, Sheet};

/// How far a part may reach into another, as a share of the stock's shorter side. Each of the two gives half.
pub(crate) const DEPTH_TOLERANCE: f64 = 1e-6;

/// Every reason why `layout` cannot be cut as it stands, missing parts included. A valid layout has none.
///
/// Parts may touch each other and the stock's edge, and may reach into each other by a millionth of the stock's
/// shorter side. With [common cuts](Job::common_cuts) they may be nearer than the spacing along such a cut, and where
/// they part at its ends.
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
        let mut boundaries = Boundaries::default();
        let mut last_valid = None;
        for (index, sheet) in layout.sheets.iter().enumerate() {
            // A pattern that is cut again needs no second look.
            if last_valid == Some(sheet) {
                continue;
            }
            let known = faults.len();
            sheet::check(self.job, index, sheet, &mut boundaries, &mut faults);
            last_valid = (faults.len() == known).then_some(sheet);
        }
        faults
    }

    /// For each fault that `counts`, takes off a part that is not pinned, until only pinned parts have such faults.
    #[doc(hidden)]
    pub fn take_off_faulty(&self, layout: &mut Layout, counts: impl Fn(&Fault) -> bool) {
        // With common cuts, corners may have been close only thanks to a part that is gone.
        loop {
            let mut taken = BTreeSet::new();
            for fault in self.faults(layout).iter().filter(|fault| counts(fault)) {
                let places: Vec<_> = fault.placements().iter().map(|placed| (placed.sheet, placed.index)).collect();
                let is_loose = |&&(sheet, index): &&(usize, usize)| !layout.sheets[sheet].placements[index].is_pinned;
                if !places.iter().any(|place| taken.contains(place)) {
                    taken.extend(places.iter().rfind(is_loose).copied());
                }
            }
            if taken.is_empty() {
                return;
            }
            for &(sheet, index) in taken.iter().rev() {
                layout.sheets[sheet].placements.remove(index);
            }
        }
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
        let mut used = BTreeMap::new();
        for placement in layout.placements() {
            placed[placement.part.0] += 1;
        }
        let first_material = self.job.parts.first().map_or("", |part| &part.material);
        for sheet in &layout.sheets {
            let material = if sheet.placements.is_empty() { first_material } else { sheet.material(self.job) };
            *used.entry((sheet.stock.0, material.to_ascii_lowercase())).or_insert(0) += 1;
        }
        let mut faults = Vec::new();
        for (part, count) in self.job.parts.iter().zip(placed) {
            if count > part.quantity as usize || (count < part.quantity as usize && !self.partial) {
                faults.push(Fault::Quantity(part.name.clone(), count, part.quantity));
            }
        }
        for ((id, _), count) in used {
            let stock = &self.job.stocks[id];
            faults.extend(stock.count.filter(|&has| count > has as usize).map(|has| Fault::StockCount(id, count, has)));
        }
        faults
    }
}
