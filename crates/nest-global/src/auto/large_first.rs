//! Shares the large parts out among the sheets before the small ones come in. The small ones mostly go into gaps that
//! are there anyway, and a search that must carry them along is slow to move the large ones.

use super::bodies::catalog::{Catalog, spell_out};
use super::bodies::ids::{ByItem, ItemId};
use super::improve::improve;
use super::patterns::pool::Pool;
use super::phase::Phase;
use super::solution::Solution;
use super::start::construct::{Heuristic, construct};
use super::tuning;
use super::worker::Worker;

/// Whether `solution` has several sheets, and many parts that are small.
pub(crate) fn suits(solution: &Solution, catalog: &Catalog<'_>) -> bool {
    let placed = solution.placed(catalog);
    let small: usize = smallest(&placed, tuning::SMALL_SHARES[0], catalog).iter().sum();
    let is_many = small as f64 >= tuning::MANY_SMALL * placed.iter().sum::<usize>() as f64;
    is_many && solution.sheet_count() > 1 && solution.unplaced.is_empty() && catalog.box_fullness < tuning::ALL_BOXES
}

pub(crate) fn settle(solution: &mut Solution, workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let catalog = workers[0].catalog;
    if !suits(solution, catalog) {
        return;
    }
    for share in tuning::SMALL_SHARES {
        let small = smallest(&solution.placed(catalog), share, catalog);
        let mut trial = solution.clone();
        for sheet in &mut trial.sheets {
            *sheet = sheet.without(small.clone());
        }
        improve(&mut trial, workers, &phase.part(1.0 / tuning::SMALL_SHARES.len() as f64), &mut Pool::default(), None);
        trial.unplaced = spell_out(small);
        construct(&mut trial, Heuristic::default(), &mut workers[0], &|| phase.is_run_over());
        trial.tidy(catalog);
        if trial.promise(catalog).beats(&solution.promise(catalog)) {
            *solution = trial;
        }
    }
}

/// The `counts` of the smallest items that make up at most `share` of the area, and zero for the others.
fn smallest(counts: &ByItem<usize>, share: f64, catalog: &Catalog<'_>) -> ByItem<usize> {
    let area = |item: ItemId| catalog.items[item].area * counts[item] as f64;
    let mut items: Vec<ItemId> = counts.keys().collect();
    items.sort_by(|&a, &b| catalog.bulk(a).total_cmp(&catalog.bulk(b)));
    let mut left = share * items.iter().map(|&item| area(item)).sum::<f64>();
    let mut small = catalog.tally([]);
    for item in items {
        left -= area(item);
        if left >= 0.0 {
            small[item] = counts[item];
        }
    }
    small
}
