use nest_stock::{Job, Layout, Sheet};

use crate::shortfall::Shortfall;

/// What makes one layout better than another, the weightiest first.
#[derive(Debug, Clone)]
pub(crate) struct Score {
    shortfall: Shortfall,
    cost: f64,
    /// The area beyond the last part of the last sheet. On a roll it is negative: the area up to that part.
    remnant: f64,
}

impl Score {
    pub fn of(job: &Job, layout: &Layout) -> Self {
        let missing = layout.unplaced(job).into_iter().map(|(id, count)| {
            let part = &job.parts[id.0];
            (part.priority, part.outline.area() * f64::from(count))
        });
        let remnant = |sheet: &Sheet| {
            let size = job.stocks[sheet.stock.0].bounds().size();
            (if size.x.is_finite() { size.x } else { 0.0 } - sheet.used_length(job)) * size.y
        };
        Self {
            shortfall: Shortfall::new(missing),
            cost: layout.sheets.iter().map(|sheet| job.stocks[sheet.stock.0].price(sheet.used_length(job))).sum(),
            remnant: layout.sheets.last().map_or(0.0, remnant),
        }
    }

    pub fn beats(&self, other: &Self) -> bool {
        // Sums in another order differ by rounding.
        let differ = |&(a, b): &(f64, f64)| (a - b).abs() > 1e-12 * a.abs().max(b.abs());
        self.figures().zip(other.figures()).find(differ).is_some_and(|(a, b)| a < b)
    }

    /// Less is better. The shortfall ends with a priority below all others, so that a shorter one wins.
    fn figures(&self) -> impl Iterator<Item = f64> {
        let levels = self.shortfall.levels().iter().flat_map(|&(priority, area)| [priority.into(), area]);
        levels.chain([f64::MIN, self.cost, -self.remnant])
    }
}
