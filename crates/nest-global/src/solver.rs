use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use nest_stock::{Checker, Fault, Job, JobError, Layout};

use crate::attempt::Attempt;
use crate::search::record::{Observer, Record};
use crate::{Outcome, Settings, Strategy, common};

/// Why a search gave no layout.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The job cannot be nested.
    #[error(transparent)]
    Job(#[from] JobError),
    /// The layout to start from fails the exact check.
    #[error("the layout to start from is not valid for this job: {0}")]
    BadStart(Box<Fault>),
    /// The budget ended before this strategy had a valid layout. [`Strategy::AUTO`] always has one.
    #[error("{0} found no valid layout within its budget")]
    NoLayout(Strategy),
    /// The system refused to start the threads.
    #[error("cannot start the search's threads: {0}")]
    Threads(String),
}

/// A search and its settings. By default: [`Strategy::AUTO`] for 10 seconds on every core, with seed 0.
#[derive(Default)]
pub struct Solver<'a> {
    strategy: Strategy,
    settings: Settings,
    target: Option<f64>,
    start: Option<Layout>,
    observer: Option<Box<Observer<'a>>>,
}

impl<'a> Solver<'a> {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the strategy.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Ends the search after this long, set-up included.
    pub fn time(mut self, time: Duration) -> Self {
        self.settings.time = Some(time);
        self
    }

    /// Ends the search after this many of the strategy's steps on each thread, and lifts the default time limit.
    /// The same seed, steps and threads give the same layout.
    pub fn steps(mut self, steps: u64) -> Self {
        self.settings.steps = Some(steps);
        self
    }

    /// Ends the search once all parts are placed at this [density](nest_stock::Summary::used_density), from 0 to 1.
    pub fn target(self, density: f64) -> Self {
        Self { target: Some(density), ..self }
    }

    /// Seeds the random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Sets the number of threads. Zero means one for each core.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Ends the search, with the best layout so far, once `flag` is set.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.settings.cancel = flag;
        self
    }

    /// Starts from a valid layout of the job, which may leave parts unplaced. The result is no worse.
    /// [Pinned](nest_stock::Placement::pinned) parts stay where they are, and the others are nested around them.
    pub fn start(self, layout: Layout) -> Self {
        Self { start: Some(layout), ..self }
    }

    /// Calls `observer` with each better layout. The search waits for it.
    pub fn on_improvement(self, observer: impl Fn(&Outcome) + Send + Sync + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// Nests `job`. When stock runs out, the layout leaves parts [unplaced](Layout::unplaced).
    ///
    /// For a job with [common cuts](Job::common_cuts), the strategy gets most of the time, and the rest goes to those.
    pub fn solve(&self, job: &Job) -> Result<Outcome, SolveError> {
        let budget = self.settings.budget();
        job.validate_for_search()?;
        let start = self.start.as_ref();
        let faults = start.map(|layout| Checker::new(job).allowing_unplaced().faults(layout)).unwrap_or_default();
        if let Some(fault) = faults.into_iter().next() {
            return Err(SolveError::BadStart(Box::new(fault)));
        }
        let pool = self.settings.pool().map_err(SolveError::Threads)?;
        let attempt = Attempt { strategy: self.strategy, pool: &pool, seed: self.settings.seed };
        let record = Record::new(job, budget.started, self.target, self.observer.as_deref());
        let best = if common::can_share(job) {
            common::search(attempt, record, start, budget)
        } else {
            attempt.run(record, start, budget)
        };
        best.ok_or(SolveError::NoLayout(self.strategy))
    }
}
