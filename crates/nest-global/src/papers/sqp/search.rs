//! What both strategies need: a random start, a run of the solver, and the best layout so far.

use nest_geom::{Angle, Point, Pose};
use nest_sqp::{Nesting, Object};
use nest_stock::Shape;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::stock;
use crate::search::random::Random;
use crate::search::run::Run;

/// The random start covers as much stock as the parts would fill to this density. That is a little more than a sheet
/// can hold, since a sheet passes on its surplus, while no swap brings it a further part.
const START_DENSITY: f64 = 0.8;

/// What the strategies minimise, the weightiest first.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Cost {
    /// The highest priority among the objects that found no room.
    missing_priority: Option<i32>,
    /// Their area.
    missing_worth: f64,
    /// The thesis's cost function, or the length used.
    placed: f64,
}

impl Cost {
    const WORST: Self = Self { missing_priority: Some(i32::MAX), missing_worth: f64::INFINITY, placed: f64::INFINITY };

    pub fn less_by(self, share: f64) -> Self {
        Self { placed: (1.0 - share) * self.placed, ..self }
    }
}

/// Where a run of the solver ended: always a valid layout.
pub(crate) struct Optimum {
    pub objects: Vec<Object>,
    pub cost: Cost,
    /// The same with the length used in place of the cost function.
    pub length: Cost,
}

/// One thread's search over some of the pieces.
pub(crate) struct Search<'a, 'r> {
    pub random: Random,
    /// The runs of the solver so far, which are the thread's steps.
    pub runs: u64,
    pub nesting: Nesting<'r>,
    /// The layout that uses the least length. The cost function does not always favour it.
    pub shortest: Vec<Object>,
    run: &'a Run<'r>,
    pieces: &'a [usize],
    start: f64,
    last_run: u64,
    best_cost: Cost,
    shortest_cost: Cost,
}

impl<'a, 'r> Search<'a, 'r> {
    pub fn new(run: &'a Run<'r>, thread: u64) -> Self {
        Self {
            random: run.random(thread),
            runs: 0,
            nesting: Nesting::new(run.strip),
            shortest: Vec::new(),
            run,
            pieces: &[],
            start: 0.0,
            last_run: 0,
            best_cost: Cost::WORST,
            shortest_cost: Cost::WORST,
        }
    }

    /// Turns to `pieces`, which are to lie from x = `start` on, for at most `runs` runs of the solver.
    pub fn take_up(&mut self, pieces: &'a [usize], start: f64, runs: u64) {
        self.pieces = pieces;
        self.start = start;
        self.last_run = self.runs.saturating_add(runs);
        self.shortest_cost = Cost::WORST;
    }

    pub fn is_over(&self) -> bool {
        self.runs >= self.last_run || self.run.is_over(self.runs)
    }

    /// Where the stock for these pieces begins at a height.
    pub fn start_at(&self, y: f64) -> f64 {
        stock::beginning(self.run.strip, self.start, y)
    }

    pub fn best_cost(&self) -> Cost {
        self.best_cost
    }

    /// Where an object ends. One that has no room counts as beyond all others.
    pub fn end(&self, object: &Object) -> f64 {
        if object.is_placed { self.nesting.end(object) } else { f64::INFINITY }
    }

    /// Steps 1 and 2: the optimum from a random arrangement, or the first time from the run's own start.
    pub fn first(&mut self) -> Optimum {
        self.best_cost = Cost::WORST;
        let mut objects = self.scatter();
        if !self.has_all_pieces() {
            // Deep among fixed parts, an object would be pushed every way at once.
            self.nesting.separate(&mut objects, self.start);
        } else if let Some(start) = (self.runs == 0).then(|| self.run.start_arrangement()).flatten() {
            for (object, &piece) in objects.iter_mut().zip(self.pieces) {
                object.pose = start[piece].unwrap_or(object.pose);
            }
        }
        self.minimise(objects)
    }

    /// The pieces at random poses.
    pub fn scatter(&mut self) -> Vec<Object> {
        let strip = self.run.strip;
        let pieces = self.pieces;
        let area: f64 = self.pieces.iter().map(|&piece| strip.shape_of(piece).outline.area()).sum();
        let length = stock::end_of_area(strip, self.start, area / START_DENSITY) - self.start;
        let scatter = |&piece: &usize| {
            let at = Point::new(
                self.start + self.random.random::<f64>() * length,
                self.random.random::<f64>() * strip.width(),
            );
            let turned = Pose::new(at, Angle::degrees(self.random.random_range(0.0..360.0)));
            let mut object = Object::new(strip.pieces()[piece], turned);
            self.redraw_choices(&mut object);
            object
        };
        pieces.iter().map(scatter).collect()
    }

    /// Draws anew what the solver cannot change: a listed angle or one of the ranges, and the side that faces up.
    pub fn redraw_choices(&mut self, object: &mut Object) {
        let shape = self.shape(object);
        if let Some(&angle) = shape.rotation.listed().and_then(|angles| angles.choose(&mut self.random)) {
            object.pose.rotation = angle;
        }
        object.pose.mirrored = shape.mirror && self.random.random();
    }

    /// One step: a run of the solver. Once the budget is spent, the objects are only separated.
    pub fn minimise(&mut self, mut objects: Vec<Object>) -> Optimum {
        if !self.is_over() {
            let run = self.run;
            let runs = self.runs;
            self.nesting.minimise(&mut objects, &|| run.is_over(runs));
            // A run that has jammed goes on once more, from where the overlapping objects have slid to.
            if self.nesting.separate(&mut objects, self.start) > 0 {
                self.nesting.minimise(&mut objects, &|| run.is_over(runs));
            }
            self.runs += 1;
        }
        self.nesting.separate(&mut objects, self.start);
        let missing = || objects.iter().filter(|object| !object.is_placed).map(|object| self.shape(object));
        let cost = Cost {
            missing_priority: missing().map(|shape| shape.priority).max(),
            missing_worth: missing().map(|shape| shape.worth).sum(),
            placed: self.nesting.cost(&objects),
        };
        let ends = objects.iter().filter(|object| object.is_placed).map(|object| self.nesting.end(object));
        let by_length = Cost { placed: ends.fold(0.0, f64::max), ..cost };
        if by_length < self.shortest_cost && (!self.has_all_pieces() || self.offer(&objects)) {
            self.shortest_cost = by_length;
            self.shortest = objects.clone();
        }
        if cost < self.best_cost {
            self.best_cost = cost;
        }
        Optimum { objects, cost, length: by_length }
    }

    fn offer(&self, objects: &[Object]) -> bool {
        let mut arrangement = vec![None; self.pieces.len()];
        for (object, &piece) in objects.iter().zip(self.pieces) {
            arrangement[piece] = object.is_placed.then_some(object.pose);
        }
        self.run.offer(&arrangement)
    }

    fn has_all_pieces(&self) -> bool {
        self.pieces.len() == self.run.strip.pieces().len()
    }

    fn shape(&self, object: &Object) -> &'r Shape {
        &self.run.strip.shapes()[object.shape]
    }
}
