//! The first layouts that are worth making for a job.

use super::construct::Recipe;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::supply::Supply;
use crate::auto::tuning;

/// The likeliest to win first.
pub(crate) fn recipes(catalog: &Catalog<'_>) -> Vec<Recipe> {
    let has_plain_stock = catalog.supplies.iter().any(Supply::is_plain);
    let packers: &[bool] = match catalog.box_fullness {
        fullness if has_plain_stock && fullness >= tuning::ALL_BOXES => &[true, false],
        fullness if has_plain_stock && fullness >= tuning::SOMEWHAT_BOXES => &[false, true],
        _ => &[false],
    };
    let mut recipes: Vec<Recipe> =
        packers.iter().map(|&packs_boxes| Recipe { packs_boxes, ..Recipe::default() }).collect();
    let usual = recipes[0];
    if catalog.parts().iter().any(|kind| (kind.worth / kind.area - 1.0).abs() > 1e-9) {
        recipes.push(Recipe { by_worth: true, ..Recipe::default() });
    }
    if catalog.supplies.len() > 1 {
        let area = catalog.area_of(catalog.strip.pieces().iter().copied());
        let may_take_all = |&index: &usize| {
            let supply = &catalog.supplies[index];
            !supply.has_pins() && supply.area(f64::INFINITY) * supply.count as f64 >= area * (1.0 - 1e-9)
        };
        let alone = (0..catalog.supplies.len()).filter(may_take_all).take(tuning::MOST_RACED_SUPPLIES);
        recipes.extend(alone.map(|supply| Recipe { supply: Some(supply), ..usual }));
    }
    recipes
}
