//! How parts move within a group.

use rand::RngExt;

use super::space::{Goal, JointSpace};
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::ids::BodyId;
use crate::auto::kernels::kernel::{Mover, Rated};
use crate::auto::kicks::draw_large;

impl JointSpace<'_, '_> {
    /// Moves `part` to where it costs least: on its own sheet, on another, or out.
    pub fn move_part(&mut self, part: usize, weights: &[f32]) {
        let home = self.group.home(part);
        if home.is_none() && self.met.is_some() {
            self.note_if_valid();
        }
        let mut best = home.and_then(|home| Some((home.room, self.look(part, home.room, weights, f64::INFINITY)?)));
        let cost = best.map_or(f64::INFINITY, |(_, place)| place.cost);
        let cost_left_out = match &self.goal {
            Goal::Admit(left_out) if cost > 0.0 && left_out.may_take(part) => {
                f64::from(weights[self.overflow()]) * left_out.cost(&self.group, part) * self.worker.catalog.unit
            }
            _ => f64::INFINITY,
        };
        // A free place on another sheet is better than none, even if leaving the part out costs nothing.
        let to_beat = cost.min(cost_left_out.max(f64::MIN_POSITIVE));
        if cost_left_out < cost {
            best = None;
        }
        match self.look_elsewhere(part, self.visits, weights, to_beat).or(best) {
            Some((room, place)) => self.group.put(part, room, place.body),
            None => self.group.leave_out(part),
        }
        self.has_left_out_changed = home.is_some() != self.group.home(part).is_some();
    }

    pub fn swap_large_parts(&mut self) {
        let first = self.large_part();
        for _ in 0..8 {
            let second = self.large_part();
            let differ = self.group.item(first) != self.group.item(second);
            let places = self.in_place_of(first, second).zip(self.in_place_of(second, first));
            let Some(places) = places.filter(|(ours, theirs)| differ && (ours.is_some() || theirs.is_some())) else {
                continue;
            };
            for (part, place) in [(first, places.0), (second, places.1)] {
                match place {
                    Some((room, body)) => self.group.put(part, room, body),
                    None => self.group.leave_out(part),
                }
            }
            return;
        }
    }

    /// The best place for `part` in `room` that costs less than `to_beat`. In its own room it is first refined where it lies.
    fn look(&mut self, part: usize, room: usize, weights: &[f32], to_beat: f64) -> Option<Rated> {
        let home = self.group.home(part).filter(|home| home.room == room);
        let worker = &mut *self.worker;
        let item = self.group.item(part);
        let visited = &mut self.group.rooms[room];
        self.weights.clear();
        self.weights.extend(visited.members.iter().map(|&member| weights[member]));
        if let Some(home) = home {
            let mover = Mover { packing: &visited.packing, index: home.slot, weights: &self.weights, sheet: room };
            let near = worker.kernel.refine(mover, visited.packing[home.slot], f64::INFINITY);
            return worker.kernel.better_place(mover, near.cost, &mut worker.random, &mut worker.places).or(Some(near));
        }
        let orientation = worker.catalog.fitting(item, visited.packing.room).next()?;
        let index = BodyId(visited.packing.bodies.len());
        visited.packing.bodies.push(Body::of_orientation(worker.catalog, orientation, visited.packing.room.min));
        let mover = Mover { packing: &visited.packing, index, weights: &self.weights, sheet: room };
        let found = worker.kernel.better_place(mover, to_beat, &mut worker.random, &mut worker.places);
        visited.packing.bodies.pop();
        found
    }

    /// The best place for `part` in up to `visits` rooms other than its own that costs less than `to_beat`.
    fn look_elsewhere(
        &mut self,
        part: usize,
        visits: usize,
        weights: &[f32],
        mut to_beat: f64,
    ) -> Option<(usize, Rated)> {
        let rooms = self.group.rooms.len();
        let own = self.group.home(part).map(|home| home.room);
        let first = self.worker.random.random_range(0..rooms);
        let others = (0..rooms).map(|rank| (first + rank) % rooms).filter(|&room| Some(room) != own);
        let mut best = None;
        for room in others.take(visits) {
            if to_beat > 0.0
                && let Some(found) = self.look(part, room, weights, to_beat)
            {
                best = Some((room, found));
                to_beat = found.cost;
            }
        }
        best
    }

    /// Ends the last room at `end`. A part that no longer goes in moves to where it overlaps least in another.
    pub fn cut_last(&mut self, axis: Axis, end: f64) {
        let last = self.group.rooms.len() - 1;
        let room = &mut self.group.rooms[last].packing.room;
        let old_end = std::mem::replace(axis.of_mut(&mut room.max), end);
        let room = *room;
        let seam = self.worker.random.random::<f64>() * old_end;
        let weights = vec![1.0; self.overflow()];
        for part in self.group.rooms[last].parts().to_vec() {
            let Some(mut body) = self.group.home(part).map(|home| self.group.body(home)) else { continue };
            if axis.of(body.at) > seam {
                *axis.of_mut(&mut body.at) -= old_end - end;
            }
            if let Some(inside) = body.brought_into(self.worker.catalog, &room) {
                self.group.put(part, last, inside);
            } else if let Some((other, found)) = self.look_elsewhere(part, last, &weights, f64::INFINITY) {
                self.group.put(part, other, found.body);
            } else {
                self.group.put(part, last, body.moved_into(&room));
            }
        }
    }

    fn large_part(&mut self) -> usize {
        let bulk = |part: usize| self.worker.catalog.bulk(self.group.item(part));
        draw_large(self.group.part_count(), bulk, &mut self.worker.random)
    }

    /// Where `part` would be in the place of `other`: in a room, or left out. `None` if it cannot go there.
    fn in_place_of(&self, part: usize, other: usize) -> Option<Option<(usize, Body)>> {
        let Some(theirs) = self.group.home(other) else {
            return matches!(&self.goal, Goal::Admit(left_out) if left_out.may_take(part)).then_some(None);
        };
        let catalog = self.worker.catalog;
        let at = self.group.body(theirs).at;
        let upright = || Body::of_orientation(catalog, catalog.items[self.group.item(part)].orientations.first(), at);
        let body = self.group.home(part).map_or_else(upright, |home| Body { at, ..self.group.body(home) });
        Some(Some((theirs.room, body.brought_into(catalog, &self.group.rooms[theirs.room].packing.room)?)))
    }
}
