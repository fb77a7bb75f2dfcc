use nest_stock::{Job, Layout, Sheet};

use crate::search::shortfall::Shortfall;

/// Below this many sheets, repeating a pattern is worth no material.
const LARGE_ORDER: usize = 5;
/// One pattern fewer is worth this share of a large order's sheets, as a smaller remnant but never as a sheet more.
const SET_UP_SHARE: f64 = 0.002;

/// What one more pattern is charged, as a share of the last of this many `sheets`.
pub(crate) fn set_up_charge(sheets: usize) -> f64 {
    if sheets < LARGE_ORDER { 0.0 } else { SET_UP_SHARE * sheets as f64 }
}

/// What makes one layout better than another, the weightiest first.
#[derive(Debug, Clone)]
pub(crate) struct Score {
    pub shortfall: Shortfall,
    pub cost: f64,
    /// The area that is kept of the last sheet, less the charge for patterns. A roll keeps minus what is used of it.
    pub remnant: f64,
    /// The parts that do not lie at a quarter turn.
    pub tilted: usize,
}

impl Score {
    pub fn of(job: &Job, layout: &Layout) -> Self {
        let missing = layout.unplaced(job).into_iter().map(|(id, count)| {
            let part = &job.parts[id.0];
            (part.priority, part.worth() * f64::from(count))
        });
        let remnant = |sheet: &Sheet| {
            let whole = job.stocks[sheet.stock.0].bounds().area();
            let set_ups = layout.patterns().len() as f64 * set_up_charge(layout.sheets.len());
            let kept = if whole.is_finite() { whole * (1.0 - set_ups) } else { 0.0 };
            kept - sheet.used_box(job).area()
        };
        Self {
            shortfall: Shortfall::new(missing),
            cost: layout.sheets.iter().map(|sheet| job.stocks[sheet.stock.0].price(sheet.used_length(job))).sum(),
            remnant: layout.sheets.last().map_or(0.0, remnant),
            tilted: layout.placements().filter(|placed| placed.pose.rotation.to_degrees() % 90.0 != 0.0).count(),
        }
    }

    pub fn beats(&self, other: &Self) -> bool {
        // Sums in another order differ by rounding.
        let differ = |&(a, b): &(f64, f64)| (a - b).abs() > 1e-12 * a.abs().max(b.abs());
        self.figures().zip(other.figures()).find(differ).is_some_and(|(a, b)| a < b)
    }

    /// Less is better. The shortfall ends with a priority below all others, so that a shorter one wins.
    fn figures(&self) -> impl Iterator<Item = f64> {
        let levels = self.shortfall.levels().iter().flat_map(|&(priority, worth)| [priority.into(), worth]);
        levels.chain([f64::MIN, self.cost, -self.remnant, self.tilted as f64])
    }
}
