use std::time::{Duration, Instant};

use nest_sqp::{Effort, GradientModel, Nesting};
use nest_stock::{Job, Strip};

use crate::papers::sqp::{Search, batches, insert, swap};
use crate::search::budget::Budget;
use crate::search::plan;
use crate::search::record::Record;
use crate::search::run::Run;
use crate::{Outcome, SolveError, Strategy};

/// The thesis's experiments on one job. Each runs on the calling thread, and is repeatable.
///
/// ```
/// use nest_geom::Polygon;
/// use nest_global::thesis::Experiment;
/// use nest_stock::{Job, Part, Stock};
///
/// let wedge = Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)])?;
/// let job = Job::new("wedges", vec![Part::new("wedge", wedge).with_quantity(6)], vec![Stock::roll(6.0)]);
/// let experiment = Experiment::new(&job).seed(1);
/// let swap = experiment.swap(10)?;
/// let insert = experiment.insert(swap.sqp_runs)?;
/// assert_eq!(insert.sqp_runs, swap.sqp_runs);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Experiment<'a> {
    job: &'a Job,
    seed: u64,
}

/// The result of a strategy.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Trial {
    /// The best layout, which has passed the exact check.
    pub outcome: Outcome,
    /// How often the solver ran, the first run included.
    pub sqp_runs: u64,
}

/// What some iterations of the solver took.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Timing {
    /// The whole time.
    pub total: Duration,
    /// The part of it that went on gradients.
    pub gradients: Duration,
}

impl<'a> Experiment<'a> {
    /// Experiments on `job`, with seed 0.
    pub fn new(job: &'a Job) -> Self {
        Self { job, seed: 0 }
    }

    /// Seeds the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The swap strategy for so many of the thesis's iterations, of which the k-th runs the solver up to k times.
    ///
    /// A job that has to be nested in batches gets as many runs in all as those iterations could make.
    pub fn swap(&self, iterations: u64) -> Result<Trial, SolveError> {
        let most_runs = 1 + iterations.saturating_mul(iterations.saturating_add(1)) / 2;
        self.trial(Strategy::SQP_SWAP, most_runs, &|search| swap::search(search, iterations))
    }

    /// The insert strategy for so many runs of the solver.
    pub fn insert(&self, sqp_runs: u64) -> Result<Trial, SolveError> {
        self.trial(Strategy::SQP_INSERT, sqp_runs, &insert::search)
    }

    /// Times exactly so many iterations of the solver on all parts at once, from a random arrangement.
    /// Whenever the solver ends before that, it starts again from a new one.
    pub fn time_iterations(&self, iterations: usize, model: GradientModel) -> Result<Timing, SolveError> {
        self.with_run(0, |run| {
            let pieces: Vec<usize> = (0..run.strip.pieces().len()).collect();
            let mut search = Search::new(run, 0);
            let mut effort = Effort::default();
            let started = Instant::now();
            search.take_up(&pieces, 0.0, 0);
            while effort.iterations < iterations {
                let mut nesting = Nesting::new(run.strip).gradients(model).iterations(iterations - effort.iterations);
                match nesting.minimise(&mut search.scatter(), &|| false) {
                    Effort { iterations: 0, .. } => break,
                    made => effort += made,
                }
            }
            Timing { total: started.elapsed(), gradients: effort.gradient_time }
        })
    }

    fn trial(&self, name: Strategy, steps: u64, strategy: &dyn Fn(&mut Search<'_, '_>)) -> Result<Trial, SolveError> {
        let (sqp_runs, best) = self.with_run(steps, |run| (batches::search(run, 0, strategy), run.record.best()))?;
        Ok(Trial { outcome: best.ok_or(SolveError::NoLayout(name))?, sqp_runs })
    }

    fn with_run<T>(&self, steps: u64, act: impl FnOnce(&Run<'_>) -> T) -> Result<T, SolveError> {
        self.job.validate_for_search()?;
        let budget = Budget::new(None, Some(steps), Default::default());
        let record = Record::new(self.job, budget.started, None, None);
        let strip = Strip::new(self.job, &plan::cheapest_first(self.job));
        Ok(act(&Run { strip: &strip, start: None, threads: 1, seed: self.seed, budget, record: &record }))
    }
}
