//! The first layouts that are worth making for a job.

use super::construct::Heuristic;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::SupplyId;
use crate::auto::bodies::supply::Supply;
use crate::auto::tuning;

/// The likeliest to win first.
pub(crate) fn heuristics(catalog: &Catalog<'_>) -> Vec<Heuristic> {
    let has_plain_stock = catalog.supplies.iter().any(Supply::is_plain);
    let packers: &[bool] = match catalog.box_fullness {
        fullness if has_plain_stock && fullness >= tuning::ALL_BOXES => &[true, false],
        fullness if has_plain_stock && fullness >= tuning::SOMEWHAT_BOXES => &[false, true],
        _ => &[false],
    };
    let mut heuristics: Vec<Heuristic> =
        packers.iter().map(|&packs_boxes| Heuristic { packs_boxes, ..Heuristic::default() }).collect();
    let usual = heuristics[0];
    if catalog.parts().iter().any(|item| (item.worth / item.area - 1.0).abs() > 1e-9) {
        heuristics.push(Heuristic { by_worth: true, ..Heuristic::default() });
    }
    if catalog.supplies.len() > 1 {
        let area = catalog.area_of(catalog.pieces.iter().copied());
        let may_take_all = |&index: &SupplyId| {
            let supply = &catalog.supplies[index];
            !supply.has_pins() && supply.area(f64::INFINITY) * supply.count as f64 >= area * (1.0 - 1e-9)
        };
        let alone = catalog.supplies.keys().filter(may_take_all).take(tuning::MOST_RACED_SUPPLIES);
        heuristics.extend(alone.map(|supply| Heuristic { supply: Some(supply), ..usual }));
    }
    heuristics
}
