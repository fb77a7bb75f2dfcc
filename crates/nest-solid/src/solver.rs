use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use nest_global::Settings;

use crate::search::{self, Goal, Observer, Request};
use crate::{Job, Outcome, SolveError, Strategy};

/// A search and its settings. By default: [`Strategy::Auto`] for 10 seconds on every core, with seed 0.
#[derive(Default)]
pub struct Solver<'a> {
    strategy: Strategy,
    settings: Settings,
    target: Option<f64>,
    observer: Option<Box<Observer<'a>>>,
}

impl<'a> Solver<'a> {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses how overlap is measured and removed.
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.strategy = strategy;
        self
    }

    /// Limits the time, set-up included. A first layout is always completed.
    pub fn time(mut self, time: Duration) -> Self {
        self.settings.time = Some(time);
        self
    }

    /// Limits the moves of each thread, and lifts the default time limit.
    /// The same seed, steps and threads give the same layout.
    pub fn steps(mut self, steps: u64) -> Self {
        self.settings.steps = Some(steps);
        self
    }

    /// Ends the search at this [density](crate::Layout::density), from 0 to 1.
    pub fn target(mut self, density: f64) -> Self {
        self.target = Some(density);
        self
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

    /// Shows `observer` ever better layouts, each of which has passed the check. The search waits for it.
    pub fn on_improvement(mut self, observer: impl Fn(&Outcome) + Send + Sync + 'a) -> Self {
        self.observer = Some(Box::new(observer));
        self
    }

    /// Packs `job` into as few builds as it can, and the last of them as low as it can.
    /// Parts that are too large for the container stay [unplaced](crate::Layout::unplaced).
    pub fn solve(&self, job: &Job) -> Result<Outcome, SolveError> {
        self.run(job, Goal::Lowest { density: self.target })
    }

    /// Scatters all parts at random below `height`, in one build, and moves them until none overlap.
    pub fn fit(&self, job: &Job, height: f64) -> Result<Outcome, SolveError> {
        self.run(job, Goal::Within { height })
    }

    fn run(&self, job: &Job, goal: Goal) -> Result<Outcome, SolveError> {
        let settings = &self.settings;
        let request =
            Request { strategy: self.strategy, goal, settings, started: Instant::now(), budget: settings.budget() };
        job.validate()?;
        self.settings
            .pool()
            .map_err(SolveError::Threads)?
            .install(|| search::run(job, &request, self.observer.as_deref()))
    }
}
