//! Fills sheets without any waste, by depth-first search. Overlap is a poor guide to such fits, and corners are a good one:
//! some part must lie in each corner of what is free, with a vertex at its tip and an edge along its side.

mod front;
mod search;
mod tuning;

use rayon::prelude::*;

use self::search::{Ending, Search, Tile};
use super::bodies::catalog::{Catalog, spell_out};
use super::bodies::ids::{ByOrientation, SupplyId};
use super::phase::Phase;
use super::solution::{SheetPattern, Solution};
use super::worker::Worker;
use crate::search::random::Random;

/// Whether the parts have few edges, and so nearly the area of a whole number of sheets that no looser solution reaches it.
pub(crate) fn suits(catalog: &Catalog<'_>) -> bool {
    let [supply] = &catalog.supplies.raw[..] else { return false };
    let area: f64 = catalog.pieces.iter().map(|&item| catalog.items[item].footprint).sum();
    let sheets = area / supply.room.area();
    let has_few_edges =
        catalog.strip.shapes().iter().all(|shape| shape.outline.vertex_count() <= tuning::MOST_TILE_EDGES);
    let is_small = catalog.pieces.len() <= tuning::MOST_TILES;
    supply.is_plain()
        && !supply.is_roll()
        && has_few_edges
        && is_small
        && sheets >= tuning::TILED_SHARE * (sheets - 1e-6).ceil()
}

/// As many sheets without waste as it finds. The other parts are unplaced.
pub(crate) fn tile(workers: &mut [Worker<'_>], phase: &Phase<'_>) -> Solution {
    let catalog = workers[0].catalog;

    let tiles: ByOrientation<Tile> =
        catalog.part_orientations().keys().map(|orientation| Tile::new(catalog, orientation)).collect();
    let work = |worker: &mut Worker<'_>| fullest(&tiles, catalog, &mut worker.random, phase);
    let solutions: Vec<Solution> = workers.par_iter_mut().with_max_len(1).map(work).collect();
    solutions.into_iter().max_by_key(Solution::sheet_count).unwrap_or_else(|| Solution::empty(catalog))
}

/// Tiles sheet after sheet, and starts again when those have taken parts that the rest cannot do without.
fn fullest(tiles: &ByOrientation<Tile>, catalog: &Catalog<'_>, random: &mut Random, phase: &Phase<'_>) -> Solution {
    let mut search = Search::new(tiles, catalog);
    let mut solution = Solution::empty(catalog);
    let mut best = Solution::empty(catalog);
    let mut nodes = tuning::FIRST_TILING_NODES;
    let mut restarts = 0;
    while phase.spent(search.steps) < 1.0 && !best.unplaced.is_empty() && best.spare()[SupplyId(0)] > 0 {
        let mut left = catalog.tally(solution.unplaced.iter().copied());
        match search.run(&mut left, nodes as u64, random) {
            Ending::Tiled(bodies) => {
                let mut sheet = SheetPattern::new(catalog, SupplyId(0));
                sheet.packing.set_parts(bodies);
                solution.sheets.push(sheet);
                solution.unplaced = spell_out(left);
                if solution.sheets.len() > best.sheets.len() {
                    best.clone_from(&solution);
                }
            }
            Ending::GaveUp => nodes = (nodes * tuning::TILING_NODES_GROWTH).min(tuning::MOST_TILING_NODES),
            Ending::Impossible if solution.sheets.is_empty() || restarts == tuning::TILING_RESTARTS => break,
            Ending::Impossible => (solution, restarts) = (Solution::empty(catalog), restarts + 1),
        }
    }
    best
}
