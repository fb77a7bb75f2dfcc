use std::time::Instant;

use super::Record;

/// Counts runs, and scales the estimate of those to come by how long the finished ones took.
#[derive(Debug)]
pub(super) struct Progress {
    started: Instant,
    lanes: usize,
    runs: usize,
    finished: usize,
    estimate: f64,
    estimate_of_finished: f64,
    spent: f64,
}

impl Progress {
    /// For runs of these estimated seconds, of which `lanes` are made at once.
    pub fn new(estimates: &[f64], lanes: usize) -> Self {
        let runs = estimates.len();
        let estimate = estimates.iter().sum();
        let lanes = lanes.min(runs).max(1);
        Self { started: Instant::now(), lanes, runs, finished: 0, estimate, estimate_of_finished: 0.0, spent: 0.0 }
    }

    pub fn outlook(&self) -> String {
        format!("{} runs to make, {} at a time, in about {}", self.runs, self.lanes, self.time_left())
    }

    pub fn finish(&mut self, record: &Record, estimate: f64) -> String {
        self.finished += 1;
        self.estimate_of_finished += estimate;
        self.spent += record.seconds;
        let Self { finished, runs, .. } = &*self;
        let Record { series, seed, seconds, .. } = record;
        format!("[{finished}/{runs}] {series}, seed {seed}: {}; {} left", spoken(*seconds), self.time_left())
    }

    pub fn elapsed(&self) -> String {
        spoken(self.started.elapsed().as_secs_f64())
    }

    fn time_left(&self) -> String {
        // A few short runs say little about the pace.
        let prior = 0.05 * self.estimate + 1e-9;
        let pace = (self.spent + prior) / (self.estimate_of_finished + prior);
        spoken(pace * (self.estimate - self.estimate_of_finished).abs() / self.lanes as f64)
    }
}

fn spoken(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{seconds:.1} s"),
        ..6000.0 => format!("{:.1} min", seconds / 60.0),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}
