//! When a search without an iteration limit should start afresh.
//!
//! The cost function goes on falling long after the length has stopped, as it draws small parts to the strip's start.

use super::search::Cost;

/// A layout that is shorter by less than this share is no progress.
const LEAST_GAIN: f64 = 0.002;

/// The progress since a random start, in runs of the solver.
pub(super) struct Progress {
    shortest: Cost,
    runs: u64,
    last_gain: u64,
    /// About twice the number of different swaps.
    patience: u64,
}

impl Progress {
    pub fn new(length: Cost, objects: usize) -> Self {
        Self { shortest: length, runs: 0, last_gain: 0, patience: (objects * objects) as u64 }
    }

    pub fn note(&mut self, length: Cost) {
        self.runs += 1;
        if length < self.shortest.less_by(LEAST_GAIN) {
            self.shortest = length;
            self.last_gain = self.runs;
        }
    }

    /// Whether it has gone without a gain for as long as it took to make the last, and for its patience.
    pub fn has_stopped(&self) -> bool {
        self.runs - self.last_gain > self.last_gain.max(self.patience)
    }
}
