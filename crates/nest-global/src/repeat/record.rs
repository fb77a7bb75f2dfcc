//! The way from a filled sheet to a checked layout.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use nest_geom::Point;
use nest_stock::{Job, Layout, check};

use super::filling::Filling;
use super::plain::PlainSteps;
use super::product::Product;
use super::tuning::{CHECK_PAUSE, CHECK_RESERVE};

/// A sheet full of one product, which has passed the exact check.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Repetition {
    /// How many whole products the sheet holds. It is zero if no cluster was found to fit.
    pub count: usize,
    /// The job that `layout` belongs to: one sheet, and the parts of `count` products, or of one if none fits.
    pub job: Job,
    /// Where the parts go.
    pub layout: Layout,
    /// The two shifts by which the pattern repeats on the sheet.
    pub vectors: [Point; 2],
    /// Whether every second cluster is turned half round.
    pub paired: bool,
    /// The thesis's steps, if the run was [plain](super::Repeater::plain).
    pub steps: Option<PlainSteps>,
}

pub(super) type Observer<'a> = dyn Fn(&Repetition) + Send + Sync + 'a;

/// The best sheet that has been checked. A check of thousands of parts takes as long as many steps, so few are made.
pub(super) struct Record<'a> {
    job: &'a Job,
    observer: Option<&'a Observer<'a>>,
    state: Mutex<State>,
}

struct State {
    best: Repetition,
    /// What it was made from.
    source: Option<Filling>,
    check_time: Duration,
    next_check: Instant,
}

impl<'a> Record<'a> {
    /// A record for `job`, which has one product and one sheet.
    pub fn new(job: &'a Job, observer: Option<&'a Observer<'a>>) -> Self {
        let layout = Layout::default();
        let vectors = [Point::ZERO; 2];
        let best = Repetition { count: 0, job: job.clone(), layout, vectors, paired: false, steps: None };
        Self {
            job,
            observer,
            state: Mutex::new(State { best, source: None, check_time: Duration::ZERO, next_check: Instant::now() }),
        }
    }

    /// The time to leave for the last check.
    pub fn reserve(&self) -> Duration {
        self.lock().check_time.mul_f64(CHECK_RESERVE)
    }

    /// Checks and reports a record, unless the last check was a moment ago.
    pub fn offer(&self, product: &Product<'_>, filling: &Filling) {
        let mut state = self.lock();
        if filling.count() <= state.best.count || Instant::now() < state.next_check {
            return;
        }
        // The other threads search on meanwhile, and start no check of their own.
        state.next_check = Instant::now() + Duration::from_secs(3600);
        drop(state);
        let started = Instant::now();
        let checked = self.checked(product, filling);
        if let Some((better, observe)) = checked.as_ref().zip(self.observer) {
            observe(better);
        }
        let check_time = started.elapsed();
        let mut state = self.lock();
        state.check_time = check_time;
        state.next_check = Instant::now() + check_time * CHECK_PAUSE;
        if let Some(better) = checked {
            tracing::info!("{} products", better.count);
            state.best = better;
            state.source = Some(filling.clone());
        }
    }

    /// The result: `last` if it passes the check, or else the best that did.
    pub fn close(self, last: Option<(&Product<'_>, &Filling)>) -> Repetition {
        let last = last.filter(|(_, filling)| filling.count() > 0 && self.lock().source.as_ref() != Some(filling));
        let checked = last.and_then(|(product, filling)| self.checked(product, filling));
        checked.unwrap_or_else(|| self.state.into_inner().unwrap_or_else(PoisonError::into_inner).best)
    }

    fn checked(&self, product: &Product<'_>, filling: &Filling) -> Option<Repetition> {
        let mut job = self.job.clone();
        let count = filling.count();
        let lattice = filling.pattern.lattice;
        for part in &mut job.parts {
            part.quantity *= count as u32;
        }
        let copies = filling.poses(product).into_iter().zip(product.strip.pieces());
        let shapes = copies.flat_map(|(poses, &shape)| poses.into_iter().map(move |pose| (shape, pose)));
        let layout = Layout::new(vec![product.strip.sheet(&product.strip.bays()[0], shapes)]);
        if let Some(fault) = check(&job, &layout).first() {
            tracing::debug!("the exact check refused a pattern: {fault}");
            return None;
        }
        Some(Repetition { count, job, layout, vectors: lattice.vectors, paired: lattice.paired, steps: None })
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
