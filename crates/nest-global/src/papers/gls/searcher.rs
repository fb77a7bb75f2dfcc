//! The paper's outer loop (section 3) on one thread: shorten the strip, then remove the overlap.
//!
//! While stock is short, the same loop adds one unplaced piece at a time instead.

use nest_geom::Point;
use rand::RngExt;

use super::catalog::{Catalog, Position};
use super::guided::Guided;

use super::solution::Solution;
use super::tuning::*;
use crate::search::random::Random;
use crate::search::run::Run;
use crate::search::simd::clamp;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Goal {
    /// To be chosen.
    Open,
    Shorten,
    Add,
}

pub(super) struct Searcher<'a> {
    catalog: &'a Catalog<'a>,
    guided: Guided<'a>,
    pub best: Solution,
    pub steps: u64,
    goal: Goal,
    /// The step at which the goal is given up or eased.
    deadline: u64,
    /// The share of the length to take off while that is easy.
    bold_cut: f64,
    /// Unplaced pieces still to try in this pass, the next one last.
    waiting: Vec<usize>,
    passes: u32,
}

impl<'a> Searcher<'a> {
    pub fn new(catalog: &'a Catalog<'a>, start: Solution, random: Random) -> Self {
        let guided = Guided::new(catalog, random);
        let goal = Goal::Open;
        let waiting = Vec::new();
        let mut searcher =
            Self { catalog, guided, best: start, steps: 0, goal, deadline: 0, bold_cut: FIRST_CUT, waiting, passes: 0 };
        searcher.queue_unplaced();
        searcher
    }

    /// Searches until it has done `work` more, or the run is over.
    pub fn advance(&mut self, run: &Run<'_>, work: u64) {
        let until = self.guided.placement.work + work;
        while self.guided.placement.work < until && !run.is_over(self.steps) {
            if self.goal == Goal::Open {
                self.choose_goal(run.budget.spent(self.steps));
            } else if self.guided.is_solved() {
                self.keep();
            } else if self.steps >= self.deadline {
                self.give_way(run.budget.spent(self.steps));
            } else {
                self.guided.step();
            }
            self.guided.placement.work += LEAST_WORK;
            self.steps = self.guided.placement.work / WORK_PER_STEP;
        }
    }

    /// Takes `leader` as its best, and starts again from there unless its own goal would still beat it.
    pub fn follow(&mut self, leader: &Solution) {
        let is_ahead = self.goal == Goal::Shorten && self.guided.placement.length < leader.length;
        if !is_ahead || leader.places_more_than(&self.best) || self.best.beats(leader) {
            self.goal = Goal::Open;
        }
        self.best.clone_from(leader);
    }

    fn choose_goal(&mut self, spent: f64) {
        self.guided.restore(&self.best.positions);
        self.guided.placement.work += self.best.positions.len() as u64;
        while self.waiting.pop_if(|piece| self.best.positions[*piece].is_some()).is_some() {}
        match self.waiting.last() {
            Some(&piece) => self.add(piece),
            None => self.shorten(spent),
        }
    }

    fn cut(&self, spent: f64) -> f64 {
        self.bold_cut.max(EARLY_CUT * (LATE_CUT / EARLY_CUT).powf(spent))
    }

    fn patience(&self, spent: f64) -> u64 {
        let each = if self.bold_cut >= self.cut(spent) { BOLD_PATIENCE } else { PATIENCE };
        each * self.best.positions.len() as u64
    }

    fn shorten(&mut self, spent: f64) {
        let length = self.best.length * (1.0 - self.cut(spent));
        self.guided.placement.length = length;
        (self.goal, self.deadline) = (Goal::Shorten, self.steps + self.patience(spent));
        for piece in 0..self.best.positions.len() {
            let Some(position) = self.best.positions[piece] else { continue };
            match self.fitted(piece, position) {
                Some(fitted)
                    if fitted.orientation == position.orientation
                        && fitted.at.distance(position.at) <= self.catalog.strip.tolerance() => {}
                Some(fitted) => self.guided.force(piece, fitted),
                None => {
                    // One piece alone sets the length.
                    self.bold_cut /= 2.0;
                    self.goal = Goal::Open;
                    return self.queue_unplaced();
                }
            }
        }
    }

    /// Drops a piece at a random place on the whole of the stock.
    fn add(&mut self, piece: usize) {
        let strip = self.catalog.strip;
        let last_bay = strip.bays().last().map_or(0.0, |bay| bay.bounds.min.x);
        let enough = self.best.length.max(last_bay) + strip.shape_of(piece).outline.bounds().size().length();
        let length = if strip.length().is_finite() { strip.length() } else { enough };
        self.guided.placement.length = length;
        let random = &mut self.guided.random;
        let at = Point::new(random.random::<f64>() * length, random.random::<f64>() * strip.width());
        let orientation = random.random_range(0..self.catalog.choices(piece));
        match self.fitted(piece, Position { orientation, at }) {
            Some(position) => {
                self.guided.force(piece, position);
                self.goal = Goal::Add;
                self.deadline = self.steps + (ADD_PATIENCE << self.passes.min(MOST_DOUBLINGS));
            }
            None => self.skip_shape(),
        }
    }

    /// The nearest position on the strip, in another orientation if it must be.
    fn fitted(&self, piece: usize, position: Position) -> Option<Position> {
        std::iter::once(position.orientation).chain(0..self.catalog.choices(piece)).find_map(|orientation| {
            Some(Position { orientation, at: clamp(position.at, &self.guided.placement.room(piece, orientation)?) })
        })
    }

    fn keep(&mut self) {
        let positions = self.guided.placement.positions().to_vec();
        let end = |(piece, position): (usize, &Option<Position>)| {
            position.map(|position| position.at.x + self.catalog.geometry(piece, position.orientation).bounds.max.x)
        };
        let length = positions.iter().enumerate().filter_map(end).fold(0.0, f64::max);
        let solution = Solution::new(self.catalog, positions, length);
        if solution.beats(&self.best) {
            self.best = solution;
        } else {
            self.queue_unplaced();
        }
        self.goal = Goal::Open;
    }

    /// Asks for less, after a goal has proved too hard.
    fn give_way(&mut self, spent: f64) {
        if self.goal == Goal::Add {
            self.goal = Goal::Open;
            return self.skip_shape();
        }
        self.bold_cut /= 2.0;
        self.queue_unplaced();
        if self.waiting.is_empty() {
            let length = self.best.length * (1.0 - self.cut(spent));
            self.guided.placement.length = self.guided.placement.length.max(length);
            self.deadline = self.steps + self.patience(spent);
        } else {
            self.goal = Goal::Open;
        }
    }

    /// Leaves all copies of the next waiting piece for a later pass.
    fn skip_shape(&mut self) {
        let shapes = self.catalog.strip.pieces();
        let skipped = self.waiting.last().map(|&piece| shapes[piece]);
        while self.waiting.pop_if(|piece| Some(shapes[*piece]) == skipped).is_some() {}
    }

    /// Starts a pass over the unplaced pieces, by priority and then by area.
    fn queue_unplaced(&mut self) {
        self.waiting = (0..self.best.positions.len()).filter(|&piece| self.best.positions[piece].is_none()).collect();
        let shape = |piece: &usize| self.catalog.strip.shape_of(*piece);
        self.waiting
            .sort_by(|a, b| shape(a).priority.cmp(&shape(b).priority).then(shape(a).area.total_cmp(&shape(b).area)));
        self.passes += 1;
    }
}
