//! Shortens a long scene stretch by stretch, so that a move costs the same however many parts there are.
//!
//! In a stretch, the parts before it are fixed and the parts after it follow its end. Stretches that are not
//! neighbours are independent, so threads take them side by side and their gains add up.

use nest_geom::{Point, Rect};
use rand::RngExt;
use rayon::prelude::*;

use super::descent::{descent, least_length};
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::scene::Scene;
use crate::auto::stage::Stage;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;
use crate::guided::is_at_floor;

/// Whether `scene` has enough parts, and is long enough against its longest, for several stretches.
pub(crate) fn are_worthwhile(scene: &Scene) -> bool {
    stretch_count(scene) >= tuning::LEAST_STRETCHES
}

fn stretch_count(scene: &Scene) -> usize {
    // Shorter stretches would let the parts before and after one meet.
    let longest = scene.parts().iter().map(|body| body.extent.size().length()).fold(0.0, f64::max);
    (scene.movable / tuning::STRETCH_PARTS).min((scene.room.size().x / (1.5 * longest)) as usize)
}

pub(crate) fn shorten(
    scene: &mut Scene,
    shops: &mut [Workshop<'_>],
    stage: &Stage<'_>,
    report: &(dyn Fn(&Scene) + Sync),
) {
    let floor = least_length(shops[0].catalog, scene, Axis::X);
    let moves_per_part = stage.moves() * shops.len() as f64 / scene.movable as f64;
    let passes = ((moves_per_part / tuning::MOVES_PER_PASS).sqrt() as usize).clamp(1, 100);
    // Each pass takes longer than the last, since each gain is harder to find.
    let weight = |pass: usize| (pass + 2) as f64;
    for pass in 0..passes {
        let share = weight(pass) / (0..passes).map(weight).sum::<f64>();
        let count = (stretch_count(scene) / (2 * shops.len()) * 2 * shops.len())
            .max(stretch_count(scene).min(2 * shops.len()))
            .max(1);
        let offset = shops[0].random.random_range(-0.4..0.4);
        scene.bodies[..scene.movable].sort_by(|a, b| a.at.x.total_cmp(&b.at.x));
        let border = |rank: usize| {
            if rank.is_multiple_of(count) {
                rank / count * scene.movable
            } else {
                ((rank as f64 + offset) * scene.movable as f64 / count as f64) as usize
            }
        };
        let ranges: Vec<std::ops::Range<usize>> = (0..count).map(|rank| border(rank)..border(rank + 1)).collect();
        for parity in 0..2 {
            let chosen: Vec<_> = ranges.iter().skip(parity).step_by(2).cloned().collect();
            let rounds = chosen.len().div_ceil(shops.len());
            for round in chosen.chunks(shops.len()) {
                if stage.spent(0) >= 1.0 || is_at_floor(scene.room.size().x, floor) {
                    return report(scene);
                }
                let slice = stage.part(share / (2 * rounds) as f64);
                let work = |(shop, range): (&mut Workshop<'_>, &std::ops::Range<usize>)| {
                    search(shop, &stretch(scene, range), tuning::STRETCH_CUT / (pass + 1) as f64, &slice)
                };
                let results: Vec<(f64, Scene)> = shops.par_iter_mut().zip(round).with_max_len(1).map(work).collect();
                for (range, (gain, result)) in round.iter().zip(results).rev() {
                    merge(scene, range, &result, gain, &shops[0]);
                }
            }
            report(scene);
        }
    }
}

/// The parts in `range` as a scene of their own.
fn stretch(scene: &Scene, range: &std::ops::Range<usize>) -> Scene {
    let parts = &scene.bodies[range.clone()];
    let around = Rect::around(parts.iter().flat_map(|body| [body.bounds().min, body.bounds().max]));
    let start = if range.start == 0 { scene.room.min.x } else { around.min.x };
    let end = if range.end == scene.movable { scene.room.max.x } else { around.max.x };
    let room = Rect::new(Point::new(start, scene.room.min.y), Point::new(end, scene.room.max.y));
    let within = |bodies: &[Body]| {
        bodies.iter().filter(|body| body.bounds().meets(&room.grown(0.01 * room.size().y))).copied().collect::<Vec<_>>()
    };
    let following = within(&scene.bodies[range.end..scene.movable]);
    let bodies =
        [parts, &following, &within(&scene.bodies[..range.start]), &within(&scene.bodies[scene.movable..])].concat();
    Scene { bodies, movable: parts.len(), following: following.len(), room }
}

fn search(shop: &mut Workshop<'_>, stretch: &Scene, cut: f64, stage: &Stage<'_>) -> (f64, Scene) {
    let mut descent = descent(shop, stretch, least_length(shop.catalog, stretch, Axis::X)).with_first_cut(cut);
    while !descent.is_done() && stage.spent(descent.steps()) < 1.0 {
        descent.advance(&|steps| stage.spent(steps));
    }
    (stretch.room.size().x - descent.best().length, descent.best().state.clone())
}

/// Puts a shortened stretch back, unless a part that it did not see would then overlap.
fn merge(scene: &mut Scene, range: &std::ops::Range<usize>, result: &Scene, gain: f64, shop: &Workshop<'_>) {
    let mut merged = scene.clone();
    merged.bodies[range.clone()].copy_from_slice(result.parts());
    merged.bodies[range.end..scene.movable].iter_mut().for_each(|body| body.at.x -= gain);
    let (before, after) = (&merged.bodies[..range.start], &merged.bodies[range.end..scene.movable]);
    let before_ends = before.iter().map(|body| body.bounds().max.x).fold(scene.room.min.x, f64::max);
    let after_starts = after.iter().map(|body| body.bounds().min.x).fold(f64::INFINITY, f64::min);
    let obstacles_end =
        scene.bodies[scene.movable..].iter().map(|body| body.bounds().max.x).fold(before_ends, f64::max);
    if after_starts >= obstacles_end - shop.catalog.tolerance / 2.0 {
        merged.move_end(merged.end());
        *scene = merged;
    }
}
