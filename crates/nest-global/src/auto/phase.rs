use std::time::Duration;

use crate::search::budget::{Budget, SECONDS_PER_MOVE};
use crate::search::run::Run;

/// A share of a run's budget. Its steps count from zero.
pub(crate) struct Phase<'a> {
    run: &'a Run<'a>,
    budget: Budget,
}

impl<'a> Phase<'a> {
    /// A phase that starts now and takes `share` of the run.
    pub fn new(run: &'a Run<'a>, share: f64) -> Self {
        Self { run, budget: run.budget.slice(share) }
    }

    /// A phase of `share` of the run that, by the clock, ends when `until` of the run is gone.
    pub fn until(run: &'a Run<'a>, share: f64, until: f64) -> Self {
        Self::new(run, if run.budget.steps.is_some() { share } else { (until - run.budget.spent(0)).max(0.0) })
    }

    /// A phase that starts now and takes `share` of this one.
    pub fn part(&self, share: f64) -> Self {
        Self { run: self.run, budget: self.budget.slice(share) }
    }

    /// The last part of this phase: `share` of its steps, or all the time that is left.
    pub fn rest(&self, share: f64) -> Self {
        self.part(if self.is_repeatable() { share } else { 1.0 })
    }

    /// The share that is gone when a thread has made `steps`.
    pub fn spent(&self, steps: u64) -> f64 {
        if self.run.record.is_on_target() { 1.0 } else { self.budget.spent(steps) }
    }

    /// Its time by the clock, if it has a limit.
    pub fn time(&self) -> Option<Duration> {
        self.budget.time
    }

    /// Whether the whole run is out of time, cancelled or on target.
    pub fn is_run_over(&self) -> bool {
        self.run.is_over(0)
    }

    /// About how many moves a thread makes in all of it.
    pub fn moves(&self) -> f64 {
        self.moves_that_take(SECONDS_PER_MOVE)
    }

    /// The same for moves of so many `seconds` each.
    pub fn moves_that_take(&self, seconds: f64) -> f64 {
        let by_clock = self.budget.time.map_or(0.0, |time| time.as_secs_f64() / seconds);
        self.budget.steps.map_or(by_clock, |steps| steps as f64)
    }

    /// Whether the result must not depend on the speed of the threads.
    pub fn is_repeatable(&self) -> bool {
        self.budget.steps.is_some()
    }
}
