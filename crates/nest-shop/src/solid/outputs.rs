//! The files that solids are written to.

use std::path::{Path, PathBuf};
use std::time::Duration;

use nest_solid::files::Format;
use nest_solid::{Job, Layout};

use crate::error::{Error, Result};

/// About what it takes to write one face of a packed mesh, or to draw it.
const SECONDS_PER_FACE: f64 = 2e-7;

pub fn format_of(path: &Path) -> Result<Format> {
    Format::of(path).ok_or_else(|| Error::in_file(path, "solids are written as .json, .stl, .obj, .png or .svg"))
}

pub fn write(job: &Job, layout: &Layout, path: &Path) -> Result<()> {
    Ok(nest_io::write_atomically(path, format_of(path)?.encode(job, layout))?)
}

pub fn writing_time(job: &Job, paths: &[PathBuf]) -> Duration {
    let faces: f64 = job.parts.iter().map(|part| f64::from(part.quantity) * part.mesh.faces().len() as f64).sum();
    let with_faces = paths.iter().filter(|path| Format::of(path) != Some(Format::Json)).count();
    Duration::from_secs_f64(SECONDS_PER_FACE * faces * with_faces as f64)
}
