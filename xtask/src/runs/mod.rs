//! Seeded runs: what they measure, and making each of them once.

mod journal;
mod options;
mod progress;
mod results;
mod runner;
mod sample;
mod series;

pub use self::options::{RunOptions, seconds};
pub use self::results::{Record, Results};
pub use self::runner::Runner;
pub use self::sample::{Improvement, Sample};
pub use self::series::{Measure, Series, mean};

#[cfg(test)]
mod tests;
