//! One thread's scene and kernel, as a space for the guided search.

use std::sync::atomic::{AtomicU64, Ordering};

use nest_global::guided::{Found, Overlap, Space};
use rand::RngExt;

use super::catalog::Catalog;
use super::kernel::{Kernel, Mover};
use super::room::Room;
use super::scene::{Body, Scene};
use super::{Random, tuning};

pub struct Workshop<'a> {
    pub catalog: &'a Catalog<'a>,
    pub kernel: Box<dyn Kernel + 'a>,
    pub random: Random,
    pub scene: Scene,
    /// No move starts once this holds. A sweep of slow moves would otherwise overrun the time.
    pub stop: &'a (dyn Fn() -> bool + Sync),
    pub translations: &'a AtomicU64,
}

impl Workshop<'_> {
    /// Puts the body at `index` into the room, turning it if it must.
    fn bring_inside(&mut self, index: usize) {
        let (catalog, height, mut body) = (self.catalog, self.scene.height, self.scene.bodies[index]);
        let kind = catalog.kind_of(body.variant);
        if !catalog.variants_under(kind, height).contains(&body.variant) {
            body = Body::new(catalog, catalog.random_variant(kind, height, &mut self.random), body.at);
        }
        self.scene.bodies[index] = Room { catalog, height }.admit(body);
    }

    /// A body chosen at random, the large ones more often.
    fn large_body(&mut self) -> usize {
        let bulk = |index: usize| self.catalog.kind_of(self.scene.bodies[index].variant).bulk;
        let draws = (0..tuning::SWAP_DRAWS).map(|_| self.random.random_range(0..self.scene.bodies.len()));
        draws.max_by(|&a, &b| bulk(a).total_cmp(&bulk(b))).unwrap_or(0)
    }
}

impl Space for Workshop<'_> {
    type State = Scene;

    fn state(&self) -> &Scene {
        &self.scene
    }

    fn restore(&mut self, state: &Scene) {
        self.scene.clone_from(state);
    }

    fn body_counts(&self) -> (usize, usize) {
        (self.scene.bodies.len(), self.scene.bodies.len())
    }

    fn overlaps(&mut self, body: usize, found: &mut Vec<Overlap>) {
        if !(self.stop)() {
            self.kernel.overlaps(&self.scene, body, found);
        }
    }

    fn relocate(&mut self, index: usize, weights: &[f32]) {
        if !(self.stop)() {
            let (body, count) = self.kernel.relocate(Mover { scene: &self.scene, index, weights }, &mut self.random);
            self.scene.bodies[index] = body;
            self.translations.fetch_add(count, Ordering::Relaxed);
        }
    }

    fn cut(&mut self, height: f64) {
        let (level, loss) = (self.random.random::<f64>() * self.scene.height, self.scene.height - height);
        self.scene.height = height;
        for index in 0..self.scene.bodies.len() {
            let at = &mut self.scene.bodies[index].at;
            at.z -= if at.z > level { loss } else { 0.0 };
            self.bring_inside(index);
        }
    }

    fn disturb(&mut self) {
        let (first, others) = (self.large_body(), [(); 8].map(|()| self.large_body()));
        let bodies = &mut self.scene.bodies;
        let Some(second) = others.into_iter().find(|&other| bodies[other].variant != bodies[first].variant) else {
            let room = Room { catalog: self.catalog, height: self.scene.height };
            bodies[first] = room.anywhere(bodies[first].variant, &mut self.random);
            return;
        };
        (bodies[first].at, bodies[second].at) = (bodies[second].at, bodies[first].at);
        self.bring_inside(first);
        self.bring_inside(second);
    }

    fn finish(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Scene>> {
        let scene = (!(self.stop)()).then(|| self.kernel.finish(&mut self.scene, goal, effort, stop))??;
        let height = scene.height;
        (height < goal).then(|| Found::new(scene, height))
    }
}
