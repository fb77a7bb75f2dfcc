//! Lays tilted parts square to the sheet again, wherever that takes no more room.

use nest_geom::Angle;
use rand::SeedableRng;
use rayon::prelude::*;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::BodyId;
use crate::auto::bodies::packing::Packing;
use crate::auto::phase::Phase;
use crate::auto::solution::Solution;
use crate::auto::tuning;
use crate::auto::worker::Worker;
use crate::search::guided::Separator;
use crate::search::random::Random;

/// `workers` must turn no part. The last sheet's parts reach no further along any of the `kept` axes than they did.
pub(crate) fn square_up(solution: &mut Solution, kept: &[Axis], workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let count = solution.sheets.len();
    let tilted =
        solution.sheets.iter_mut().enumerate().rev().filter(|(_, sheet)| !sheet.packing.keeps_to_orientations());
    let mut tilted: Vec<_> = tilted.collect();
    let share = 1.0 / tilted.len().div_ceil(workers.len()) as f64;
    for batch in tilted.chunks_mut(workers.len()) {
        let slice = phase.part(share);
        workers.par_iter_mut().zip(batch).with_max_len(1).for_each(|(worker, (index, sheet))| {
            let packing = &mut sheet.packing;
            let room = worker.catalog.supplies[sheet.supply].room;
            for &axis in kept.iter().filter(|_| *index + 1 == count || room.max.x.is_infinite()) {
                *axis.of_mut(&mut packing.room.max) = packing.reach(axis);
            }
            square_packing(packing, worker, &slice);
            packing.room = room;
        });
    }
}

/// Tries the tilted parts together, the least tilted first, and halves each set that fails.
fn square_packing(packing: &mut Packing, worker: &mut Worker<'_>, phase: &Phase<'_>) {
    let moves_to_measure = (packing.bodies.len() as f64).powi(2) / tuning::BOX_TESTS_PER_MOVE;
    if moves_to_measure > phase.moves() + tuning::SQUARING_OVERRUN as f64 {
        return;
    }
    let stop = |steps: u64| phase.spent(steps.saturating_sub(tuning::SQUARING_OVERRUN)) >= 1.0;
    let catalog = worker.catalog;
    let tilt = |index: BodyId| nearest_square(&packing[index], catalog).0.to_degrees();
    let mut tilted: Vec<BodyId> = packing.part_ids().filter(|&index| packing[index].orientation.is_none()).collect();
    tilted.sort_by(|&a, &b| tilt(a).total_cmp(&tilt(b)));
    let mut sets = vec![&tilted[..]];
    let mut separator = Separator::default();
    while let Some(set) = sets.pop().filter(|_| phase.spent(separator.steps) < 1.0) {
        worker.packing.clone_from(packing);
        let mut fits = true;
        for &index in set {
            let (_, square) = nearest_square(&packing[index], catalog);
            fits &= catalog.fits(square.extent.size(), &packing.room);
            worker.packing[index] = square.moved_into(&packing.room);
        }
        if fits && separate(worker, &mut separator, &stop) {
            packing.clone_from(&worker.packing);
        } else if set.len() > 1 {
            let (less, more) = set.split_at(set.len() / 2);
            sets.extend([more, less]);
        }
    }
}

/// Returns whether the worker's packing could be made valid with little effort.
fn separate(worker: &mut Worker<'_>, separator: &mut Separator, stop: &dyn Fn(u64) -> bool) -> bool {
    let mut random = Random::from_rng(&mut worker.random);
    let start = worker.packing.clone();
    separator.reset(worker);
    for _ in 0..tuning::SQUARING_SWEEPS {
        if separator.sweep(worker, &mut random, stop) == 0.0 {
            if worker.is_valid() {
                return true;
            }
            separator.remeasure(worker);
        }
        if stop(separator.steps) {
            return false;
        }
    }
    // Single moves are slow to settle a fit with little or no play, which joint compaction finds at once.
    let room = start.room;
    worker.packing = start;
    let Some(compacted) = worker.compacted(Axis::X, room.max.x + 0.3 * worker.catalog.tolerance, &|| stop(0)) else {
        return false;
    };
    worker.packing = Packing { room, ..compacted };
    true
}

/// How far `body` is from the nearest of the angles that it started from, and the body at that angle.
fn nearest_square(body: &Body, catalog: &Catalog<'_>) -> (Angle, Body) {
    let turns = catalog.items[body.item].angles.iter().filter(|turn| turn.geometry == body.geometry);
    let squares =
        turns.map(|turn| (turn.angle.gap(body.angle), Body::of_orientation(catalog, turn.orientation, body.at)));
    squares.min_by(|a, b| a.0.to_degrees().total_cmp(&b.0.to_degrees())).unwrap_or((Angle::ZERO, *body))
}
