use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// How long the search for a cut list may go on, and on how many threads. It ends sooner once it has stopped gaining.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Budget {
    /// The most time. A first cut list is always completed.
    pub time: Option<Duration>,
    /// The most steps of each thread. The same seed, steps and threads give the same cut list.
    pub steps: Option<u64>,
    /// Of all random choices.
    pub seed: u64,
    /// Zero means one for each core.
    pub threads: usize,
    /// The search ends once this is set.
    pub cancel: Arc<AtomicBool>,
}

impl Budget {
    /// So much time on every core.
    pub fn time(time: Duration) -> Self {
        Self { time: Some(time), ..Self::default() }
    }

    /// So many steps on one thread.
    pub fn steps(steps: u64) -> Self {
        Self { steps: Some(steps), threads: 1, ..Self::default() }
    }
}
