//! `cargo xtask`: reproduces the papers' tables and compares strategies.

mod compare;
mod data;
mod method;
mod papers;
mod profile;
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
    /// Write the 3D benchmark: concave meshes of 20,000 faces, and their bounding boxes
    Solids(solids::generate::Options),
}

fn main() -> ExitCode {
    let done = match Task::parse() {
        Task::ReproduceTables(options) => reproduce::run(&options),
        Task::Compare(options) => compare::run(&options),
        Task::Solids(options) => solids::generate::run(&options),
    };
    done.inspect_err(|error| eprintln!("error: {error:#}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
