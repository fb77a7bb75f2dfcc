use rand::seq::SliceRandom;

use super::difficulty::Difficulty;
use super::tuning;
use super::{Overlap, Space};
use crate::search::random::Random;

/// Far beyond any weight that still tells pairs apart, and far below overflow.
const HEAVIEST: f32 = 1e12;

/// What a body remembers of another. Pairs that neither overlap nor carry weight have no link.
#[derive(Debug, Clone, Copy)]
struct Link {
    other: usize,
    cost: f32,
    weight: f32,
}

/// Removes overlap from a [`Space`] at a fixed length, a sweep at a time.
#[derive(Debug, Default)]
pub struct Separator {
    links: Vec<Vec<Link>>,
    movable: usize,
    /// The weights as the moving body sees them. Between moves, each body's own factor.
    row: Vec<f32>,
    factors: Vec<f32>,
    difficulty: Option<Difficulty>,
    found: Vec<Overlap>,
    order: Vec<usize>,
    changed: Vec<usize>,
    /// Moves made so far.
    pub steps: u64,
    /// How fast weights grow, as a multiple of the usual rate, if not at that.
    pub heat: Option<f32>,
}

impl Separator {
    /// Makes movers shun the bodies that are hard to place. Bodies must keep their indices from here on.
    pub fn learn_difficulty(&mut self) {
        self.difficulty = Some(Difficulty::default());
    }

    /// Forgets the weights of all pairs, and measures the space afresh.
    pub fn reset(&mut self, space: &mut impl Space) {
        let (bodies, movable) = space.body_counts();
        self.links.resize(bodies, Vec::new());
        self.links.iter_mut().for_each(Vec::clear);
        self.row.resize(bodies, 1.0);
        self.factors.resize(bodies, 1.0);
        self.movable = movable;
        self.remeasure(space);
    }

    /// Measures the space afresh, and keeps the weights.
    pub fn remeasure(&mut self, space: &mut impl Space) {
        for body in 0..self.movable {
            self.measure(space, body);
        }
    }

    /// Moves each overlapping body once, in random order, then reweights. Returns the unweighted overlap that is left.
    pub fn sweep(&mut self, space: &mut impl Space, random: &mut Random, stop: &dyn Fn(u64) -> bool) -> f64 {
        let mut order = std::mem::take(&mut self.order);
        order.clear();
        order.extend((0..self.movable).filter(|&body| is_overlapping(&self.links[body])));
        order.shuffle(random);
        // Even an idle sweep counts, so that a budget of steps always ends.
        self.steps += u64::from(order.is_empty());
        for (rank, &body) in order.iter().enumerate() {
            // A budget of a few steps is meant for moves that take long.
            let looks_at_budget = rank % 64 == 63 || (rank > 0 && self.steps < 64);
            if looks_at_budget && stop(self.steps) {
                break;
            }
            if is_overlapping(&self.links[body]) {
                for link in &self.links[body] {
                    self.row[link.other] *= link.weight;
                }
                space.relocate(body, &self.row);
                for link in &self.links[body] {
                    self.row[link.other] = self.factors[link.other];
                }
                if !space.has_stayed() {
                    self.measure(space, body);
                }
                space.also_changed(&mut self.changed);
                while let Some(other) = self.changed.pop() {
                    self.measure(space, other);
                }
                self.steps += 1;
            }
        }
        self.order = order;
        if let Some(difficulty) = &mut self.difficulty {
            difficulty.learn(|body| is_overlapping(&self.links[body]), &mut self.factors[..self.movable]);
            self.row.copy_from_slice(&self.factors);
        }
        self.reweight()
    }

    fn measure(&mut self, space: &mut impl Space, body: usize) {
        for index in 0..self.links[body].len() {
            let Link { other, cost, .. } = self.links[body][index];
            if cost > 0.0 {
                self.set_cost(body, other, 0.0);
            }
        }
        self.found.clear();
        space.overlaps(body, &mut self.found);
        for index in 0..self.found.len() {
            let Overlap { other, cost } = self.found[index];
            self.set_cost(body, other, (cost as f32).max(f32::MIN_POSITIVE));
        }
    }

    fn set_cost(&mut self, first: usize, second: usize, cost: f32) {
        for (body, other) in [(first, second), (second, first)] {
            match self.links[body].iter_mut().find(|link| link.other == other) {
                Some(link) => link.cost = cost,
                None => self.links[body].push(Link { other, cost, weight: 1.0 }),
            }
        }
    }

    fn reweight(&mut self) -> f64 {
        let heated = |growth: f32| 1.0 + (growth - 1.0) * self.heat.unwrap_or(1.0);
        let least_growth = heated(tuning::LEAST_GROWTH.get());
        let most_growth = heated(tuning::MOST_GROWTH.get());
        let decay = tuning::DECAY.get();
        let (worst, total) = self.links.iter().flatten().fold((0.0_f32, 0.0), |(worst, total), link| {
            (if link.cost > worst { link.cost } else { worst }, total + f64::from(link.cost))
        });
        for links in &mut self.links {
            links.retain_mut(|link| {
                let factor = if link.cost > 0.0 {
                    least_growth + (most_growth - least_growth) * (link.cost / worst)
                } else {
                    decay
                };
                link.weight = (link.weight * factor).min(HEAVIEST);
                link.weight > 1.0
            });
        }
        total / 2.0
    }
}

fn is_overlapping(links: &[Link]) -> bool {
    links.iter().any(|link| link.cost > 0.0)
}
