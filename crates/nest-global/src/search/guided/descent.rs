use rand::RngExt;

use super::failures::{Failure, Failures};
use super::{Found, Pace, Separator, Space, tuning};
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
    pace: Pace,
    /// The share of the best length that is cut off next.
    cut: f64,
    /// The length that attempts are made at.
    length: f64,
    /// The least overlap of the present attempt, and the state that had it.
    nearest: (f64, S::State),
    sweeps_without_gain: u32,
    failures: Failures<S::State>,
    /// The failures that other threads have not seen, if there are such threads.
    unshared: Option<Vec<Failure<S::State>>>,
    is_late: bool,
}

impl<'s, S: Space> Descent<'s, S> {
    /// A search that starts from `best`, and has nothing left to find at a length of `floor`.
    pub fn new(space: &'s mut S, random: Random, best: Found<S::State>, floor: f64) -> Self {
        let mut descent = Self {
            space,
            random,
            separator: Separator::default(),
            floor,
            pace: Pace::default(),
            cut: tuning::EASY_CUT.get(),
            length: best.length,
            nearest: (f64::INFINITY, best.state.clone()),
            best,
            sweeps_without_gain: 0,
            failures: Failures::new(),
            unshared: None,
            is_late: false,
        };
        descent.cut_best();
        descent
    }

    pub fn with_pace(self, pace: Pace) -> Self {
        Self { pace, ..self }
    }

    /// Starts with a cut of this share of the length, for a state that is known to be tight.
    pub fn with_first_cut(mut self, cut: f64) -> Self {
        self.cut = cut.max(self.pace.cut);
        self.cut_best();
        self
    }

    /// Ends an attempt after at most this many sweeps without gain, for a search that has little time.
    pub fn with_patience(mut self, sweeps: u32) -> Self {
        self.pace.patience = sweeps.max(tuning::EASY_PATIENCE.get()).min(self.pace.patience);
        self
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

    /// Takes a state for the best if it is shorter, and returns whether the search has gone on to a new length.
    pub fn adopt(&mut self, found: &Found<S::State>) -> bool {
        if found.length >= self.best.length {
            return false;
        }
        self.best = found.clone();
        // A small gain is not worth the attempts that are under way.
        let left_of_cut = (1.0 - self.length / found.length) / self.pace.cut;
        let moves_on = self.is_easy() || self.is_late || left_of_cut < self.pace.near_enough;
        if moves_on {
            self.cut_best();
        }
        moves_on
    }

    /// Whether there are failures that other threads have not seen.
    pub(super) fn has_unshared_failures(&self) -> bool {
        self.unshared.as_ref().is_some_and(|unshared| !unshared.is_empty())
    }

    /// Adds this thread's new failures to those of `all` threads, and starts its next attempts from these.
    pub(super) fn share_failures(&mut self, all: &mut Failures<S::State>) {
        for failure in self.unshared.get_or_insert_default().drain(..) {
            all.add(failure, &self.pace);
        }
        if all.count() != self.failures.count() {
            self.failures.clone_from(all);
        }
    }

    /// Makes one sweep. `spent` maps the steps made to the share of the budget that is gone.
    pub fn advance(&mut self, spent: &dyn Fn(u64) -> f64) {
        let overlap = self.separator.sweep(self.space, &mut self.random, &|steps| spent(steps) >= 1.0);
        let steps = self.steps();
        let stop = || spent(steps) >= 1.0;
        if overlap == 0.0 {
            if let Some(found) = self.space.finish(self.best.length, !self.is_easy(), &stop) {
                self.adopt(&found);
                return;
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
        if self.has_failed() {
            self.give_up(spent(steps), &stop);
        }
    }

    fn has_failed(&self) -> bool {
        if self.is_easy() {
            return self.sweeps_without_gain > tuning::EASY_PATIENCE.get();
        }
        let share = f64::from(self.sweeps_without_gain) / f64::from(self.pace.patience);
        let is_hopeless = || !self.is_late && !self.failures.would_keep(self.nearest.0, self.length, &self.pace);
        share > 1.0 || (share > self.pace.hopeless_after && is_hopeless())
    }

    fn is_easy(&self) -> bool {
        self.cut > self.pace.cut
    }

    /// Ends an attempt and begins another.
    fn give_up(&mut self, spent: f64, stop: &dyn Fn() -> bool) {
        self.separator.heat = Some(self.pace.heat_at(spent));
        self.is_late = spent > self.pace.late;
        if self.is_easy() {
            self.cut = (self.cut / 2.0).max(self.pace.cut);
            return self.cut_best();
        }
        if self.rescue(stop).is_some_and(|found| self.adopt(&found)) {
            return;
        }
        if self.is_late {
            self.cut = self.pace.cut * (0.05 + 0.5 * (1.0 - spent) / (1.0 - self.pace.late));
            return self.cut_best();
        }
        let failure = Failure { state: self.nearest.1.clone(), length: self.length, overlap: self.nearest.0 };
        if let Some(unshared) = &mut self.unshared {
            unshared.push(failure.clone());
        }
        self.failures.add(failure, &self.pace);
        self.kick_a_failure();
    }

    /// What the space can make of the attempt's nearest state, if that is worth trying.
    fn rescue(&mut self, stop: &dyn Fn() -> bool) -> Option<Found<S::State>> {
        if !self.is_late && self.failures.nearer_than(self.nearest.0, self.length) >= tuning::RESCUED_RANKS.get() {
            return None;
        }
        self.space.restore(&self.nearest.1);
        self.space.finish(self.best.length * (1.0 - tuning::RESCUE_GAIN.get()), true, stop)
    }

    fn kick_a_failure(&mut self) {
        if let Some(failure) = self.failures.draw(&mut self.random) {
            self.space.restore(&failure.state);
            // Another thread may be ahead. Spaces need not know how to grow.
            self.length = self.length.min(failure.length);
            if failure.length > self.length {
                self.space.cut(self.length);
            }
        }
        self.space.disturb();
        if self.random.random_bool(self.pace.second_kick) {
            self.space.disturb();
        }
        self.begin_attempt();
    }

    fn cut_best(&mut self) {
        self.length = (self.best.length * (1.0 - self.cut)).max(self.floor);
        self.space.restore(&self.best.state);
        self.space.cut(self.length);
        self.begin_attempt();
    }

    fn begin_attempt(&mut self) {
        self.separator.reset(self.space);
        self.nearest = (f64::INFINITY, self.space.state().clone());
        self.sweeps_without_gain = 0;
    }
}
