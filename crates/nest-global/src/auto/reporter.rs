//! Hands results to the exact check, no more often than the search can afford.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use super::bodies::catalog::Catalog;
use super::bodies::packing::Packing;
use super::solution::Solution;
use super::tuning;
use crate::search::run::Run;
use crate::search::score::Score;

pub(crate) struct Reporter<'a> {
    run: &'a Run<'a>,
    catalog: &'a Catalog<'a>,
    due: Mutex<Instant>,
    /// What a solution with tilted parts must beat.
    pub tilt_bar: Option<Score>,
}

impl<'a> Reporter<'a> {
    pub fn new(run: &'a Run<'a>, catalog: &'a Catalog<'a>) -> Self {
        Self { run, catalog, due: Mutex::new(Instant::now()), tilt_bar: None }
    }

    pub fn least_sheets(&self) -> Option<usize> {
        self.run.record.least_sheets
    }

    /// Reports the end of a phase.
    pub fn result(&self, solution: &Solution) {
        self.offer(solution, None);
    }

    /// Reports a solution that no kernel has vouched for, and returns whether it is valid.
    pub fn accepts(&self, solution: &Solution) -> bool {
        self.run.record.offer(solution.layout(self.catalog, None))
    }

    /// Reports a step on the way, with `last` in place of the last sheet, if a report is due.
    pub fn progress(&self, solution: &Solution, last: Option<&Packing>) {
        let mut due = self.due.lock().unwrap_or_else(PoisonError::into_inner);
        let started = Instant::now();
        // A target must end the search at the first layout that reaches it.
        if started >= *due || self.run.record.has_target() {
            self.offer(solution, last);
            *due = started + started.elapsed() * tuning::SEARCH_PER_CHECK;
        }
    }

    fn offer(&self, solution: &Solution, last: Option<&Packing>) {
        let is_square = solution.keeps_to_orientations() && last.is_none_or(Packing::keeps_to_orientations);
        let score = || solution.score_with_end(self.catalog, last.map_or_else(|| solution.end(), Packing::end));
        if !is_square && self.tilt_bar.as_ref().is_some_and(|bar| !score().beats(bar)) {
            return;
        }
        let layout = solution.layout(self.catalog, last);
        // A check takes time, so only tests have it look at layouts that would not be kept.
        if cfg!(debug_assertions) || self.run.record.is_beaten_by(&layout) {
            let is_valid = self.run.record.offer(layout);
            debug_assert!(is_valid, "the search accepted a layout that the exact check refuses");
        }
    }
}
