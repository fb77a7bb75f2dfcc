use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Budget;

const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// What every search is told, whatever it looks for.
#[derive(Debug, Default)]
pub struct Settings {
    /// Without it and without `steps`, the time is 10 seconds.
    pub time: Option<Duration>,
    /// For each thread.
    pub steps: Option<u64>,
    /// Of all random choices.
    pub seed: u64,
    /// Zero means one for each core.
    pub threads: usize,
    /// Ends the search once it is set.
    pub cancel: Arc<AtomicBool>,
}

impl Settings {
    /// The budget of a search that starts now.
    pub fn budget(&self) -> Budget {
        Budget::new(self.time.or(self.steps.is_none().then_some(DEFAULT_TIME)), self.steps, self.cancel.clone())
    }

    /// The search's threads, or why the system refused them.
    pub fn pool(&self) -> Result<ThreadPool, String> {
        let threads = NonZero::new(self.threads).or_else(|| std::thread::available_parallelism().ok());
        ThreadPoolBuilder::new().num_threads(threads.map_or(1, NonZero::get)).build().map_err(|error| error.to_string())
    }
}
