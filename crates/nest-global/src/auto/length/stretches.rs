//! Shortens a long packing stretch by stretch, so that a move costs the same however many parts there are.
//!
//! In a stretch, the parts before it are fixed and the parts after it follow its end. Stretches that are not
//! neighbours are independent, so threads take them side by side and their gains add up.

use nest_geom::{Point, Rect};
use rand::RngExt;
use rayon::prelude::*;

use super::descent::{descent, least_length};
use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::packing::Packing;
use crate::auto::phase::Phase;
use crate::auto::worker::Worker;
use crate::search::guided::is_at_floor;

/// Whether `packing` has enough parts, and is long enough against its longest, for several stretches.
pub(crate) fn are_worthwhile(packing: &Packing) -> bool {
    stretch_count(packing) >= tuning::LEAST_STRETCHES.get()
}

/// Whether so many `parts` are enough for several stretches, if they turn out to lie long enough.
pub(crate) fn may_suit(parts: usize) -> bool {
    parts / tuning::STRETCH_PARTS.get() >= tuning::LEAST_STRETCHES.get()
}

fn stretch_count(packing: &Packing) -> usize {
    // Shorter stretches would let the parts before and after one meet.
    let longest = packing.parts().iter().map(|body| body.extent.size().length()).fold(0.0, f64::max);
    (packing.movable / tuning::STRETCH_PARTS.get()).min((packing.room.size().x / (1.5 * longest)) as usize)
}

pub(crate) fn shorten(
    packing: &mut Packing,
    workers: &mut [Worker<'_>],
    phase: &Phase<'_>,
    report: &(dyn Fn(&Packing) + Sync),
) {
    let floor = least_length(workers[0].catalog, packing, Axis::X);
    let moves_per_part = phase.moves() * workers.len() as f64 / packing.movable as f64;
    let passes = ((moves_per_part / tuning::MOVES_PER_PASS.get()).sqrt() as usize).clamp(1, 100);
    // Each pass takes longer than the last, since each gain is harder to find.
    let weight = |pass: usize| (pass + 2) as f64;
    let mut steps = 0;
    for pass in 0..passes {
        let share = weight(pass) / (0..passes).map(weight).sum::<f64>();
        let count = (stretch_count(packing) / (2 * workers.len()) * 2 * workers.len())
            .max(stretch_count(packing).min(2 * workers.len()))
            .max(1);
        let offset = workers[0].random.random_range(-0.4..0.4);
        packing.bodies[..packing.movable].sort_by(|a, b| a.at.x.total_cmp(&b.at.x));
        let border = |rank: usize| {
            if rank.is_multiple_of(count) {
                rank / count * packing.movable
            } else {
                ((rank as f64 + offset) * packing.movable as f64 / count as f64) as usize
            }
        };
        let ranges: Vec<std::ops::Range<usize>> = (0..count).map(|rank| border(rank)..border(rank + 1)).collect();
        for parity in 0..2 {
            let chosen: Vec<_> = ranges.iter().skip(parity).step_by(2).cloned().collect();
            let rounds = chosen.len().div_ceil(workers.len());
            for round in chosen.chunks(workers.len()) {
                // Each stretch ends a little late, which must not cost the last ones their turn.
                if phase.spent(steps / 2) >= 1.0 || is_at_floor(packing.room.size().x, floor) {
                    return report(packing);
                }
                let slice = phase.part(share / (2 * rounds) as f64);
                let work = |(worker, range): (&mut Worker<'_>, &std::ops::Range<usize>)| {
                    search(worker, &stretch(packing, range), tuning::STRETCH_CUT.get() / (pass + 1) as f64, &slice)
                };
                let results: Vec<Shortened> = workers.par_iter_mut().zip(round).with_max_len(1).map(work).collect();
                steps += results.iter().map(|result| result.steps).max().unwrap_or(0);
                steps += (packing.movable / tuning::COPIED_BODIES_PER_MOVE.get()) as u64;
                for (range, result) in round.iter().zip(results).rev() {
                    merge(packing, range, &result.packing, result.gain, &workers[0]);
                }
            }
            report(packing);
        }
    }
}

/// The parts in `range` as a packing of their own.
fn stretch(packing: &Packing, range: &std::ops::Range<usize>) -> Packing {
    let parts = &packing.bodies[range.clone()];
    let around = Rect::around(parts.iter().flat_map(|body| [body.bounds().min, body.bounds().max]));
    let start = if range.start == 0 { packing.room.min.x } else { around.min.x };
    let end = if range.end == packing.movable { packing.room.max.x } else { around.max.x };
    let room = Rect::new(Point::new(start, packing.room.min.y), Point::new(end, packing.room.max.y));
    let within = |bodies: &[Body]| {
        bodies.iter().filter(|body| body.bounds().meets(&room.grown(0.01 * room.size().y))).copied().collect::<Vec<_>>()
    };
    let following = within(&packing.bodies[range.end..packing.movable]);
    let bodies =
        [parts, &following, &within(&packing.bodies[..range.start]), &within(&packing.bodies[packing.movable..])]
            .concat();
    Packing { bodies, movable: parts.len(), following: following.len(), room }
}

struct Shortened {
    packing: Packing,
    gain: f64,
    steps: u64,
}

fn search(worker: &mut Worker<'_>, stretch: &Packing, cut: f64, phase: &Phase<'_>) -> Shortened {
    let mut descent = descent(worker, stretch, least_length(worker.catalog, stretch, Axis::X)).with_first_cut(cut);
    while !descent.is_done() && phase.spent(descent.steps()) < 1.0 {
        descent.advance(&|steps| phase.spent(steps));
    }
    let best = descent.best();
    Shortened { packing: best.state.clone(), gain: stretch.room.size().x - best.length, steps: descent.steps() }
}

/// Puts a shortened stretch back, unless a part that it did not see would then overlap.
fn merge(packing: &mut Packing, range: &std::ops::Range<usize>, result: &Packing, gain: f64, worker: &Worker<'_>) {
    let mut merged = packing.clone();
    merged.bodies[range.clone()].copy_from_slice(result.parts());
    for body in merged.bodies[range.end..packing.movable].iter_mut() {
        body.at.x -= gain;
    }
    let before = &merged.bodies[..range.start];
    let after = &merged.bodies[range.end..packing.movable];
    let before_ends = before.iter().map(|body| body.bounds().max.x).fold(packing.room.min.x, f64::max);
    let after_starts = after.iter().map(|body| body.bounds().min.x).fold(f64::INFINITY, f64::min);
    let obstacles_end =
        packing.bodies[packing.movable..].iter().map(|body| body.bounds().max.x).fold(before_ends, f64::max);
    if after_starts >= obstacles_end - worker.catalog.tolerance / 2.0 {
        merged.move_end(merged.end());
        *packing = merged;
    }
}
