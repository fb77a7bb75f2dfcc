//! One thread's scene and kernel, as a space for the guided search.

use nest_geom::{Point, Rect};
use nest_sqp::compaction::{Freedom, Press};
use rand::RngExt;

use super::bodies::axis::Axis;
use super::bodies::body::Body;
use super::bodies::catalog::Catalog;
use super::bodies::scene::Scene;
use super::kernels::crossings::is_clear;
use super::kernels::kernel::{Kernel, Mover};
use super::tuning;
use crate::guided::{Found, Overlap, Space};
use crate::random::Random;

pub(crate) struct Workshop<'a> {
    pub catalog: &'a Catalog<'a>,
    pub kernel: Box<dyn Kernel + 'a>,
    pub random: Random,
    pub scene: Scene,
    pub places: Vec<Body>,
    pub compacts: bool,
    /// If it is wanted, the valid sheets that a search on one sheet has passed through.
    pub met: Option<Vec<Scene>>,
}

impl<'a> Workshop<'a> {
    pub fn new(catalog: &'a Catalog<'a>, kernel: Box<dyn Kernel + 'a>, random: Random) -> Self {
        let scene = Scene { bodies: Vec::new(), movable: 0, following: 0, room: Rect::new(Point::ZERO, Point::ZERO) };
        Self { catalog, kernel, random, scene, places: Vec::new(), compacts: true, met: None }
    }

    /// Whether the kernel finds no overlap, and no edges cross.
    pub fn is_valid(&mut self) -> bool {
        let mut found = Vec::new();
        (0..self.scene.movable).all(|index| {
            self.kernel.overlaps(&self.scene, index, &mut found);
            found.is_empty()
        }) && is_clear(self.catalog, &self.scene, 0..self.scene.movable, &mut *self.kernel)
    }

    /// The scene without overlap and as short as joint compaction makes it, if that ends before `goal`.
    pub fn pressed(&self, axis: Axis, goal: f64, stop: &dyn Fn() -> bool) -> Option<Scene> {
        if !self.compacts {
            return None;
        }
        let (catalog, scene) = (self.catalog, &self.scene);
        let freedom = |index: usize, body: &Body| match index {
            _ if index >= scene.movable + scene.following => Freedom::Fixed,
            _ if index >= scene.movable => Freedom::WithEnd,
            _ if self.kernel.turns(body.kind) => Freedom::Turns,
            _ => Freedom::Slides,
        };
        let (turn, turn_back) = (axis.onto_x(), axis.onto_x().inverse());
        let body = |(index, body): (usize, &Body)| {
            let pose = body.form_pose().then(&turn);
            nest_sqp::compaction::Body::new(catalog.forms[body.form].pieces(), pose, freedom(index, body))
        };
        let ignores = |a: usize, b: usize| !catalog.collides(scene.bodies[a.min(b)].kind, scene.bodies[a.max(b)].kind);
        let press = Press::new(tuning::TRUST_RADIUS * catalog.unit, 0.3 * catalog.tolerance).steps(tuning::PRESS_STEPS);
        let pressed = press
            .goal(goal)
            .ignoring(&ignores)
            .until(stop)
            .run(scene.bodies.iter().enumerate().map(body).collect(), axis.room_along_x(scene.room))?;
        let mut result = scene.clone();
        match axis {
            Axis::X => result.move_end(pressed.end),
            Axis::Y => result.room.max.y = pressed.end,
        }
        for (body, pose) in result.bodies[..scene.movable].iter_mut().zip(pressed.poses) {
            let has_turned = pose.rotation != body.angle + turn.rotation;
            let pose = pose.then(&turn_back);
            *body = Body {
                at: pose.translation,
                ..if has_turned { body.turned_to(catalog, pose.rotation) } else { *body }
            };
        }
        (pressed.end < goal).then_some(result)
    }

    /// Puts the body at `index` into the room, turning it if it must.
    fn bring_inside(&mut self, index: usize) {
        let (room, body) = (self.scene.room, self.scene.bodies[index]);
        self.scene.bodies[index] = body.brought_into(self.catalog, &room).unwrap_or_else(|| body.moved_into(&room));
    }

    /// A part chosen at random, the large ones more often.
    fn large_part(&mut self) -> usize {
        let bulk = |index: usize| self.catalog.forms[self.scene.bodies[index].form].bulk;
        let draws = (0..tuning::SWAP_DRAWS).map(|_| self.random.random_range(0..self.scene.movable));
        draws.max_by(|&a, &b| bulk(a).total_cmp(&bulk(b))).unwrap_or(0)
    }
}

impl Space for &mut Workshop<'_> {
    type State = Scene;

    fn state(&self) -> &Scene {
        &self.scene
    }

    fn restore(&mut self, state: &Scene) {
        self.scene.clone_from(state);
    }

    fn body_counts(&self) -> (usize, usize) {
        (self.scene.bodies.len(), self.scene.movable)
    }

    fn overlaps(&mut self, body: usize, found: &mut Vec<Overlap>) {
        self.kernel.overlaps(&self.scene, body, found);
    }

    fn relocate(&mut self, index: usize, weights: &[f32]) {
        let mover = Mover::new(&self.scene, index, weights);
        let mut best = self.kernel.refine(mover, self.scene.bodies[index], f64::INFINITY);
        best = self.kernel.better_place(mover, best.cost, &mut self.random, &mut self.places).unwrap_or(best);
        self.scene.bodies[index] = best.body;
    }

    fn cut(&mut self, length: f64) {
        let room = self.scene.room;
        let (cut, loss) = (room.min.x + self.random.random::<f64>() * room.size().x, room.size().x - length);
        self.scene.move_end(room.min.x + length);
        for index in 0..self.scene.movable {
            let body = &mut self.scene.bodies[index];
            body.at.x -= if body.at.x > cut { loss } else { 0.0 };
            self.bring_inside(index);
        }
    }

    fn disturb(&mut self) {
        let first = self.large_part();
        let others: Vec<usize> = (0..8).map(|_| self.large_part()).collect();
        let Some(second) =
            others.into_iter().find(|&other| self.scene.bodies[other].kind != self.scene.bodies[first].kind)
        else {
            let (room, share) = (self.scene.room, Point::new(self.random.random(), self.random.random()));
            self.scene.bodies[first].at = room.min + Point::new(share.x * room.size().x, share.y * room.size().y);
            return self.bring_inside(first);
        };
        let places = [second, first].map(|index| self.scene.bodies[index].at);
        for (index, at) in [first, second].into_iter().zip(places) {
            self.scene.bodies[index].at = at;
            self.bring_inside(index);
        }
    }

    fn finish(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Scene>> {
        let goal = self.scene.room.min.x + goal;
        let fits = self.scene.parts().iter().all(|body| self.catalog.fits(body.extent.size(), &self.scene.room));
        let is_valid = fits && self.is_valid();
        let pressed =
            effort.then(|| self.pressed(Axis::X, if is_valid { self.scene.room.max.x } else { goal }, stop)).flatten();
        let mut state = pressed.or_else(|| is_valid.then(|| self.scene.clone()))?;
        if state.following == 0 {
            state.move_end(state.end());
        }
        (state.room.max.x < goal).then(|| Found { length: state.room.size().x, state })
    }
}
