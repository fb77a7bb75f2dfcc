//! The build of the search whose constants can be set. Each run is a process, since they are set for a whole one.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::change::Change;
use crate::data;
use crate::method::Allowance;

/// Builds it, and puts a copy in `folder`, which a later race can be given as `build=PATH`.
pub fn build(folder: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "nest-benchmarks", "--bin", "tunable", "--features", "tuning"]);
    cargo.args(["--message-format", "json-render-diagnostics"]).current_dir(data::root()).stderr(Stdio::inherit());
    let output = cargo.output().context("cannot run cargo")?;
    ensure!(output.status.success(), "the search does not build with the feature `tuning`");
    let mut messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>().flatten();
    let built = messages.find_map(|message| message["executable"].as_str().map(PathBuf::from));
    let copy = folder.join("tunable").with_extension(std::env::consts::EXE_EXTENSION);
    std::fs::copy(built.context("cargo named no program")?, &copy).with_context(|| copy.display().to_string())?;
    Ok(copy)
}

/// The density of one run, in percent.
pub fn density(change: &Change, job: &Path, allowance: Allowance, seed: u64) -> Result<f64> {
    let program = change.build.as_ref().context("no build is chosen")?;
    let threads = change.threads.map_or(allowance.threads, usize::from);
    let mut command = Command::new(program);
    command.arg(job).args([allowance.seconds.to_string(), threads.to_string(), seed.to_string()]);
    let output = command.args(change.arguments()).output().with_context(|| program.display().to_string())?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr).trim());
    let printed = String::from_utf8_lossy(&output.stdout);
    printed.trim().parse().with_context(|| format!("{} printed no density", program.display()))
}
