use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// About what a move of the guided search takes, to weigh budgets of steps against those of time.
pub(crate) const SECONDS_PER_MOVE: f64 = 2e-5;

/// How long a search may go on. Each thread counts its own steps.
#[derive(Debug, Clone)]
pub struct Budget {
    pub(crate) started: Instant,
    pub(crate) time: Option<Duration>,
    pub(crate) steps: Option<u64>,
    pub(crate) cancel: Arc<AtomicBool>,
}

impl Budget {
    /// A budget that starts now, and ends after `time`, after `steps` or once `cancel` is set, whichever is first.
    pub(crate) fn new(time: Option<Duration>, steps: Option<u64>, cancel: Arc<AtomicBool>) -> Self {
        Self { started: Instant::now(), time, steps, cancel }
    }

    /// The share that is spent after `steps`, which is 1 or more when the search must end.
    ///
    /// With a limit on steps the clock only ever ends the search, so that a run that it does not end is repeatable.
    pub fn spent(&self, steps: u64) -> f64 {
        let by_clock = self
            .time
            .map_or(0.0, |time| if time.is_zero() { 1.0 } else { self.started.elapsed().div_duration_f64(time) });
        match self.steps {
            _ if by_clock >= 1.0 || self.cancel.load(Ordering::Relaxed) => 1.0,
            Some(limit) if steps >= limit => 1.0,
            Some(limit) => steps as f64 / limit as f64,
            None => by_clock,
        }
    }

    /// The limit on each thread's steps, if there is one.
    pub fn steps(&self) -> Option<u64> {
        self.steps
    }

    /// About how long it lasts, if its steps are moves.
    pub(crate) fn seconds(&self) -> f64 {
        let by_clock = self.time.map_or(0.0, |time| time.as_secs_f64());
        self.steps.map_or(by_clock, |steps| steps as f64 * SECONDS_PER_MOVE)
    }

    /// A budget that starts now, with all the steps, and the time until `share` of it is gone.
    /// With a limit on steps it has all the time, which keeps a run repeatable.
    pub fn until(&self, share: f64) -> Self {
        let end = |time: Duration| if self.steps.is_some() || share >= 1.0 { time } else { time.mul_f64(share) };
        Self::new(
            self.time.map(|time| end(time).saturating_sub(self.started.elapsed())),
            self.steps,
            self.cancel.clone(),
        )
    }

    /// Holds once the time of [`Budget::until`] is gone, or the search is cancelled.
    pub fn alarm(&self, share: f64) -> impl Fn() -> bool + Sync + use<> {
        let clock = Self { steps: None, ..self.until(share) };
        move || clock.spent(0) >= 1.0
    }

    /// A budget that starts now, with `share` of the whole steps or time, and ends no later than this one.
    pub(crate) fn slice(&self, share: f64) -> Self {
        let time = self.time.map(|time| {
            let left = time.saturating_sub(self.started.elapsed());
            if self.steps.is_some() { left } else { left.min(time.mul_f64(share)) }
        });
        let steps = self.steps.map(|steps| (steps as f64 * share).ceil() as u64);
        Self::new(time, steps, self.cancel.clone())
    }
}
