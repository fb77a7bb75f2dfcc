use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use nest_stock::{Checker, Job, Layout, Summary};

use crate::search::score::Score;

/// A layout that has passed the exact check.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// Where the parts go.
    pub layout: Layout,
    /// Its figures.
    pub summary: Summary,
    /// How long after the start it was found.
    pub found_after: Duration,
    /// Whether all parts are placed, and a bound proves that no layout places them on fewer sheets.
    pub has_fewest_sheets: bool,
}

pub(crate) type Observer<'a> = dyn Fn(&Outcome) + Send + Sync + 'a;

/// The best layout so far. Nothing gets in without passing the exact check.
pub(crate) struct Record<'a> {
    pub job: &'a Job,
    started: Instant,
    pub target: Option<f64>,
    observer: Option<&'a Observer<'a>>,
    best: Mutex<Option<(Score, Outcome)>>,
    /// In nanoseconds.
    check_time: AtomicU64,
    on_target: AtomicBool,
    /// No layout of the whole job has fewer.
    pub least_sheets: Option<usize>,
    pub scoring: fn(&Job, &Layout) -> Score,
}

impl<'a> Record<'a> {
    pub fn new(job: &'a Job, started: Instant, target: Option<f64>, observer: Option<&'a Observer<'a>>) -> Self {
        Self {
            job,
            started,
            target,
            observer,
            best: Mutex::new(None),
            check_time: AtomicU64::new(0),
            on_target: AtomicBool::new(false),
            least_sheets: None,
            scoring: Score::of,
        }
    }

    /// Returns whether `layout` is valid, and keeps it if it is also the best.
    pub fn offer(&self, layout: Layout) -> bool {
        let started = Instant::now();
        if let Some(fault) = Checker::new(self.job).allowing_unplaced().faults(&layout).first() {
            tracing::debug!("the exact check refused a layout: {fault}");
            return false;
        }
        let score = (self.scoring)(self.job, &layout);
        let mut best = self.lock();
        if best.as_ref().is_none_or(|(held, _)| score.beats(held)) {
            let summary = layout.summary(self.job);
            let Summary { unplaced, sheets, used_density, .. } = summary;
            let has_fewest_sheets = unplaced == 0 && Some(sheets) <= self.least_sheets;
            let outcome = Outcome { summary, layout, found_after: self.started.elapsed(), has_fewest_sheets };
            tracing::info!(unplaced, sheets, "{:.3}% after {:.2?}", 100.0 * used_density, outcome.found_after);
            self.on_target.store(unplaced == 0 && self.target.is_some_and(|target| used_density >= target), Relaxed);
            if let Some(observe) = self.observer {
                observe(&outcome);
            }
            *best = Some((score, outcome));
            self.check_time.store(started.elapsed().as_nanos() as u64, Relaxed);
        }
        true
    }

    /// Whether `layout` would be kept if it were valid.
    pub fn is_beaten_by(&self, layout: &Layout) -> bool {
        let score = (self.scoring)(self.job, layout);
        self.lock().as_ref().is_none_or(|(held, _)| score.beats(held))
    }

    /// How long it took to check and to keep the best layout.
    pub fn check_time(&self) -> Duration {
        Duration::from_nanos(self.check_time.load(Relaxed))
    }

    pub fn has_target(&self) -> bool {
        self.target.is_some()
    }

    pub fn is_on_target(&self) -> bool {
        self.on_target.load(Relaxed)
    }

    pub fn best(&self) -> Option<Outcome> {
        self.lock().as_ref().map(|(_, outcome)| outcome.clone())
    }

    fn lock(&self) -> MutexGuard<'_, Option<(Score, Outcome)>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
