//! One thread's packing and kernel, as a space for the guided search.

use std::sync::atomic::{AtomicU64, Ordering};

use nest_global::guided::{Found, Overlap, Space};
use rand::RngExt;

use super::catalog::Catalog;
use super::kernel::{Kernel, Mover};
use super::packing::Packing;
use super::room::Room;
use super::{Random, tuning};

pub struct Worker<'a> {
    pub catalog: &'a Catalog<'a>,
    pub kernel: Box<dyn Kernel + 'a>,
    pub random: Random,
    pub packing: Packing,
    /// No move starts once this holds. A sweep of slow moves would otherwise overrun the time.
    pub stop: &'a (dyn Fn() -> bool + Sync),
    pub translations: &'a AtomicU64,
    pub moves: &'a AtomicU64,
}

impl Worker<'_> {
    /// Puts the body at `index` into the room, turning it or taking it to another build if it must.
    fn bring_inside(&mut self, index: usize) {
        let catalog = self.catalog;
        let room = Room::of(catalog, &self.packing);
        let mut body = self.packing.bodies[index];
        let height = room.ceiling(body.build);
        let item = catalog.item_of(body.orientation);
        if !catalog.orientations_under(item, height).contains(&body.orientation) {
            body = body.turned(catalog, catalog.random_orientation(item, height, &mut self.random));
        }
        let is_too_tall = 2.0 * body.half.z > height + catalog.slack;
        let must_leave = body.build > room.last || (body.build > 0 && is_too_tall);
        self.packing.bodies[index] =
            if must_leave { room.anywhere(body.orientation, &mut self.random) } else { room.admit(body) };
    }

    /// A body chosen at random, the large ones more often.
    fn large_body(&mut self) -> usize {
        let bulk = |index: usize| self.catalog.item_of(self.packing.bodies[index].orientation).bulk;
        let draws = (0..tuning::SWAP_DRAWS).map(|_| self.random.random_range(0..self.packing.bodies.len()));
        draws.max_by(|&a, &b| bulk(a).total_cmp(&bulk(b))).unwrap_or(0)
    }
}

impl Space for Worker<'_> {
    type State = Packing;

    fn state(&self) -> &Packing {
        &self.packing
    }

    fn restore(&mut self, state: &Packing) {
        self.packing.clone_from(state);
        self.kernel.start_afresh();
    }

    fn body_counts(&self) -> (usize, usize) {
        (self.packing.bodies.len(), self.packing.bodies.len())
    }

    fn overlaps(&mut self, body: usize, found: &mut Vec<Overlap>) {
        if !(self.stop)() {
            self.kernel.overlaps(&self.packing, body, found);
        }
    }

    fn relocate(&mut self, index: usize, weights: &[f32]) {
        if !(self.stop)() {
            let (body, count) =
                self.kernel.relocate(Mover { packing: &self.packing, index, weights }, &mut self.random);
            self.packing.bodies[index] = body;
            self.translations.fetch_add(count, Ordering::Relaxed);
            self.moves.fetch_add(1, Ordering::Relaxed);
        }
    }

    fn cut(&mut self, length: f64) {
        let catalog = self.catalog;
        while self.packing.last > 0 && length <= catalog.below(self.packing.last) {
            self.packing.last -= 1;
            self.packing.height = catalog.ceiling;
        }
        let height = length - catalog.below(self.packing.last);
        let level = self.random.random::<f64>() * self.packing.height;
        let loss = self.packing.height - height;
        self.packing.height = height;
        for index in 0..self.packing.bodies.len() {
            let body = &mut self.packing.bodies[index];
            body.at.z -= if body.build == self.packing.last && body.at.z > level { loss } else { 0.0 };
            self.bring_inside(index);
        }
    }

    fn disturb(&mut self) {
        let first = self.large_body();
        let others = [(); 8].map(|()| self.large_body());
        let room = Room::of(self.catalog, &self.packing);
        let bodies = &mut self.packing.bodies;
        let Some(second) = others.into_iter().find(|&other| bodies[other].orientation != bodies[first].orientation)
        else {
            bodies[first] = room.anywhere(bodies[first].orientation, &mut self.random);
            return;
        };
        (bodies[first].at, bodies[second].at) = (bodies[second].at, bodies[first].at);
        (bodies[first].build, bodies[second].build) = (bodies[second].build, bodies[first].build);
        self.bring_inside(first);
        self.bring_inside(second);
    }

    fn finish(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Packing>> {
        let packing = (!(self.stop)()).then(|| self.kernel.finish(&mut self.packing, goal, effort, stop))??;
        let length = packing.length(self.catalog);
        (length < goal).then(|| Found::new(packing, length))
    }
}
