//! Runs whose effort is a number of layouts built, as the papers on value correction and the neuro-nester count it.

use std::time::Instant;

use anyhow::Result;
use nest_global::{Solver, Strategy};
use nest_stock::Job;

use crate::method::{DENSITY, SECONDS};
use crate::runs::{Sample, Series};

/// A search on one thread that builds this many layouts.
pub fn building(layouts: u64, strategy: Strategy, job: &Job, seed: u64) -> Solver<'static> {
    Solver::new().strategy(strategy).steps(layouts * job.copies()).threads(1).seed(seed)
}

/// Runs of [`building`] that measure [`DENSITY`] and [`SECONDS`].
pub fn series(job: &Job, strategy: Strategy, runs: u32, layouts: u64, seconds_a_layout: f64) -> Series {
    let name = format!("{}-{strategy}-{layouts}-layouts", job.name);
    let job = job.clone();
    Series::new(name, runs, layouts as f64 * seconds_a_layout, move |seed| -> Result<Sample> {
        let started = Instant::now();
        let layout = building(layouts, strategy, &job, seed).solve(&job)?.layout;
        Sample::default().with(SECONDS, started.elapsed().as_secs_f64()).with_layout(DENSITY, &job, &layout)
    })
}
