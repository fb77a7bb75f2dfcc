//! One thread's packing and kernel, as a space for the guided search.

use nest_geom::{Point, Rect};
use nest_sqp::compaction::{Freedom, Press};
use rand::RngExt;

use super::bodies::axis::Axis;
use super::bodies::body::Body;
use super::bodies::catalog::Catalog;
use super::bodies::ids::BodyId;
use super::bodies::packing::Packing;
use super::kernels::crossings::is_clear;
use super::kernels::kernel::{Kernel, Mover};
use super::tuning;
use crate::search::guided::{Found, Overlap, Space};
use crate::search::random::Random;

pub(crate) struct Worker<'a> {
    pub catalog: &'a Catalog<'a>,
    pub kernel: Box<dyn Kernel + 'a>,
    pub random: Random,
    pub packing: Packing,
    /// Scratch for the kernel's surveys.
    pub places: Vec<Body>,
    pub compacts: bool,
    /// The work that first fit may still do, in moves. Only a budget of steps limits it.
    pub first_fit_moves: f64,
    /// Whether the last mover still overlaps where it lay.
    pub has_stayed: bool,
}

/// What compaction is asked to do.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    None,
    /// Remove what overlap there is.
    Mend,
    /// That, and make a valid packing shorter.
    Tighten,
}

impl<'a> Worker<'a> {
    pub fn new(catalog: &'a Catalog<'a>, kernel: Box<dyn Kernel + 'a>, random: Random) -> Self {
        let packing =
            Packing { bodies: Vec::new(), movable: 0, following: 0, room: Rect::new(Point::ZERO, Point::ZERO) };
        Self {
            catalog,
            kernel,
            random,
            packing,
            places: Vec::new(),
            compacts: true,
            first_fit_moves: f64::INFINITY,
            has_stayed: false,
        }
    }

    /// Whether the kernel finds no overlap, and no edges cross.
    pub fn is_valid(&mut self) -> bool {
        let mut found = Vec::new();
        let is_apart = self.packing.part_ids().all(|id| {
            self.kernel.overlaps(&self.packing, id, &mut found);
            found.is_empty()
        });
        is_apart && is_clear(self.catalog, &self.packing, self.packing.part_ids(), &mut *self.kernel)
    }

    /// The packing without overlap. If it has some, compaction must remove that and end before `limit`.
    pub fn settled(&mut self, axis: Axis, limit: f64, effort: Effort, stop: &dyn Fn() -> bool) -> Option<Packing> {
        let room = self.packing.room;
        let fits = self.packing.parts().iter().all(|body| self.catalog.fits(body.extent.size(), &room));
        let is_valid = fits && self.is_valid();
        let compacts = effort == Effort::Tighten || (effort == Effort::Mend && !is_valid);
        let goal = if is_valid { axis.of(room.max) } else { limit };
        let compacted = if compacts && self.packing.movable > 0 { self.compacted(axis, goal, stop) } else { None };
        compacted.or_else(|| is_valid.then(|| self.packing.clone()))
    }

    /// The packing without overlap and as short as joint compaction makes it, if that ends before `goal`.
    pub fn compacted(&self, axis: Axis, goal: f64, stop: &dyn Fn() -> bool) -> Option<Packing> {
        if !self.compacts {
            return None;
        }
        let catalog = self.catalog;
        let packing = &self.packing;
        let freedom = |index: usize, body: &Body| match index {
            _ if index >= packing.movable + packing.following => Freedom::Fixed,
            _ if index >= packing.movable => Freedom::WithEnd,
            _ if self.kernel.turns(body.item) => Freedom::Turns,
            _ => Freedom::Slides,
        };
        let turn = axis.onto_x();
        let body = |(index, body): (usize, &Body)| {
            let pose = body.geometry_pose().then(&turn);
            let freedom = freedom(index, body);
            let pressed = nest_sqp::compaction::Body::new(catalog.geometries[body.geometry].pieces(), pose, freedom);
            if freedom != Freedom::Turns {
                return pressed;
            }
            let (low, high) = catalog.shape(body.item).rotation.play_at(body.angle).into_inner();
            pressed.turning_within(low + turn.rotation..=high + turn.rotation)
        };
        let bodies = packing.bodies.iter().enumerate().map(body).collect();
        let ignores =
            |a: usize, b: usize| !catalog.collides(packing.bodies[a.min(b)].item, packing.bodies[a.max(b)].item);
        let press = Press::new(tuning::TRUST_RADIUS.get() * catalog.unit, 0.3 * catalog.tolerance)
            .steps(tuning::COMPACTION_STEPS.get());
        let press = press.goal(goal).ignoring(&ignores).until(stop);
        let compacted = press.run(bodies, axis.room_along_x(packing.room))?;

        let mut result = packing.clone();
        match axis {
            Axis::X => result.move_end(compacted.end),
            Axis::Y => result.room.max.y = compacted.end,
        }
        let turn_back = turn.inverse();
        for (body, pose) in result.bodies[..packing.movable].iter_mut().zip(compacted.poses) {
            let has_turned = pose.rotation != body.angle + turn.rotation;
            let pose = pose.then(&turn_back);
            if has_turned {
                *body = body.turned_to(catalog, pose.rotation);
            }
            body.at = pose.translation;
        }
        (compacted.end < goal).then_some(result)
    }

    /// Puts a body into the room, turning it if it must.
    pub fn bring_inside(&mut self, id: BodyId) {
        let room = self.packing.room;
        let body = self.packing[id];
        self.packing[id] = body.brought_into(self.catalog, &room).unwrap_or_else(|| body.moved_into(&room));
    }
}

impl Space for Worker<'_> {
    type State = Packing;

    fn state(&self) -> &Packing {
        &self.packing
    }

    fn restore(&mut self, state: &Packing) {
        self.packing.clone_from(state);
    }

    fn body_counts(&self) -> (usize, usize) {
        (self.packing.bodies.len(), self.packing.movable)
    }

    fn overlaps(&mut self, body: usize, found: &mut Vec<Overlap>) {
        self.kernel.overlaps(&self.packing, BodyId(body), found);
    }

    fn relocate(&mut self, body: usize, weights: &[f32]) {
        let id = BodyId(body);
        let mover = Mover::new(&self.packing, id, weights);
        let near = self.kernel.refine(mover, self.packing[id], f64::INFINITY);
        let elsewhere = self.kernel.better_place(mover, near.cost, &mut self.random, &mut self.places);
        let body = elsewhere.unwrap_or(near).body;
        self.has_stayed = near.cost > 0.0 && body == self.packing[id];
        self.packing[id] = body;
    }

    fn has_stayed(&self) -> bool {
        self.has_stayed
    }

    fn cut(&mut self, length: f64) {
        let room = self.packing.room;
        let seam = room.min.x + self.random.random::<f64>() * room.size().x;
        let loss = room.size().x - length;
        self.packing.move_end(room.min.x + length);
        for id in self.packing.part_ids() {
            if self.packing[id].at.x > seam {
                self.packing[id].at.x -= loss;
            }
            self.bring_inside(id);
        }
    }

    fn disturb(&mut self) {
        self.kick();
    }

    fn finish(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Packing>> {
        let goal = self.packing.room.min.x + goal;
        let effort = if effort { Effort::Tighten } else { Effort::None };
        let mut state = self.settled(Axis::X, goal, effort, stop)?;
        if state.following == 0 {
            state.move_end(state.end());
        }
        (state.room.max.x < goal).then(|| Found { length: state.room.size().x, state })
    }
}
