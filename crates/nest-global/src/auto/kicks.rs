//! Changes among the large parts, which single moves hardly ever make.

use nest_geom::Point;
use rand::RngExt;

use super::bodies::body::Body;
use super::bodies::ids::BodyId;
use super::kernels::kernel::Mover;
use super::tuning;
use super::worker::Worker;
use crate::search::random::Random;

/// What a body weighs that is no use to push aside: an obstacle, or a copy that would only take the free place.
const FIRM: f32 = 3.0;
/// Other parts weigh their bulk against the mover's, up to this.
const BULKIEST: f64 = 1.5;
/// What the place weighs that the part has left.
const LEFT_BEHIND: f32 = 6.0;

/// One of `count` parts at random, the large ones more often.
pub(crate) fn draw_large(count: usize, bulk: impl Fn(usize) -> f64, random: &mut Random) -> usize {
    let draws = (0..tuning::SWAP_DRAWS.get()).map(|_| random.random_range(0..count));
    draws.max_by(|&a, &b| bulk(a).total_cmp(&bulk(b))).unwrap_or(0)
}

impl Worker<'_> {
    pub fn kick(&mut self) {
        let part = self.large_part();
        if self.random.random_bool(tuning::INSERTING_SHARE.get()) {
            self.insert_elsewhere(part);
        } else {
            self.swap_with_another(part);
        }
    }

    /// Puts a part where smaller ones are in its way, and leaves it to them to find the room that it frees.
    fn insert_elsewhere(&mut self, part: BodyId) {
        let catalog = self.catalog;
        let packing = &self.packing;
        let body = packing[part];
        let weight = |(index, other): (usize, &Body)| match index >= packing.movable || other.item == body.item {
            true => FIRM,
            false => (catalog.bulk(other.item) / catalog.bulk(body.item)).min(BULKIEST) as f32,
        };
        let weights: Vec<f32> = packing.bodies.iter().enumerate().map(weight).chain([LEFT_BEHIND]).collect();
        self.packing.bodies.push(body);
        let mover = Mover::new(&self.packing, part, &weights);
        let found = self.kernel.better_place(mover, f64::INFINITY, &mut self.random, &mut self.places);
        self.packing.bodies.pop();
        if let Some(found) = found {
            self.packing[part] = found.body;
        }
    }

    fn swap_with_another(&mut self, first: BodyId) {
        let others: Vec<BodyId> = (0..8).map(|_| self.large_part()).collect();
        let differs = |&other: &BodyId| self.packing[other].item != self.packing[first].item;
        let Some(second) = others.into_iter().find(differs) else {
            let room = self.packing.room;
            let share = Point::new(self.random.random(), self.random.random());
            self.packing[first].at = room.min + Point::new(share.x * room.size().x, share.y * room.size().y);
            return self.bring_inside(first);
        };
        let places = [second, first].map(|id| self.packing[id].at);
        for (id, at) in [first, second].into_iter().zip(places) {
            self.packing[id].at = at;
            self.bring_inside(id);
        }
    }

    fn large_part(&mut self) -> BodyId {
        let bulk = |index: usize| self.catalog.geometries[self.packing.bodies[index].geometry].bulk;
        BodyId(draw_large(self.packing.movable, bulk, &mut self.random))
    }
}
