//! The flags that say how long a search goes on.

use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use nest_shop::Settings;
use nest_shop::values;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct BudgetArgs {
    /// Seconds for the whole run, reading and set-up included [default: 10, or no limit with --steps]
    #[arg(long, value_name = "SECONDS", value_parser = values::zero_or_more)]
    time: Option<f64>,
    /// Stop after this many steps; the same seed, steps and threads give the same layout
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads to search with [default: one for each core]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true, value_parser = threads())]
    threads: usize,
}

impl BudgetArgs {
    pub fn apply(&self, settings: &mut Settings) {
        settings.time = self.time.map(Duration::from_secs_f64);
        settings.steps = self.steps;
        settings.seed = self.seed;
        settings.threads = self.threads;
    }
}

pub fn threads() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..=values::MOST_THREADS)
}
