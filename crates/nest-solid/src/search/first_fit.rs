//! A first layout: each part goes into the first build that has room for it.

use super::catalog::Item;
use super::packing::Packing;
use super::pile::Pile;
use super::shapes::Shapes;
use super::{Random, tuning};

pub fn first_fit<'a>(
    shapes: &Shapes<'_>,
    copies: impl Iterator<Item = &'a Item<'a>>,
    random: &mut Random,
    hurry: &dyn Fn() -> bool,
) -> Packing {
    let catalog = shapes.catalog;
    let copies = bulkiest_first(copies.collect());
    let drops = drops(copies.len(), hurry);
    let mut piles: Vec<Pile<'_>> = Vec::new();
    // The builds before this one have no room for the present part.
    let mut first_open = 0;
    for copies in copies.chunk_by(|a, b| a.part == b.part) {
        for item in copies {
            while !piles.get_mut(first_open).is_some_and(|pile| pile.add(item, drops(), random)) {
                if first_open == piles.len() {
                    piles.push(Pile::new(shapes, piles.len(), catalog.ceiling, Vec::new()));
                } else {
                    first_open += 1;
                }
            }
        }
        first_open = piles.len().saturating_sub(if hurry() { 1 } else { tuning::OPEN_BUILDS });
    }
    Packing::tight(piles.into_iter().flat_map(Pile::into_bodies).collect())
}

/// `packing` with the `copies` on top of its last build, above the ceiling if need be.
pub fn overfill<'a>(
    shapes: &Shapes<'_>,
    packing: &Packing,
    copies: Vec<&'a Item<'a>>,
    random: &mut Random,
    hurry: &dyn Fn() -> bool,
) -> Packing {
    let drops = drops(packing.bodies.len() + copies.len(), hurry);
    let (own, earlier): (Vec<_>, Vec<_>) = packing.bodies.iter().partition(|body| body.build == packing.last);
    let mut pile = Pile::new(shapes, packing.last, f64::INFINITY, own);
    for item in bulkiest_first(copies) {
        pile.add(item, drops(), random);
    }
    Packing::tight(earlier.into_iter().chain(pile.into_bodies()).collect())
}

fn bulkiest_first<'a>(mut copies: Vec<&'a Item<'a>>) -> Vec<&'a Item<'a>> {
    copies.sort_by(|a, b| b.bulk.total_cmp(&a.bulk));
    copies
}

/// How many places to try for the next of so many copies.
fn drops(copies: usize, hurry: &dyn Fn() -> bool) -> impl Fn() -> usize {
    let [fewest, most] = tuning::DROPS_PER_PART;
    let usual = (tuning::DROPS / copies.max(1)).clamp(fewest, most);
    move || if hurry() { tuning::HURRIED_DROPS } else { usual }
}
