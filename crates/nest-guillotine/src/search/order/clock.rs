use std::sync::atomic::Ordering;
use std::time::Instant;

use crate::Budget;

/// What one thread has spent of a budget.
pub(super) struct Clock<'a> {
    budget: &'a Budget,
    started: Instant,
    pub steps: u64,
}

impl<'a> Clock<'a> {
    pub fn new(budget: &'a Budget, started: Instant) -> Self {
        Self { budget, started, steps: 0 }
    }

    /// Whether this `share` of the budget is spent. With a limit on steps the time only ever ends the whole search.
    pub fn is_past(&self, share: f64) -> bool {
        let share_of_time = if self.budget.steps.is_some() { 1.0 } else { share };
        self.budget.steps.is_some_and(|steps| self.steps as f64 >= share * steps as f64)
            || self.budget.time.is_some_and(|time| self.started.elapsed() >= time.mul_f64(share_of_time))
            || self.budget.cancel.load(Ordering::Relaxed)
    }
}
