//! Fills sheets without any waste, by depth-first search. Overlap is a poor guide to such fits, and corners are a good one:
//! some part must lie in each corner of what is free, with a vertex at its tip and an edge along its side.

mod front;
mod search;
mod tuning;

use rayon::prelude::*;

use self::search::{Ending, Search, Tile};
use super::bodies::catalog::{Catalog, spell_out};
use super::nest::{Nest, Sheet};
use super::stage::Stage;
use super::workshop::Workshop;
use crate::random::Random;

/// Whether the parts have few edges, and so nearly the area of a whole number of sheets that no looser nest reaches it.
pub(crate) fn suits(catalog: &Catalog<'_>) -> bool {
    let [supply] = &catalog.supplies[..] else { return false };
    let area: f64 = catalog.strip.pieces().iter().map(|&kind| catalog.kinds[kind].footprint).sum();
    let sheets = area / supply.room.area();
    let has_few_edges =
        catalog.strip.shapes().iter().all(|shape| shape.outline.vertex_count() <= tuning::MOST_TILE_EDGES);
    let is_small = catalog.strip.pieces().len() <= tuning::MOST_TILES;
    supply.is_plain()
        && !supply.is_roll()
        && has_few_edges
        && is_small
        && sheets >= tuning::TILED_SHARE * (sheets - 1e-6).ceil()
}

/// As many sheets without waste as it finds. The other parts are unplaced.
pub(crate) fn tile(shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> Nest {
    let catalog = shops[0].catalog;
    let variants = &catalog.variants[..catalog.parts().last().map_or(0, |kind| kind.variants.end)];
    let tiles: Vec<Tile> = (0..variants.len()).map(|variant| Tile::new(catalog, variant)).collect();
    let work = |shop: &mut Workshop<'_>| fullest(&tiles, catalog, &mut shop.random, stage);
    let nests: Vec<Nest> = shops.par_iter_mut().with_max_len(1).map(work).collect();
    nests.into_iter().max_by_key(Nest::sheet_count).unwrap_or_else(|| Nest::empty(catalog))
}

/// Tiles sheet after sheet, and starts again when those have taken parts that the rest cannot do without.
fn fullest(tiles: &[Tile], catalog: &Catalog<'_>, random: &mut Random, stage: &Stage<'_>) -> Nest {
    let mut search = Search::new(tiles, catalog);
    let (mut nest, mut best) = (Nest::empty(catalog), Nest::empty(catalog));
    let (mut nodes, mut restarts) = (tuning::FIRST_TILING_NODES, 0);
    while stage.spent(search.steps) < 1.0 && !best.unplaced.is_empty() && best.spare()[0] > 0 {
        let mut left = catalog.tally(nest.unplaced.iter().copied());
        match search.run(&mut left, nodes as u64, random) {
            Ending::Tiled(bodies) => {
                let mut sheet = Sheet::new(catalog, 0);
                sheet.scene.set_parts(bodies);
                nest.sheets.push(sheet);
                nest.unplaced = spell_out(left);
                if nest.sheets.len() > best.sheets.len() {
                    best.clone_from(&nest);
                }
            }
            Ending::GaveUp => nodes = (nodes * tuning::TILING_NODES_GROWTH).min(tuning::MOST_TILING_NODES),
            Ending::Impossible if nest.sheets.is_empty() || restarts == tuning::TILING_RESTARTS => break,
            Ending::Impossible => (nest, restarts) = (Nest::empty(catalog), restarts + 1),
        }
    }
    best
}
