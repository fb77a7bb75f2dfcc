//! A strategy against the clock, alone or followed by SQP compaction.

use std::fmt;
use std::str::FromStr;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use nest_global::{Outcome, SolveError, Solver, Strategy, UnknownStrategy};
use nest_sqp::Compactor;
use nest_stock::{Job, Layout, Strip, check};

use crate::runs::{Improvement, Sample, Series};

/// The name of the value that a method measures: the utilisation in percent.
pub const DENSITY: &str = "density";
/// The name of the value that tells how long a run took.
pub const SECONDS: &str = "seconds";

/// The share of the time that is left for compaction.
const COMPACTION_SHARE: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Method {
    strategy: Strategy,
    compacts: bool,
}

/// What each run may use.
#[derive(Debug, Clone, Copy)]
pub struct Allowance {
    pub seconds: f64,
    pub threads: usize,
}

impl Method {
    pub const AUTO: Self = Self { strategy: Strategy::AUTO, compacts: false };
    pub const GLS: Self = Self { strategy: Strategy::GLS, compacts: false };

    /// Runs of one thread that measure [`DENSITY`]. `name` tells the job and its rotation rule.
    pub fn series(self, name: &str, job: &Job, runs: u32, seconds: f64) -> Series {
        let job = job.clone();
        let work =
            move |seed| self.run(&job, Allowance { seconds, threads: 1 }, seed)?.context("no layout had all parts");
        Series::new(format!("{name}-{self}-{seconds}s"), runs, seconds, work)
    }

    /// One run, which measures [`DENSITY`] and traces it over time. It gives nothing unless it places all parts.
    pub fn run(self, job: &Job, allowance: Allowance, seed: u64) -> Result<Option<Sample>> {
        let started = Instant::now();
        let time = Duration::from_secs_f64(allowance.seconds);
        let trace = Mutex::new(Vec::new());
        let note = |density: f64| {
            let improvement = Improvement { seconds: started.elapsed().as_secs_f64(), density: 100.0 * density };
            trace.lock().expect("nothing panics under the lock").push(improvement);
        };
        let observe = |Outcome { summary, .. }: &Outcome| {
            if summary.unplaced == 0 {
                note(summary.used_density);
            }
        };
        let searching = if self.compacts { time.mul_f64(1.0 - COMPACTION_SHARE) } else { time };
        let solver = Solver::new().strategy(self.strategy).time(searching).threads(allowance.threads).seed(seed);
        let mut layout = match solver.on_improvement(observe).solve(job) {
            Ok(outcome) if outcome.summary.unplaced == 0 => outcome.layout,
            Ok(_) | Err(SolveError::NoLayout(_)) => return Ok(None),
            Err(error) => return Err(error.into()),
        };
        if self.compacts {
            layout = compacted(job, layout, &|| started.elapsed() >= time);
            note(layout.summary(job).used_density);
        }
        let mut sample = Sample::default().with_layout(DENSITY, job, &layout)?;
        sample.trace = trace.into_inner()?;
        Ok(Some(sample))
    }
}

/// Like a strategy, it keeps the layout that it had if the exact check refuses the new one.
fn compacted(job: &Job, layout: Layout, stop: &dyn Fn() -> bool) -> Layout {
    let strip = Strip::new(job, &layout.sheets.iter().map(|sheet| sheet.stock).collect::<Vec<_>>());
    let tighter = strip.layout(&Compactor::new(&strip).compact_until(&strip.arrangement(&layout), stop));
    if check(job, &tighter).is_empty() { tighter } else { layout }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.strategy, if self.compacts { "+sqp" } else { "" })
    }
}

impl FromStr for Method {
    type Err = UnknownStrategy;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let plain = text.strip_suffix("+sqp");
        Ok(Self { strategy: plain.unwrap_or(text).parse()?, compacts: plain.is_some() })
    }
}
