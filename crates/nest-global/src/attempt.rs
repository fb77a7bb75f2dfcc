use nest_stock::{Job, Layout};
use rayon::ThreadPool;

use crate::search::detail::strip_within;
use crate::search::record::Record;
use crate::search::run::Run;
use crate::search::{bound, plan};
use crate::{Budget, Outcome, Strategy};

/// One run of a strategy, which keeps the spacing everywhere.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<'a> {
    pub strategy: Strategy,
    pub pool: &'a ThreadPool,
    pub seed: u64,
}

impl Attempt<'_> {
    /// Nests the job of `record`. `start` is a valid layout of it.
    pub fn run(&self, mut record: Record<'_>, start: Option<&Layout>, budget: Budget) -> Option<Outcome> {
        let job: &Job = record.job;
        let nothing = Layout::default();
        let earlier = start.unwrap_or(&nothing);
        let strip = strip_within(&budget, job, earlier, &plan::around(job, earlier));
        record.least_sheets = bound::least_sheets(job, &strip);
        if start.is_some() {
            record.offer(earlier.clone());
        }
        // Pins alone are part of the stock, and leave a strategy to make its own start.
        let start = start.filter(|layout| layout.placements().any(|placed| !placed.is_pinned));
        let threads = self.pool.current_num_threads();
        let run = Run { strip: &strip, start, threads, seed: self.seed, budget, record: &record };
        if !strip.pieces().is_empty() {
            self.pool.install(|| self.strategy.search(&run));
        }
        record.best()
    }
}
