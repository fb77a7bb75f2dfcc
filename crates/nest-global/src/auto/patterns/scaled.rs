//! For many copies of many items: a fraction of the order is nested, and its full sheets are each cut several times.

use super::tuning;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::solution::Solution;

/// A share of the unplaced parts of a solution, which the order and the stock allow `times` over.
pub(crate) struct Fraction {
    pub solution: Solution,
    pub times: usize,
    /// The share of the unplaced area that those repeats make up.
    pub share: f64,
}

impl Fraction {
    /// The smallest fraction that still fills a few sheets of `sheet_area` and leaves little over. `None` if there is none.
    pub fn of(whole: &Solution, sheet_area: f64, catalog: &Catalog<'_>) -> Option<Self> {
        let counts = catalog.tally(whole.unplaced.iter().copied());
        let area = |times: usize| {
            counts.iter().zip(catalog.parts()).map(|(count, item)| (count / times) as f64 * item.area).sum::<f64>()
        };
        let share = |times: usize| area(times) * times as f64 / area(1);
        let most = (area(1) / (tuning::FRACTION_SHEETS * sheet_area)) as usize;
        // Among thousands of repeats, a few more or fewer make no difference.
        let candidates = (2..=most).rev().step_by(1 + most / 200).filter(|&times| area(times) >= 1.2 * sheet_area);
        let merit = |times: usize| (times as f64).sqrt() * share(times).powi(4);
        let times = candidates.max_by(|&a, &b| merit(a).total_cmp(&merit(b))).filter(|&times| share(times) >= 0.6)?;
        let stock = whole
            .spare()
            .into_iter()
            .zip(&catalog.supplies)
            .map(|(spare, supply)| if supply.is_roll() { 0 } else { spare / times });
        let solution = Solution {
            sheets: Vec::new(),
            unplaced: spell_out(counts.iter().map(|count| count / times)),
            stock: stock.collect(),
        };
        Some(Self { solution, times, share: share(times) })
    }

    /// Adds the full sheets to `whole` with their repeats, and returns whether there were any.
    pub fn repeat_in(mut self, whole: &mut Solution, catalog: &Catalog<'_>) -> bool {
        self.solution.tidy(catalog);
        self.solution.single_out_last();
        if let [.., before, last] = &self.solution.sheets[..]
            && last.density(catalog) < 0.98 * before.density(catalog)
        {
            self.solution.sheets.pop();
        }
        let placed = self.solution.placed(catalog);
        let waiting = catalog.tally(whole.unplaced.iter().copied());
        whole.unplaced =
            spell_out(waiting.into_iter().zip(placed).map(|(waiting, placed)| waiting - placed * self.times));
        for sheet in &self.solution.sheets {
            whole.add(sheet.repeated(sheet.repeats * self.times));
        }
        !self.solution.sheets.is_empty()
    }
}
