//! Gathers the last sheet's parts along its side, or in its corner.

use rayon::prelude::*;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::scene::Scene;
use crate::auto::joint;
use crate::auto::length::shorten::repack;
use crate::auto::nest::{Sheet, sort_for_placing};
use crate::auto::stage::Stage;
use crate::auto::start::construct::{Recipe, add_to};
use crate::auto::workshop::Workshop;

/// A first fit that fails is tried again in this many times the width.
const WIDENING: f64 = 1.12;
/// The widths that a corner is started from, as multiples of the one that gives it the sheet's own proportions.
const CORNER_WIDTHS: [f64; 4] = [0.7, 1.0, 1.3, 1.7];

/// Makes the parts of `sheet` take up as little of its width as they can.
pub(crate) fn along_side(sheet: &mut Sheet, shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let least = sheet.scene.part_area(shops[0].catalog) / sheet.scene.room.max.x;
    if let Some(scene) = refitted(sheet, least, &mut shops[0], &stage.part(0.5)) {
        sheet.scene = scene;
    }
    narrow(&mut sheet.scene, Axis::Y, shops, &stage.rest(1.0));
}

/// Makes the parts of `sheet` take up as small a box as they can.
pub(crate) fn into_corner(sheet: &mut Sheet, shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let room = sheet.scene.room;
    let proportional = room.max.y * (sheet.scene.end() / room.max.x).sqrt();
    let used = |scene: &Scene| scene.reach(Axis::X) * scene.reach(Axis::Y);
    let mut best = sheet.scene.clone();
    tighten(&mut best, shops, &stage.part(0.1));
    for factor in CORNER_WIDTHS {
        let trial = stage.part(0.6 / CORNER_WIDTHS.len() as f64);
        let Some(mut scene) = refitted(sheet, factor * proportional, &mut shops[0], &trial) else { continue };
        tighten(&mut scene, shops, &trial);
        if used(&scene) < used(&best) {
            best = scene;
        }
    }
    tighten(&mut best, shops, &stage.rest(0.3));
    sheet.scene = best;
}

/// The sheet's parts by first fit in `width`, or in as little more as it takes. `None` if that is no less than they have.
fn refitted(sheet: &Sheet, mut width: f64, shop: &mut Workshop<'_>, stage: &Stage<'_>) -> Option<Scene> {
    while width < sheet.scene.reach(Axis::Y) && stage.spent(0) < 1.0 {
        let (mut trial, mut waiting) = (Sheet::new(shop.catalog, sheet.supply), sheet.kinds().collect::<Vec<_>>());
        trial.scene.room.max.y = width;
        sort_for_placing(shop.catalog, &mut waiting);
        add_to(&mut trial, &mut waiting, Recipe::default(), shop, &|| stage.spent(0) >= 1.0);
        if waiting.is_empty() {
            return Some(Scene { room: sheet.scene.room, ..trial.scene });
        }
        width *= WIDENING;
    }
    None
}

/// Makes the box of the parts smaller along each axis in turn, and no larger along the other.
fn tighten(scene: &mut Scene, shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let room = scene.room;
    for axis in [Axis::X, Axis::Y] {
        *axis.other().of_mut(&mut scene.room.max) = scene.reach(axis.other());
        narrow(scene, axis, shops, &stage.part(0.5));
    }
    scene.room = room;
}

fn narrow(scene: &mut Scene, axis: Axis, shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let packed = repack(scene, axis, shops, stage, &|_| {});
    let rest = stage.rest(1.0 - packed);
    let work = |shop: &mut Workshop<'_>| {
        let mut ours = [scene.clone()];
        joint::shorten_last(&mut ours, axis, shop, &rest);
        ours
    };
    let results: Vec<[Scene; 1]> = shops.par_iter_mut().with_max_len(1).map(work).collect();
    if let Some(narrowest) = results.into_iter().flatten().min_by(|a, b| a.reach(axis).total_cmp(&b.reach(axis))) {
        *scene = narrowest;
    }
}
