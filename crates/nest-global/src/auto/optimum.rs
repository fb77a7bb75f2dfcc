//! Whether a bound shows that no better nest exists. Only that ends a search early.

use super::bodies::axis::Axis;
use super::bodies::catalog::Catalog;
use super::length::descent::least_length;
use super::nest::{Nest, Sheet};
use crate::guided::is_at_floor;

/// `least_sheets` is a number that no layout of all parts goes below.
pub(crate) fn is_optimal(nest: &Nest, least_sheets: Option<usize>, catalog: &Catalog<'_>) -> bool {
    if nest.is_short(catalog) {
        return wastes_nothing(nest, catalog);
    }
    let Some((last, others)) = nest.sheets.split_last() else { return true };
    let pinned_end = catalog.supplies[last.supply].bay.pinned_reach.x;
    let ends_by = |floor: f64| is_at_floor(last.scene.end(), floor.max(pinned_end));
    let is_tight = || ends_by(least_length(catalog, &last.scene, Axis::X));
    if nest.sheet_count() == 1 {
        return is_tight() && !may_be_undercut(last, catalog);
    }
    let shortest_part = || {
        let lengths = (0..catalog.parts().len()).map(|kind| catalog.least_length(kind, last.scene.room, Axis::X));
        lengths.fold(f64::INFINITY, f64::min)
    };
    let by_area = last.kinds().map(|kind| catalog.kinds[kind].footprint).sum::<f64>() / last.scene.room.max.y;
    let others_are_full =
        others.iter().all(|sheet| sheet.is_full(catalog)) && (last.repeats == 1 || last.is_full(catalog));
    let has_fewest = nest.unplaced.is_empty() && Some(nest.sheet_count()) <= least_sheets;
    catalog.supplies.len() == 1 && ((others_are_full && ends_by(by_area)) || (has_fewest && ends_by(shortest_part())))
}

/// Whether all stock is used without waste, by parts of one priority that are worth their area.
fn wastes_nothing(nest: &Nest, catalog: &Catalog<'_>) -> bool {
    let first = &catalog.kinds[0];
    let is_alike = |priority: i32, rate: f64| {
        priority == first.priority && (rate / (first.worth / first.footprint) - 1.0).abs() < 1e-9
    };
    nest.spare().iter().all(|&count| count == 0)
        && nest.sheets.iter().all(|sheet| sheet.is_full(catalog))
        && catalog.parts().iter().all(|kind| is_alike(kind.priority, kind.worth / kind.footprint))
}

/// Whether other stock might take some of the parts of the `only` sheet, at no higher a price.
fn may_be_undercut(only: &Sheet, catalog: &Catalog<'_>) -> bool {
    let (price, area) = (only.price(catalog), only.scene.part_area(catalog));
    catalog.supplies.iter().enumerate().filter(|&(index, _)| index != only.supply).any(|(_, supply)| {
        // A roll can take any share of the parts, so it is ruled out only by its price for their area.
        let least_price = if supply.is_roll() { supply.rate() * area } else { supply.price(0.0) };
        least_price < price && only.kinds().any(|kind| catalog.may_hold(supply.room, kind))
    })
}
