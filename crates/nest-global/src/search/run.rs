use nest_geom::Pose;
use nest_stock::{Arrangement, Layout, Strip};
use rand::SeedableRng;

use crate::search::budget::Budget;
use crate::search::random::Random;
use crate::search::record::Record;
use crate::search::shelves;

/// All that a strategy is given. It runs inside a rayon pool of `threads` threads.
pub(crate) struct Run<'a> {
    pub strip: &'a Strip,
    /// A valid layout to improve, which may leave parts unplaced.
    pub start: Option<&'a Layout>,
    pub threads: usize,
    pub seed: u64,
    pub budget: Budget,
    pub record: &'a Record<'a>,
}

impl Run<'_> {
    /// The same run, but ending early enough for its last layout to be checked as the best one was.
    pub fn leaving_time_to_check(&self) -> Self {
        let time = self.budget.time.map(|time| time.saturating_sub(2 * self.record.check_time()));
        Self { budget: Budget { time, ..self.budget.clone() }, ..*self }
    }

    /// Ends a search that had too little time for a layout of its own.
    pub fn fall_back_on_boxes(&self) {
        if self.record.best().is_none() {
            tracing::warn!("the search ended before its first layout, so the parts' boxes are only stacked in columns");
            self.offer(&shelves::arrange(self.strip));
        }
    }

    /// The layout to improve, on the strip.
    pub fn start_arrangement(&self) -> Option<Arrangement> {
        self.start.map(|layout| self.strip.arrangement(layout))
    }

    /// An independent generator for each `stream`, such as a thread's index.
    pub fn random(&self, stream: u64) -> Random {
        Random::seed_from_u64(self.seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(stream))
    }

    /// Whether a thread that has made `steps` must return: the budget is spent, or the target is reached.
    pub fn is_over(&self, steps: u64) -> bool {
        self.record.is_on_target() || self.budget.spent(steps) >= 1.0
    }

    /// Puts an arrangement to the exact check and returns whether it passed. The best that passes is the result.
    pub fn offer(&self, arrangement: &[Option<Pose>]) -> bool {
        self.record.offer(self.strip.layout(arrangement))
    }
}
