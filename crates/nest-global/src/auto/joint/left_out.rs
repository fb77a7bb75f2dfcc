//! The parts that are left out, as one more room. It overflows when they are worth more than the group's allowance.

use super::Group;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::ByItem;

pub(super) struct LeftOut {
    /// Each part's worth, scaled so that all together are worth their area in square units.
    worth: Vec<f64>,
}

impl LeftOut {
    pub fn new(group: &Group, worth: &ByItem<f64>, catalog: &Catalog<'_>) -> Self {
        let items = || (0..group.part_count()).map(|part| group.item(part));
        let priced = || items().filter(|&item| worth[item].is_finite() && worth[item] > 0.0);
        let total: f64 = priced().map(|item| worth[item]).sum();
        let scale = catalog.area_of(priced()) / catalog.unit.powi(2) / total;
        Self { worth: items().map(|item| worth[item] * scale).collect() }
    }

    pub fn may_take(&self, part: usize) -> bool {
        self.worth[part].is_finite()
    }

    pub fn total(&self, group: &Group) -> f64 {
        group.left_out().map(|part| self.worth[part]).sum()
    }

    /// The worth of all parts that may be left out.
    pub fn most(&self) -> f64 {
        self.worth.iter().filter(|worth| worth.is_finite()).sum()
    }

    /// What it costs `part` to be left out, in the units of an overlap.
    pub fn cost(&self, group: &Group, part: usize) -> f64 {
        let joining = if group.home(part).is_some() { self.worth[part] } else { 0.0 };
        let excess = (self.total(group) + joining - group.allowance).min(self.worth[part]);
        if excess > 1e-9 {
            tuning::EXCESS_COST * excess + tuning::OVERFLOW_CONSTANT * self.worth[part].powf(0.4)
        } else {
            0.0
        }
    }

    /// The worth that would be left out even if parts were liquid.
    pub fn least(&self, group: &Group, catalog: &Catalog<'_>) -> f64 {
        let footprint = |part: usize| catalog.items[group.item(part)].footprint;
        let mut parts: Vec<usize> = (0..group.part_count()).collect();
        parts.sort_by(|&a, &b| (self.worth[b] / footprint(b)).total_cmp(&(self.worth[a] / footprint(a))));
        let mut free: f64 = group.rooms.iter().map(|room| room.packing.room.area()).sum();
        let mut missing = 0.0;
        for part in parts {
            let share_left_out = (1.0 - free / footprint(part)).clamp(0.0, 1.0);
            missing += if self.may_take(part) { share_left_out * self.worth[part] } else { 0.0 };
            free -= footprint(part);
        }
        missing
    }
}
