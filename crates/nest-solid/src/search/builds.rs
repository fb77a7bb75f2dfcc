//! Does without a build, if that can be done.
//!
//! Lowering the last build moves parts into the others, but its bottom layer would have to go all at once. So its
//! parts are piled onto the build before it, whose top is left open and lowered step by step to the ceiling.

use super::catalog::Catalog;
use super::descent::Search;
use super::packing::{Body, Packing};
use super::{NEAR_ENOUGH, first_fit, tuning};

/// A packing with as few builds as were found. None can be shorter than `floor`.
pub fn fewest(
    search: &mut Search<'_>,
    first: Packing,
    floor: f64,
    polish: &dyn Fn(&Packing) -> Option<Packing>,
) -> Packing {
    let shapes = search.shapes;
    let catalog = shapes.catalog;
    let may_save_one = |packing: &Packing| packing.last > 0 && floor <= catalog.below(packing.last) * NEAR_ENOUGH;
    if !may_save_one(&first) {
        return first;
    }
    let mut best = search.descend(first, floor, tuning::FILL_SHARE);
    let hurry = search.request.budget.alarm(1.0);
    loop {
        // A fault is logged, and the record keeps an earlier layout.
        let _ = search.record.submit(&best);
        if !may_save_one(&best) || !is_promising(catalog, &best) || search.is_spent() {
            return best;
        }
        let (last, earlier): (Vec<Body>, _) = best.bodies.iter().partition(|body| body.build == best.last);
        let copies = last.iter().map(|body| catalog.item_of(body.orientation)).collect();
        let overfilled = first_fit::overfill(shapes, &Packing::tight(earlier), copies, &mut search.random, &hurry);
        let lowered = search.descend(overfilled, catalog.below(best.last), tuning::OVERFILL_SHARE);
        let is_close = lowered.height < tuning::WORTH_POLISHING * catalog.ceiling;
        let fitted = if lowered.fits(catalog) { Some(lowered) } else { is_close.then(|| polish(&lowered)).flatten() };
        match fitted.filter(|packing| packing.fits(catalog)) {
            Some(fewer) => best = fewer,
            None => return best,
        }
    }
}

/// Whether the last build holds little enough for the others to take it in.
fn is_promising(catalog: &Catalog<'_>, packing: &Packing) -> bool {
    let volume = |is_last: bool| -> f64 {
        let bodies = packing.bodies.iter().filter(|body| (body.build == packing.last) == is_last);
        bodies.map(|body| catalog.item_of(body.orientation).mesh.volume()).sum()
    };
    volume(true) <= tuning::MOST_TAKEN_IN * volume(false)
}
