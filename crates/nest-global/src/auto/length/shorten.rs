//! Makes the last sheet, or the roll, as short as it can be.

use rayon::prelude::*;

use super::descent::{descent, least_length};
use super::stretches;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::scene::Scene;
use crate::auto::stage::Stage;
use crate::auto::workshop::Workshop;
use crate::auto::{boxes, tuning};
use crate::guided::{descend_together, is_at_floor};

/// Shortens `scene` until the stage ends, nothing shorter can exist, or it ends by `enough`. `report` sees each shorter scene.
pub(crate) fn shorten(
    scene: &mut Scene,
    enough: f64,
    shops: &mut [Workshop<'_>],
    stage: &Stage<'_>,
    report: &(dyn Fn(&Scene) + Sync),
) {
    let (limit, floor) = (scene.room.max.x, least_length(shops[0].catalog, scene, Axis::X).max(enough));
    let packed = repack(scene, Axis::X, shops, stage, report);
    if is_at_floor(scene.end(), floor) {
        return;
    }
    let stage = &stage.rest(1.0 - packed);
    scene.move_end(scene.end());
    if stretches::are_worthwhile(scene) {
        stretches::shorten(scene, shops, stage, report);
    } else {
        let team = shops.iter_mut().map(|shop| descent(shop, scene, floor)).collect();
        if let Some(best) =
            descend_together(team, stage.is_repeatable(), &|steps| stage.spent(steps), &|found| report(&found.state))
        {
            *scene = best.state;
        }
    }
    scene.move_end(limit);
}

/// Lets the rectangle packer make `scene` smaller along `axis`, if it suits. Returns the share of `stage` that it was given.
pub(crate) fn repack(
    scene: &mut Scene,
    axis: Axis,
    shops: &mut [Workshop<'_>],
    stage: &Stage<'_>,
    report: &(dyn Fn(&Scene) + Sync),
) -> f64 {
    let catalog = shops[0].catalog;
    let share = match catalog.box_fullness {
        _ if scene.bodies.len() > scene.movable => return 0.0,
        fullness if fullness >= tuning::ALL_BOXES => tuning::REPACKING_SHARE,
        fullness if fullness >= tuning::MOSTLY_BOXES => 0.03,
        _ => return 0.0,
    };
    for _ in 0..tuning::BOX_MEETINGS {
        let slice = stage.part(share / tuning::BOX_MEETINGS as f64);
        let work = |shop: &mut Workshop<'_>| {
            let mut ours = scene.clone();
            boxes::shorten(&mut ours, axis, catalog, &mut shop.random, &slice);
            ours
        };
        let results: Vec<Scene> = shops.par_iter_mut().with_max_len(1).map(work).collect();
        let shortest = results.into_iter().min_by(|a, b| a.reach(axis).total_cmp(&b.reach(axis)));
        if let Some(shorter) = shortest.filter(|it| it.reach(axis) < scene.reach(axis)) {
            *scene = shorter;
            report(scene);
        }
    }
    share
}
