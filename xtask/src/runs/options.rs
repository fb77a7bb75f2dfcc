use std::num::NonZero;
use std::path::PathBuf;

use anyhow::Result;

use super::Runner;
use crate::data;

/// The flags that every command has.
#[derive(Debug, clap::Args)]
pub struct RunOptions {
    /// The seed of each experiment's first run; the others count up from it
    #[arg(long, default_value_t = 1)]
    seed: u32,
    /// How many cores the runs share [default: all]
    #[arg(long)]
    cores: Option<NonZero<usize>>,
    /// The folder to write to [default: target/tables/PROFILE, target/compare or target/race]
    #[arg(long, short, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl RunOptions {
    /// A runner for runs of so many `threads`. By default it writes to `folder` under `target/`.
    pub fn runner(&self, folder: &str, threads: usize) -> Result<Runner> {
        let folder = self.output.clone().unwrap_or_else(|| data::root().join("target").join(folder));
        let cores = self.cores.or(std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
        Runner::new(&folder, self.seed, (cores / threads).max(1))
    }
}

/// Reads the time of a run.
pub fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| (0.001..=1e7).contains(seconds))
        .ok_or("expected seconds from 0.001 to 10,000,000")
}
