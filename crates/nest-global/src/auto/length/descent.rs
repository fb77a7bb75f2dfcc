//! One thread's guided search for a shorter scene.

use rand::SeedableRng;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::scene::Scene;
use crate::auto::workshop::Workshop;
use crate::guided::{Descent, Found};
use crate::random::Random;

pub(crate) fn descent<'s, 'a>(shop: &'s mut Workshop<'a>, scene: &Scene, floor: f64) -> Descent<&'s mut Workshop<'a>> {
    let random = Random::from_rng(&mut shop.random);
    Descent::new(shop, random, Found { state: scene.clone(), length: scene.room.size().x }, floor).learning_difficulty()
}

/// A length that the scene's parts cannot go below: by their area, or by the longest one at its best turn.
pub(crate) fn least_length(catalog: &Catalog<'_>, scene: &Scene, axis: Axis) -> f64 {
    let area: f64 = scene.kinds().map(|kind| catalog.kinds[kind].footprint).sum();
    let by_area = area / axis.other().of(scene.room.size());
    scene.kinds().map(|kind| catalog.least_length(kind, scene.room, axis)).fold(by_area, f64::max)
}
