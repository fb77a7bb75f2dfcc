//! Lays tilted parts square to the sheet again, wherever that takes no more room.

use nest_geom::Angle;
use rand::SeedableRng;
use rayon::prelude::*;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::scene::Scene;
use crate::auto::nest::Nest;
use crate::auto::stage::Stage;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;
use crate::guided::Separator;
use crate::random::Random;

/// `shops` must turn no part. The last sheet's parts reach no further along any of the `kept` axes than they did.
pub(crate) fn square_up(nest: &mut Nest, kept: &[Axis], shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let count = nest.sheets.len();
    let tilted = nest.sheets.iter_mut().enumerate().rev().filter(|(_, sheet)| !sheet.scene.keeps_to_variants());
    let mut tilted: Vec<_> = tilted.collect();
    let share = 1.0 / tilted.len().div_ceil(shops.len()) as f64;
    for batch in tilted.chunks_mut(shops.len()) {
        let slice = stage.part(share);
        shops.par_iter_mut().zip(batch).with_max_len(1).for_each(|(shop, (index, sheet))| {
            let (scene, room) = (&mut sheet.scene, shop.catalog.supplies[sheet.supply].room);
            for &axis in kept.iter().filter(|_| *index + 1 == count || room.max.x.is_infinite()) {
                *axis.of_mut(&mut scene.room.max) = scene.reach(axis);
            }
            square_scene(scene, shop, &slice);
            scene.room = room;
        });
    }
}

/// Tries the tilted parts together, the least tilted first, and halves each set that fails.
fn square_scene(scene: &mut Scene, shop: &mut Workshop<'_>, stage: &Stage<'_>) {
    let catalog = shop.catalog;
    let tilt = |index: usize| nearest_square(&scene.bodies[index], catalog).0.to_degrees();
    let mut tilted: Vec<usize> = (0..scene.movable).filter(|&index| scene.bodies[index].variant.is_none()).collect();
    tilted.sort_by(|&a, &b| tilt(a).total_cmp(&tilt(b)));
    let (mut sets, mut separator) = (vec![&tilted[..]], Separator::default());
    while let Some(set) = sets.pop().filter(|_| stage.spent(separator.steps) < 1.0) {
        shop.scene.clone_from(scene);
        let mut fits = true;
        for &index in set {
            let (_, square) = nearest_square(&scene.bodies[index], catalog);
            fits &= catalog.fits(square.extent.size(), &scene.room);
            shop.scene.bodies[index] = square.moved_into(&scene.room);
        }
        if fits && separate(shop, &mut separator, &|| stage.spent(0) >= 1.0) {
            scene.clone_from(&shop.scene);
        } else if set.len() > 1 {
            let (less, more) = set.split_at(set.len() / 2);
            sets.extend([more, less]);
        }
    }
}

/// Returns whether the workshop's scene could be made valid with little effort.
fn separate(mut shop: &mut Workshop<'_>, separator: &mut Separator, stop: &dyn Fn() -> bool) -> bool {
    let mut random = Random::from_rng(&mut shop.random);
    let start = shop.scene.clone();
    separator.reset(&mut shop);
    for _ in 0..tuning::SQUARING_SWEEPS {
        if separator.sweep(&mut shop, &mut random, &|_| stop()) == 0.0 {
            if shop.is_valid() {
                return true;
            }
            separator.remeasure(&mut shop);
        }
    }
    // Single moves are slow to settle a fit with little or no play, which joint compaction finds at once.
    let room = start.room;
    shop.scene = start;
    let pressed = shop.pressed(Axis::X, room.max.x + 0.3 * shop.catalog.tolerance, stop);
    pressed.map(|scene| shop.scene = Scene { room, ..scene }).is_some()
}

/// How far `body` is from the nearest of the angles that it started from, and the body at that angle.
fn nearest_square(body: &Body, catalog: &Catalog<'_>) -> (Angle, Body) {
    let turns = catalog.kinds[body.kind].turns.iter().filter(|turn| turn.form == body.form);
    let squares = turns.map(|turn| (turn.angle.gap(body.angle), Body::of_variant(catalog, turn.variant, body.at)));
    squares.min_by(|a, b| a.0.to_degrees().total_cmp(&b.0.to_degrees())).unwrap_or((Angle::ZERO, *body))
}
