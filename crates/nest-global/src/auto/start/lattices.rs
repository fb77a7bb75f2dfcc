//! A candidate first layout for large quantities: each such shape in a block of its densest lattice.

use std::collections::HashMap;

use nest_geom::{Point, Pose};
use rand::SeedableRng;
use rayon::prelude::*;

use super::construct::{Heuristic, construct};
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ItemId, SupplyId};
use crate::auto::bodies::packing::Packing;
use crate::auto::bodies::supply::Supply;
use crate::auto::phase::Phase;
use crate::auto::solution::{SheetPattern, Solution, sort_for_placing};
use crate::auto::tuning;
use crate::auto::worker::Worker;
use crate::repeat::{Product, Search};
use crate::search::random::Random;

/// All copies of one outline, as their items, the highest priority first.
pub(crate) struct Batch {
    copies: Vec<ItemId>,
    is_large: bool,
}

/// The job's parts in batches, in the order of placing, or `None` if no batch is large enough for a lattice.
pub(crate) fn batches(catalog: &Catalog<'_>) -> Option<Vec<Batch>> {
    let mut pieces = catalog.pieces.clone();
    sort_for_placing(catalog, &mut pieces);
    let are_twins = |a: ItemId, b: ItemId| {
        let a = catalog.shape(a);
        let b = catalog.shape(b);
        a.outline == b.outline && a.rotation == b.rotation && a.mirror == b.mirror
    };
    let mut batches: Vec<Batch> = Vec::new();
    let mut by_area: HashMap<u64, Vec<usize>> = HashMap::new();
    for run in pieces.chunk_by(ItemId::eq) {
        let as_large = by_area.entry(catalog.items[run[0]].area.to_bits()).or_default();
        match as_large.iter().find(|&&batch| are_twins(batches[batch].copies[0], run[0])) {
            Some(&batch) => batches[batch].copies.extend(run),
            None => {
                as_large.push(batches.len());
                batches.push(Batch { copies: run.to_vec(), is_large: false });
            }
        }
    }
    let total: f64 = pieces.iter().map(|&item| catalog.items[item].area).sum();
    for Batch { copies, is_large } in &mut batches {
        let share = catalog.items[copies[0]].area * copies.len() as f64 / total;
        *is_large = copies.len() >= tuning::LATTICE_COPIES && share >= tuning::LATTICE_AREA_SHARE;
    }
    let has_plain_stock = catalog.supplies.iter().any(Supply::is_plain);
    (has_plain_stock && batches.iter().any(|batch| batch.is_large)).then_some(batches)
}

/// Places the batches in turn. The search for lattices shares `phase`, and first fit goes on until `stop` holds.
pub(crate) fn tile(
    batches: Vec<Batch>,
    workers: &mut [Worker<'_>],
    phase: &Phase<'_>,
    stop: &dyn Fn() -> bool,
) -> Solution {
    let catalog = workers[0].catalog;
    let mut solution = Solution::empty(workers[0].catalog);
    let mut left_over = Vec::new();
    solution.unplaced.clear();
    let share = 1.0 / batches.iter().filter(|batch| batch.is_large).count() as f64;
    for Batch { mut copies, is_large } in batches {
        if is_large {
            construct(&mut solution, Heuristic::default(), &mut workers[0], stop);
            left_over.append(&mut solution.unplaced);
            solution.sheets = solution.sheets.iter().flat_map(|sheet| vec![sheet.repeated(1); sheet.repeats]).collect();
            for sheet in &mut solution.sheets {
                fill_gaps(&mut sheet.packing, &mut copies, &mut workers[0], stop);
            }
            let spare = solution.spare();
            let suits = |&index: &SupplyId| {
                let supply = &catalog.supplies[index];
                let is_at_hand = spare[index] > 0 || solution.sheets.last().is_some_and(|last| last.supply == index);
                is_at_hand
                    && supply.is_plain()
                    && copies.first().is_some_and(|&item| catalog.may_hold(supply.room, item))
            };
            if let Some(supply) = spare.keys().find(suits) {
                let block = densest_block(&copies, catalog.supplies[supply].room.size(), workers, &phase.part(share));
                lay_blocks(&mut solution, supply, &block, &mut copies, catalog);
            }
        }
        solution.unplaced.append(&mut copies);
    }
    construct(&mut solution, Heuristic::default(), &mut workers[0], stop);
    solution.unplaced.append(&mut left_over);
    solution.tidy(catalog);
    solution
}

/// First fit that does not make the packing longer.
fn fill_gaps(packing: &mut Packing, waiting: &mut Vec<ItemId>, worker: &mut Worker<'_>, stop: &dyn Fn() -> bool) {
    worker.packing.clone_from(packing);
    worker.packing.move_end(packing.end());
    worker.first_fit(waiting, stop);
    worker.packing.move_end(packing.room.max.x);
    packing.clone_from(&worker.packing);
}

/// The poses of the fullest lattice in a room of `size`, or in as much of it as `copies` need, from its start on.
fn densest_block(copies: &[ItemId], size: Point, workers: &mut [Worker<'_>], phase: &Phase<'_>) -> Vec<Pose> {
    let catalog = workers[0].catalog;
    let item = copies[0];
    let outline = &catalog.shape(item).outline;
    let hulls = catalog.bulk(item) * catalog.unit.powi(2) * copies.len() as f64;
    let size = Point::new(size.x.min(1.15 * hulls / size.y + outline.bounds().size().length()), size.y);
    let product = Product::new(catalog.strip, &[item.0], &|| true);
    let search = |worker: &mut Worker<'_>| {
        let mut search = Search::new(&product, size, Random::from_rng(&mut worker.random));
        let mut steps = 0;
        while phase.spent(steps) < 1.0 {
            search.step(&|| phase.spent(0) >= 1.0);
            steps += tuning::MOVES_PER_PATTERN;
        }
        search.best().poses(&product).concat()
    };
    let blocks: Vec<Vec<Pose>> = workers.par_iter_mut().with_max_len(1).map(search).collect();
    let mut placed: Vec<(f64, Pose)> = blocks
        .into_iter()
        .max_by_key(Vec::len)
        .into_iter()
        .flatten()
        .map(|pose| (outline.bounds_at(&pose).max.x, pose))
        .collect();
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    placed.into_iter().map(|(_, pose)| pose).collect()
}

/// Lays `block` after the parts of the last sheet, and on new sheets of `supply`, until `copies` or the sheets run out.
fn lay_blocks(
    solution: &mut Solution,
    supply: SupplyId,
    block: &[Pose],
    copies: &mut Vec<ItemId>,
    catalog: &Catalog<'_>,
) {
    let mut lay_on = |packing: &mut Packing| {
        let shift = Point::new(packing.end(), 0.0);
        let end = packing.room.max.x + catalog.tolerance / 2.0;
        let bodies = copies.iter().zip(block).map(|(&item, pose)| Body::at_pose(catalog, item, &pose.shifted(shift)));
        let within: Vec<Body> = bodies.take_while(|body| body.bounds().max.x <= end).collect();
        let count = within.len();
        for body in within {
            packing.add(body);
        }
        copies.drain(..count);
        count > 0
    };
    if let Some(last) = solution.sheets.last_mut().filter(|last| last.supply == supply) {
        while lay_on(&mut last.packing) {}
    }
    for _ in 0..solution.spare()[supply] {
        let mut sheet = SheetPattern::new(catalog, supply);
        while lay_on(&mut sheet.packing) {}
        if sheet.packing.movable == 0 {
            break;
        }
        solution.add(sheet);
    }
}
