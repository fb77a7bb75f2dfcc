//! Gathers the last sheet's parts along its side, or in its corner.

use rayon::prelude::*;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::packing::Packing;
use crate::auto::joint;
use crate::auto::length::shorten::repack;
use crate::auto::phase::Phase;
use crate::auto::solution::{SheetPattern, sort_for_placing};
use crate::auto::start::construct::{Heuristic, add_to};
use crate::auto::worker::Worker;

/// A first fit that fails is tried again in this many times the width.
const WIDENING: f64 = 1.12;
/// The widths that a corner is started from, as multiples of the one that gives it the sheet's own proportions.
const CORNER_WIDTHS: [f64; 4] = [0.7, 1.0, 1.3, 1.7];

/// Makes the parts of `sheet` take up as little of its width as they can.
pub(crate) fn along_side(sheet: &mut SheetPattern, workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let least = sheet.packing.part_area(workers[0].catalog) / sheet.packing.room.max.x;
    if let Some(packing) = refitted(sheet, least, &mut workers[0], &phase.part(0.5)) {
        sheet.packing = packing;
    }
    narrow(&mut sheet.packing, Axis::Y, workers, &phase.rest(1.0));
}

/// Makes the parts of `sheet` take up as small a box as they can.
pub(crate) fn into_corner(sheet: &mut SheetPattern, workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let room = sheet.packing.room;
    let proportional = room.max.y * (sheet.packing.end() / room.max.x).sqrt();
    let used = |packing: &Packing| packing.reach(Axis::X) * packing.reach(Axis::Y);
    let mut best = sheet.packing.clone();
    tighten(&mut best, workers, &phase.part(0.1));
    for factor in CORNER_WIDTHS {
        let trial = phase.part(0.6 / CORNER_WIDTHS.len() as f64);
        let Some(mut packing) = refitted(sheet, factor * proportional, &mut workers[0], &trial) else { continue };
        tighten(&mut packing, workers, &trial);
        if used(&packing) < used(&best) {
            best = packing;
        }
    }
    tighten(&mut best, workers, &phase.rest(0.3));
    sheet.packing = best;
}

/// The sheet's parts by first fit in `width`, or in as little more as it takes. `None` if that is no less than they have.
fn refitted(sheet: &SheetPattern, mut width: f64, worker: &mut Worker<'_>, phase: &Phase<'_>) -> Option<Packing> {
    while width < sheet.packing.reach(Axis::Y) && phase.spent(0) < 1.0 {
        let mut trial = SheetPattern::new(worker.catalog, sheet.supply);
        let mut waiting = sheet.items().collect::<Vec<_>>();
        trial.packing.room.max.y = width;
        sort_for_placing(worker.catalog, &mut waiting);
        add_to(&mut trial, &mut waiting, Heuristic::default(), worker, &|| phase.spent(0) >= 1.0);
        if waiting.is_empty() {
            return Some(Packing { room: sheet.packing.room, ..trial.packing });
        }
        width *= WIDENING;
    }
    None
}

/// Makes the box of the parts smaller along each axis in turn, and no larger along the other.
fn tighten(packing: &mut Packing, workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let room = packing.room;
    for axis in [Axis::X, Axis::Y] {
        *axis.other().of_mut(&mut packing.room.max) = packing.reach(axis.other());
        narrow(packing, axis, workers, &phase.part(0.5));
    }
    packing.room = room;
}

fn narrow(packing: &mut Packing, axis: Axis, workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let packed = repack(packing, axis, workers, phase, &|_| {});
    let rest = phase.rest(1.0 - packed);
    let work = |worker: &mut Worker<'_>| {
        let mut ours = [packing.clone()];
        joint::shorten_last(&mut ours, axis, worker, &rest);
        ours
    };
    let results: Vec<[Packing; 1]> = workers.par_iter_mut().with_max_len(1).map(work).collect();
    if let Some(narrowest) = results.into_iter().flatten().min_by(|a, b| a.reach(axis).total_cmp(&b.reach(axis))) {
        *packing = narrowest;
    }
}
