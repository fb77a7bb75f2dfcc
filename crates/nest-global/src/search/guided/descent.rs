use rand::RngExt;

use super::tuning;
use super::{Found, Separator, Space};
use crate::search::random::Random;

/// Whether `length` is as near to `floor` as rounding in the states lets it get.
pub fn is_at_floor(length: f64, floor: f64) -> bool {
    length <= floor * (1.0 + 1e-5)
}

/// One thread's search for ever shorter states.
pub struct Descent<'s, S: Space> {
    space: &'s mut S,
    random: Random,
    separator: Separator,
    best: Found<S::State>,
    /// No state can be shorter.
    floor: f64,
    /// The share of the length that the present attempt cuts off.
    cut: f64,
    /// The least overlap of the present attempt, and the state that had it.
    nearest: (f64, S::State),
    sweeps_without_gain: u32,
    /// How many of those end an attempt.
    patience: u32,
    /// The nearest states of the failed attempts at this length, the least overlap first.
    failures: Vec<(f64, S::State)>,
}

impl<'s, S: Space> Descent<'s, S> {
    /// A search that starts from `best`, and has nothing left to find at a length of `floor`.
    pub fn new(space: &'s mut S, random: Random, best: Found<S::State>, floor: f64) -> Self {
        let nearest = (f64::INFINITY, best.state.clone());
        let separator = Separator::default();
        let failures = Vec::new();
        let cut = tuning::EASY_CUT.get();
        let mut descent = Self {
            space,
            random,
            separator,
            best,
            floor,
            cut,
            nearest,
            sweeps_without_gain: 0,
            patience: tuning::PATIENCE.get(),
            failures,
        };
        descent.cut_best();
        descent
    }

    /// Starts with a cut of this share of the length, for a state that is known to be tight.
    pub fn with_first_cut(mut self, cut: f64) -> Self {
        self.cut = cut.max(tuning::CUT.get());
        self.cut_best();
        self
    }

    /// Ends an attempt after at most this many sweeps without gain, for a search that has little time.
    pub fn with_patience(self, sweeps: u32) -> Self {
        Self { patience: sweeps.clamp(tuning::EASY_PATIENCE.get(), tuning::PATIENCE.get()), ..self }
    }

    /// Learns which bodies are hard to place, so that movers push the easy ones aside instead.
    pub fn learning_difficulty(mut self) -> Self {
        self.separator.learn_difficulty();
        self
    }

    /// The shortest state so far.
    pub fn best(&self) -> &Found<S::State> {
        &self.best
    }

    /// The moves made so far.
    pub fn steps(&self) -> u64 {
        self.separator.steps
    }

    /// Whether no shorter state can exist.
    pub fn is_done(&self) -> bool {
        is_at_floor(self.best.length, self.floor)
    }

    /// Goes on from another thread's state, if that is shorter.
    pub fn adopt(&mut self, found: &Found<S::State>) {
        if found.length < self.best.length {
            self.best = found.clone();
            self.cut_best();
        }
    }

    /// Makes one sweep, and returns whether it gave a shorter state.
    /// `spent` maps the steps made to the share of the budget that is gone.
    pub fn advance(&mut self, spent: &dyn Fn(u64) -> f64) -> bool {
        let overlap = self.separator.sweep(self.space, &mut self.random, &|steps| spent(steps) >= 1.0);
        let steps = self.steps();
        let stop = || spent(steps) >= 1.0;
        let is_easy = self.cut > tuning::CUT.get();
        if overlap == 0.0 {
            if let Some(found) = self.space.finish(self.best.length, !is_easy, &stop) {
                self.adopt(&found);
                return true;
            }
            // The space has learnt of an overlap that it had missed.
            self.separator.remeasure(self.space);
        } else if overlap < self.nearest.0 {
            if overlap < 0.98 * self.nearest.0 {
                self.sweeps_without_gain = 0;
            }
            self.nearest.0 = overlap;
            self.nearest.1.clone_from(self.space.state());
        }
        self.sweeps_without_gain += 1;
        let patience = if is_easy { tuning::EASY_PATIENCE.get() } else { self.patience };
        self.sweeps_without_gain > patience && self.give_up(spent(steps), &stop)
    }

    /// Ends an attempt and begins another. Returns whether its nearest state could be made into a shorter one.
    fn give_up(&mut self, spent: f64, stop: &dyn Fn() -> bool) -> bool {
        let usual = tuning::CUT.get();
        if self.cut > usual {
            self.cut = (self.cut / 2.0).max(usual);
            self.cut_best();
            return false;
        }
        let rank = self.failures.partition_point(|(overlap, _)| *overlap < self.nearest.0);
        if rank < tuning::RESCUED_RANKS.get() {
            self.space.restore(&self.nearest.1);
            if let Some(found) = self.space.finish(self.best.length * (1.0 - tuning::RESCUE_GAIN.get()), true, stop) {
                tracing::trace!("rescued");
                self.adopt(&found);
                return true;
            }
        }
        let late = tuning::LATE.get();
        if spent > late {
            self.cut = usual * (0.05 + 0.5 * (1.0 - spent) / (1.0 - late));
            self.cut_best();
            return false;
        }
        self.failures.insert(rank, self.nearest.clone());
        self.failures.truncate(tuning::KEPT_FAILURES.get());
        let choice = (self.random.random::<f64>().powi(2) * self.failures.len() as f64) as usize;
        self.space.restore(&self.failures[choice].1);
        self.space.disturb();
        self.begin_attempt();
        false
    }

    fn cut_best(&mut self) {
        self.space.restore(&self.best.state);
        self.space.cut((self.best.length * (1.0 - self.cut)).max(self.floor));
        self.failures.clear();
        self.begin_attempt();
    }

    fn begin_attempt(&mut self) {
        self.separator.reset(self.space);
        self.nearest = (f64::INFINITY, self.space.state().clone());
        self.sweeps_without_gain = 0;
    }
}
