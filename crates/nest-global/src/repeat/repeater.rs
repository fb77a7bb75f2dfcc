use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use nest_geom::Point;
use nest_stock::{Job, JobError, Layout, StockId};
use rand::SeedableRng;
use rayon::prelude::*;

use super::filling::Filling;
use super::record::{Observer, Record, Repetition};
use super::tuning::{APART_SHARE, HOLE_SHARE, MOST_COPIES, MOST_PARTS};
use super::{Product, Search, plain};
use crate::common;
use crate::search::detail::strip_within;
use crate::search::random::Random;
use crate::{Budget, Settings};

/// Why a product could not be repeated.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RepeatError {
    /// The job cannot be nested.
    #[error(transparent)]
    Job(#[from] JobError),
    /// The stock is missing, a roll, not a rectangle, or has zones.
    #[error("a pattern needs a rectangular sheet without flaws")]
    NoPlainSheet,
    /// One product has this many parts.
    #[error("the quantities are those of one product, and add up to {0} parts; the limit is {MOST_PARTS}")]
    LargeProduct(u64),
    /// The sheet has the area of more than a million parts.
    #[error("the sheet could hold more than {MOST_COPIES} parts, which is the limit; are both in the same unit?")]
    LargeSheet,
    /// The system refused to start the threads.
    #[error("cannot start the search's threads: {0}")]
    Threads(String),
}

/// The search for a pattern, and its settings. By default it runs for 10 seconds on every core, with seed 0.
#[derive(Default)]
pub struct Repeater<'a> {
    plain: bool,
    settings: Settings,
    observer: Option<Box<Observer<'a>>>,
}

impl<'a> Repeater<'a> {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes only the three steps of Yu (2009), section 3.3, in which nothing is random.
    pub fn plain(self, plain: bool) -> Self {
        Self { plain, ..self }
    }

    /// Ends the search after this long, the last check included.
    pub fn time(mut self, time: Duration) -> Self {
        self.settings.time = Some(time);
        self
    }

    /// Tries this many patterns on each thread, and lifts the default time limit. Such a run is repeatable.
    pub fn steps(mut self, steps: u64) -> Self {
        self.settings.steps = Some(steps);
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

    /// Ends the search, with the best pattern so far, once `flag` is set.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.settings.cancel = flag;
        self
    }

    /// Calls `observer` from time to time with a fuller sheet.
    pub fn on_improvement(self, observer: impl Fn(&Repetition) + Send + Sync + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// Fills one sheet of `stock`. The job's parts, in their quantities, are one product.
    ///
    /// With [common cuts](Job::common_cuts), patterns whose parts are only a kerf apart are tried too.
    pub fn repeat(&self, job: &Job, stock: StockId) -> Result<Repetition, RepeatError> {
        let budget = self.settings.budget();
        let job = on_one_sheet(job, stock)?;
        let record = Record::new(&job, self.observer.as_deref());
        if !common::can_share(&job) || job.spacing == job.kerf {
            return self.fill(&job, record, &budget);
        }
        let apart = self.fill(&job, record, &budget.until(APART_SHARE))?;
        if budget.spent(0) >= 1.0 {
            return Ok(apart);
        }
        // The record's check refuses the patterns that come close in any other way than by common cuts.
        let close = self.fill(&job.clone().with_spacing(job.kerf), Record::new(&job, None), &budget.until(1.0))?;
        Ok(if close.count >= apart.count { close } else { apart })
    }

    /// Searches at the spacing of `job`.
    fn fill(&self, job: &Job, record: Record<'_>, budget: &Budget) -> Result<Repetition, RepeatError> {
        let strip = strip_within(budget, job, &Layout::default(), &[StockId(0)]);
        let Some(size) = strip.bays().first().map(|bay| bay.bounds.size()) else { return Ok(record.close(None)) };
        let hurry = budget.alarm(HOLE_SHARE);
        let product = Product::new(&strip, strip.pieces(), &|| self.plain || hurry());
        if self.plain {
            let (filling, steps) = plain::three_steps(&product, size, &budget.alarm(1.0)).unzip();
            return Ok(Repetition { steps, ..record.close(filling.as_ref().map(|filling| (&product, filling))) });
        }
        let pool = self.settings.pool().map_err(RepeatError::Threads)?;
        let search = |thread: usize| self.search(&product, size, thread as u64, budget, &record);
        let found: Vec<Filling> =
            pool.install(|| (0..pool.current_num_threads()).into_par_iter().map(search).collect());
        Ok(record.close(found.iter().min_by_key(|filling| Reverse(filling.count())).map(|best| (&product, best))))
    }

    fn search(&self, product: &Product<'_>, size: Point, thread: u64, budget: &Budget, record: &Record<'_>) -> Filling {
        let mut search = Search::new(product, size, Random::seed_from_u64(self.settings.seed ^ thread.reverse_bits()));
        for steps in 0.. {
            let is_late = || budget.time.is_some_and(|time| budget.started.elapsed() + record.reserve() >= time);
            let stop = || budget.spent(steps) >= 1.0 || is_late();
            if stop() {
                break;
            }
            record.offer(product, search.best());
            search.step(&stop);
        }
        search.best().clone()
    }
}

fn on_one_sheet(job: &Job, stock: StockId) -> Result<Job, RepeatError> {
    let sheet = job.stocks.get(stock.0).filter(|stock| stock.zones.is_empty()).ok_or(RepeatError::NoPlainSheet)?;
    let outline = sheet.outline().filter(|outline| outline.area() >= outline.bounds().area() * (1.0 - 1e-12));
    let area = outline.ok_or(RepeatError::NoPlainSheet)?.area();
    let mut job = job.clone();
    job.stocks = vec![sheet.clone().with_count(1)];
    job.validate_for_search()?;
    match job.copies() {
        copies if copies > MOST_PARTS => Err(RepeatError::LargeProduct(copies)),
        copies if area / job.part_area() * copies as f64 > MOST_COPIES => Err(RepeatError::LargeSheet),
        _ => Ok(job),
    }
}
