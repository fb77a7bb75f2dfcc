//! One thread's guided search for a shorter scene.

use rand::SeedableRng;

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
pub(crate) fn least_length(catalog: &Catalog<'_>, scene: &Scene) -> f64 {
    let kinds = || scene.parts().iter().map(|body| body.kind);
    let area: f64 = kinds().map(|kind| catalog.strip.shapes()[kind].outline.area()).sum();
    kinds().map(|kind| catalog.least_length(kind, scene.room)).fold(area / scene.room.size().y, f64::max)
}
