//! How much of the thesis's swap strategy a profile runs.

use crate::profile::Profile;

/// Iteration k runs the solver up to k times, and ends early at a record. About this share of the runs is made.
const SHARE_MADE: f64 = 0.7;

/// So many runs of so many iterations.
#[derive(Debug, Clone, Copy)]
pub struct Effort {
    pub runs: u32,
    pub iterations: u64,
}

/// A row of the thesis, and what a profile gives to it.
#[derive(Debug, Clone, Copy)]
pub struct Share {
    pub thesis: Effort,
    pub runs: u32,
    /// Iterations are cut until a search is estimated at no more than this. No clock is read, so runs repeat.
    pub seconds: f64,
}

impl Share {
    /// The `tiny` and the `quick` profile make one run of at most so many seconds.
    pub fn new(thesis: Effort, profile: Profile, tiny: f64, quick: f64) -> Self {
        let (runs, seconds) = match profile {
            Profile::Tiny => (1, tiny),
            Profile::Quick => (1, quick),
            Profile::Seeds(runs) => (runs, f64::INFINITY),
            Profile::Full => (thesis.runs, f64::INFINITY),
        };
        Self { thesis, runs, seconds }
    }

    /// The iterations on a job where one run of the solver takes `sqp_seconds`.
    pub fn iterations(self, sqp_seconds: f64) -> u64 {
        (0..=self.thesis.iterations).rfind(|&count| sqp_runs(count) * sqp_seconds <= self.seconds).unwrap_or(0)
    }

    /// The name of the thesis's row, which must not pass off a shorter run as its own.
    pub fn label(self, sqp_seconds: f64) -> String {
        let theirs = self.thesis.iterations;
        let ours = self.iterations(sqp_seconds);
        if ours == theirs { format!("Swap {theirs}") } else { format!("Swap {theirs} (ours {ours})") }
    }

    /// Says how this differs from the thesis.
    pub fn note(self) -> String {
        let Self { thesis: Effort { runs, iterations }, runs: ours, seconds } = self;
        let cut = if seconds.is_finite() { " Where we made fewer iterations, the row says how many." } else { "" };
        format!("Runs of Swap {iterations} for each job: {runs} in the thesis, {ours} here.{cut}")
    }
}

/// About how often so many iterations run the solver.
pub fn sqp_runs(iterations: u64) -> f64 {
    1.0 + SHARE_MADE * (iterations * (iterations + 1) / 2) as f64
}
