//! Whether a bound shows that no better solution exists. Only that ends a search early.

use super::bodies::axis::Axis;
use super::bodies::catalog::Catalog;
use super::bodies::ids::ItemId;
use super::length::descent::least_length;
use super::solution::{SheetPattern, Solution};
use crate::search::guided::is_at_floor;

/// `least_sheets` is a number that no layout of all parts goes below.
pub(crate) fn is_optimal(solution: &Solution, least_sheets: Option<usize>, catalog: &Catalog<'_>) -> bool {
    if solution.is_short(catalog) {
        return wastes_nothing(solution, catalog);
    }
    let Some((last, others)) = solution.sheets.split_last() else { return true };
    let pinned_end = catalog.supplies[last.supply].bay.pinned_reach.x;
    let ends_by = |floor: f64| is_at_floor(last.packing.end(), floor.max(pinned_end));
    let is_tight = || ends_by(least_length(catalog, &last.packing, Axis::X));
    if solution.sheet_count() == 1 {
        return is_tight() && !may_be_undercut(last, catalog);
    }
    let shortest_part = || {
        let lengths = catalog.parts().keys().map(|item| catalog.least_length(item, last.packing.room, Axis::X));
        lengths.fold(f64::INFINITY, f64::min)
    };
    let by_area = last.items().map(|item| catalog.items[item].footprint).sum::<f64>() / last.packing.room.max.y;
    let others_are_full =
        others.iter().all(|sheet| sheet.is_full(catalog)) && (last.repeats == 1 || last.is_full(catalog));
    let has_fewest = solution.unplaced.is_empty() && Some(solution.sheet_count()) <= least_sheets;
    catalog.supplies.len() == 1 && ((others_are_full && ends_by(by_area)) || (has_fewest && ends_by(shortest_part())))
}

/// Whether all stock is used without waste, by parts of one priority that are worth their area.
fn wastes_nothing(solution: &Solution, catalog: &Catalog<'_>) -> bool {
    let first = &catalog.items[ItemId(0)];
    let is_alike = |priority: i32, rate: f64| {
        priority == first.priority && (rate / (first.worth / first.footprint) - 1.0).abs() < 1e-9
    };
    solution.spare().iter().all(|&count| count == 0)
        && solution.sheets.iter().all(|sheet| sheet.is_full(catalog))
        && catalog.parts().iter().all(|item| is_alike(item.priority, item.worth / item.footprint))
}

/// Whether other stock might take some of the parts of the `only` sheet, at no higher a price.
fn may_be_undercut(only: &SheetPattern, catalog: &Catalog<'_>) -> bool {
    let price = only.price(catalog);
    let area = only.packing.part_area(catalog);
    catalog.supplies.iter_enumerated().filter(|&(index, _)| index != only.supply).any(|(_, supply)| {
        // A roll can take any share of the parts, so it is ruled out only by its price for their area.
        let least_price = if supply.is_roll() { supply.rate() * area } else { supply.price(0.0) };
        least_price < price && only.items().any(|item| catalog.may_hold(supply.room, item))
    })
}
