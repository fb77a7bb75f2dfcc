use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ByItem, ItemId};
use crate::auto::bodies::packing::Packing;

/// What it is worth to have a part of each item on a sheet. Any worth at a higher priority outweighs a lower one.
pub(crate) struct Worth(ByItem<(i32, f64)>);

impl Worth {
    /// For parts that may stay unplaced. One of no value is still better placed than not.
    pub fn by_priority(catalog: &Catalog<'_>) -> Self {
        Self(catalog.parts().iter().map(|item| (item.priority, item.worth.max(1e-4 * item.area))).collect())
    }

    /// For parts that must all be placed.
    pub fn of_prices(prices: impl IntoIterator<Item = f64>) -> Self {
        Self(prices.into_iter().map(|price| (0, price)).collect())
    }

    /// For parts that would otherwise lie on `last`. One that is hollow, or would stick out there, is worth more than its area.
    pub fn off_the_last_sheet(catalog: &Catalog<'_>, last: &Packing) -> Self {
        let width = last.room.size().y;
        let end = last.end();
        let by_area = last.part_area(catalog) / (tuning::LAST_SHEET_DENSITY * width);
        Self::of_prices(catalog.parts().keys().map(|item| {
            let overhang = (catalog.least_length(item, last.room, Axis::X).min(end) - by_area).max(0.0);
            let area = catalog.items[item].area;
            let hull = catalog.bulk(item) * catalog.unit.powi(2);
            area + tuning::HULL_WORTH * (hull - area) + tuning::OVERHANG_WORTH * overhang * width
        }))
    }

    pub fn priority(&self, item: ItemId) -> i32 {
        self.0[item].0
    }

    /// The worth of each item while parts of this `priority` are chosen: higher ones must stay, and lower ones may go.
    pub fn at(&self, priority: i32) -> ByItem<f64> {
        let worth = |&(own, worth): &(i32, f64)| match own.cmp(&priority) {
            std::cmp::Ordering::Greater => f64::INFINITY,
            std::cmp::Ordering::Equal => worth,
            std::cmp::Ordering::Less => 0.0,
        };
        self.0.iter().map(worth).collect()
    }

    /// The gain at the highest priority that changes, when `arriving` replace `leaving`.
    pub fn gain(&self, arriving: impl Iterator<Item = ItemId>, leaving: impl Iterator<Item = ItemId>) -> f64 {
        let mut changes: Vec<(i32, f64)> = arriving.map(|item| self.0[item]).collect();
        changes.extend(leaving.map(|item| (self.0[item].0, -self.0[item].1)));
        changes.sort_by_key(|&(priority, _)| std::cmp::Reverse(priority));
        let gains = changes.chunk_by(|a, b| a.0 == b.0).map(|level| {
            let sum: f64 = level.iter().map(|&(_, worth)| worth).sum();
            if sum.abs() > 1e-9 * level[0].1.abs() { sum } else { 0.0 }
        });
        gains.fold(0.0, |first, gain| if first == 0.0 { gain } else { first })
    }
}
