//! Makes the last sheet, or the roll, as short as it can be.

use rayon::prelude::*;

use super::descent::least_length;
use super::{stretches, tournament, tuning};
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::packing::Packing;
use crate::auto::boxes;
use crate::auto::phase::Phase;
use crate::auto::tuning::{ALL_BOXES, MOSTLY_BOXES};
use crate::auto::worker::Worker;
use crate::search::guided::is_at_floor;

/// Shortens `packing` until the phase ends, nothing shorter can exist, or it ends by `enough`. `report` sees each shorter packing.
pub(crate) fn shorten(
    packing: &mut Packing,
    enough: f64,
    workers: &mut [Worker<'_>],
    phase: &Phase<'_>,
    report: &(dyn Fn(&Packing) + Sync),
) {
    let limit = packing.room.max.x;
    let floor = least_length(workers[0].catalog, packing, Axis::X).max(enough);
    let packed = repack(packing, Axis::X, workers, phase, report);
    if is_at_floor(packing.end(), floor) {
        return;
    }
    let phase = &phase.rest(1.0 - packed);
    packing.move_end(packing.end());
    if stretches::are_worthwhile(packing) {
        stretches::shorten(packing, workers, phase, report);
    } else {
        *packing = tournament::shortest(packing, floor, workers, phase, report);
    }
    packing.move_end(limit);
}

/// Lets the rectangle packer make `packing` smaller along `axis`, if it suits. Returns the share of `phase` that it was given.
pub(crate) fn repack(
    packing: &mut Packing,
    axis: Axis,
    workers: &mut [Worker<'_>],
    phase: &Phase<'_>,
    report: &(dyn Fn(&Packing) + Sync),
) -> f64 {
    let catalog = workers[0].catalog;
    let share = match catalog.box_fullness {
        _ if packing.bodies.len() > packing.movable => return 0.0,
        fullness if fullness >= ALL_BOXES => tuning::REPACKING_SHARE.get(),
        fullness if fullness >= MOSTLY_BOXES => 0.03,
        _ => return 0.0,
    };
    for _ in 0..tuning::BOX_MEETINGS.get() {
        let slice = phase.part(share / tuning::BOX_MEETINGS.get() as f64);
        let work = |worker: &mut Worker<'_>| {
            let mut ours = packing.clone();
            boxes::shorten(&mut ours, axis, catalog, &mut worker.random, &slice);
            ours
        };
        let results: Vec<Packing> = workers.par_iter_mut().with_max_len(1).map(work).collect();
        let shortest = results.into_iter().min_by(|a, b| a.reach(axis).total_cmp(&b.reach(axis)));
        if let Some(shorter) = shortest.filter(|it| it.reach(axis) < packing.reach(axis)) {
            *packing = shorter;
            report(packing);
        }
    }
    share
}
