//! The files that solids are written to.

use std::path::{Path, PathBuf};
use std::time::Duration;

use nest_solid::files::Format;
use nest_solid::{Job, Layout};

use super::mesh_copies;
use crate::Warning;
use crate::error::{Error, Result};
use crate::output::{ensure_free, existing, labelled, rescue_from, unfinished};
use crate::run::Run;

/// About what it takes to write one face of a packed mesh, or to draw it.
const SECONDS_PER_FACE: f64 = 2e-7;

/// One of the files that were asked for.
pub struct Output {
    path: PathBuf,
    format: Format,
    /// The job as this file names its meshes.
    job: Job,
}

impl Output {
    /// Finds, before the search, whatever would keep a file from being written.
    pub fn prepare_all(run: &Run<'_>, job: &Job) -> Result<Vec<Self>> {
        let inputs = run.inputs();
        let mut outputs = Vec::new();
        for path in &run.settings.outputs {
            let unknown = || Error::in_file(path, "solids are written as .json, .3mf, .stl, .obj, .png or .svg");
            let output = Self { path: path.clone(), format: Format::of(path).ok_or_else(unknown)?, job: job.clone() };
            ensure_free(path, &inputs)?;
            output.numbered_on_disk().iter().try_for_each(|file| ensure_free(file, &inputs))?;
            outputs.push(output);
        }
        for output in outputs.iter_mut().filter(|output| output.format == Format::Json) {
            mesh_copies::write(&mut output.job, &output.path)?;
        }
        Ok(outputs)
    }

    /// Keeps a search's best layout so far. Its builds stay in one file, as their number may fall.
    pub fn save_interim(&self, layout: &Layout) {
        let path = if self.holds(layout) { self.path.clone() } else { unfinished(&self.path) };
        // The last write reports whatever fails here.
        let _ = write(&self.job, layout, self.format, &path);
    }

    /// Writes the file, or one for each build, or both, and adds their paths to `written`.
    fn write(&self, run: &Run<'_>, layout: &Layout, written: &mut Vec<PathBuf>) -> Result<()> {
        if self.holds(layout) {
            write(&self.job, layout, self.format, &self.path)?;
            written.push(self.path.clone());
        }
        let builds = layout.builds();
        for (build, number) in builds.iter().zip(1..).filter(|_| builds.len() > 1 && !self.is_picture()) {
            let file = labelled(&self.path, number);
            write(&job_of(&self.job, build), build, self.format, &file)?;
            written.push(file);
        }
        let on_disk = self.numbered_on_disk().into_iter().chain(self.path.exists().then(|| self.path.clone()));
        on_disk.filter(|file| !written.contains(file)).for_each(|file| run.warn(Warning::StaleFile(file)));
        // A short run has not written it.
        let _ = std::fs::remove_file(unfinished(&self.path));
        Ok(())
    }

    /// Whether one file can have all builds. A printer takes them one at a time.
    fn holds(&self, layout: &Layout) -> bool {
        self.format == Format::Json || self.is_picture() || layout.placements.iter().all(|copy| copy.build == 0)
    }

    fn is_picture(&self) -> bool {
        matches!(self.format, Format::Png | Format::Svg)
    }

    /// The files that there are already, and that builds could be written to.
    fn numbered_on_disk(&self) -> Vec<PathBuf> {
        if self.job.build_height.is_some() && !self.is_picture() { existing(&self.path) } else { Vec::new() }
    }
}

/// Writes every file, and returns their paths. If one fails, the layout is saved in the temporary folder.
pub fn write_all(run: &Run<'_>, outputs: &[Output], job: &Job, layout: &Layout) -> Result<Vec<PathBuf>> {
    let mut written = Vec::new();
    let failures = outputs.iter().filter_map(|output| output.write(run, layout, &mut written).err()).collect();
    rescue_from(failures, ["json"], |file| write(job, layout, Format::Json, file))?;
    Ok(written)
}

pub fn writing_time(job: &Job, outputs: &[Output]) -> Duration {
    let faces = |output: &Output| -> f64 {
        // 3MF has each mesh once, but takes several times as long for a face.
        let weight = |quantity: u32| match output.format {
            Format::Json => 0.0,
            Format::ThreeMf => 4.0,
            _ => f64::from(quantity),
        };
        job.parts.iter().map(|part| weight(part.quantity) * part.mesh.faces().len() as f64).sum()
    };
    Duration::from_secs_f64(SECONDS_PER_FACE * outputs.iter().map(faces).sum::<f64>())
}

fn write(job: &Job, layout: &Layout, format: Format, path: &Path) -> Result<()> {
    Ok(nest_io::write_atomically(path, format.encode(job, layout))?)
}

/// The job that wants just the copies in `build`.
fn job_of(job: &Job, build: &Layout) -> Job {
    let mut own = job.clone();
    for (part, elsewhere) in own.parts.iter_mut().zip(build.unplaced(job)) {
        part.quantity -= elsewhere;
    }
    own
}
