//! `cargo xtask`: reproduces the papers' tables, compares strategies and races settings.

mod compare;
mod data;
mod method;
mod papers;
mod profile;
mod race;
mod report;
mod reproduce;
mod rotation;
mod runs;
mod source;

use std::process::ExitCode;

use clap::Parser;

use crate::papers::solids;

/// Experiments with nest
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run a paper's experiments, and print its figures beside ours
    ReproduceTables(reproduce::Options),
    /// Run strategies at equal time, threads and rotation rules
    Compare(compare::Options),
    /// Race changes to the default search's constants against it, in pairs of runs
    Race(race::Options),
    /// Write the 3D benchmark: concave meshes of 20,000 faces, and their bounding boxes
    Solids(solids::generate::Options),
}

fn main() -> ExitCode {
    let done = match Task::parse() {
        Task::ReproduceTables(options) => reproduce::run(&options),
        Task::Compare(options) => compare::run(&options),
        Task::Race(options) => race::run(&options),
        Task::Solids(options) => solids::generate::run(&options),
    };
    done.inspect_err(|error| eprintln!("error: {error:#}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
