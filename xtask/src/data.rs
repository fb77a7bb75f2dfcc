//! Where jobs and results are kept.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use nest_stock::Job;

/// How many levels of folders under `NEST_DATA` are searched.
const DEEPEST: usize = 5;

/// A table needs data that is not in this repository.
#[derive(Debug, thiserror::Error)]
#[error("{file} was not found. Get it from {origin}, and set NEST_DATA to a folder that holds it at any depth")]
pub struct MissingData {
    file: String,
    origin: String,
}

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

pub fn dataset_path(name: &str) -> PathBuf {
    root().join("datasets").join(format!("{name}.ron"))
}

/// A job of `datasets/`.
pub fn dataset(name: &str) -> Result<Job> {
    Ok(nest_io::read_job(dataset_path(name))?)
}

/// The valid job in a file, or the one of that name in `datasets/`.
pub fn job(path: &Path) -> Result<Job> {
    let dataset = dataset_path(&path.to_string_lossy());
    let job = nest_io::read_job(if !path.is_file() && dataset.is_file() { &dataset } else { path })?;
    job.validate().with_context(|| path.display().to_string())?;
    Ok(job)
}

/// The first of `files` that is anywhere under `NEST_DATA`. `origin` says where to get them.
pub fn outside(files: &[&str], origin: &str) -> Result<PathBuf, MissingData> {
    let under = |folder: PathBuf| files.iter().find_map(|file| find(&folder, file, DEEPEST));
    let found = std::env::var_os("NEST_DATA").map(PathBuf::from).and_then(under);
    found.ok_or_else(|| MissingData { file: files.join(" or "), origin: origin.into() })
}

fn find(folder: &Path, file: &str, depth: usize) -> Option<PathBuf> {
    Some(folder.join(file)).filter(|path| path.exists()).or_else(|| {
        let deeper = depth.checked_sub(1)?;
        let mut entries: Vec<PathBuf> = folder.read_dir().ok()?.flatten().map(|entry| entry.path()).collect();
        entries.sort();
        entries.iter().filter(|entry| entry.is_dir()).find_map(|entry| find(entry, file, deeper))
    })
}
