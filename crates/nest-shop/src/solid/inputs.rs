//! Meshes and jobs as one job.

use std::path::{Path, PathBuf};

use nest_solid::files::{self, FileError, Format};
use nest_solid::{Job, Layout, Part};

use super::{Input, Options};
use crate::Warning;
use crate::error::{Error, Result};
use crate::run::Run;

/// The parts of all inputs. The first job among them gives what the options leave open.
pub fn job(run: &Run<'_>, inputs: &[Input], options: &Options) -> Result<Job> {
    let Input { path: first_path, .. } =
        inputs.first().ok_or_else(|| Error::BadInput("there is no file to read".into()))?;
    let mut parts = Vec::new();
    let mut first_job = None;
    for Input { path, times, rotation } in inputs {
        let own = if Format::of(path) == Some(Format::Json) {
            let job = files::read_job(path).map_err(unreadable)?;
            let own = job.parts.clone();
            first_job.get_or_insert(job);
            own
        } else {
            meshes(path)?
        };
        for mut part in own {
            part.quantity = part.quantity.saturating_mul(*times);
            part.rotation = rotation.or(part.rotation);
            parts.push(part);
        }
    }
    run.protect(inputs.iter().map(|input| input.path.clone()));
    run.protect(parts.iter().filter_map(|part| part.file.clone()));
    let name = first_path.file_stem().unwrap_or_default().to_string_lossy();
    let job = first_job.or_else(|| Some(Job::new(name, Vec::new(), options.container?)));
    let mut job = job.ok_or_else(|| {
        Error::BadSettings("meshes need --box LENGTHxWIDTH[xHEIGHT] or --cylinder DIAMETER[xHEIGHT]".into())
    })?;
    job.parts = parts;
    overridden(run, job, first_path, options)
}

pub fn layout(run: &Run<'_>, path: &Path, options: &Options) -> Result<(Job, Layout)> {
    let (job, layout) = files::read_layout(path).map_err(unreadable)?;
    Ok((overridden(run, job, path, options)?, layout))
}

fn overridden(run: &Run<'_>, mut job: Job, path: &Path, options: &Options) -> Result<Job> {
    job.parts.iter().for_each(|part| warn_of_mending(run, part));
    job.container = options.container.unwrap_or(job.container);
    job.build_height = options.build_height.or(job.build_height.filter(|_| options.container.is_none()));
    job.rotation = options.rotation.unwrap_or(job.rotation);
    job.spacing = run.settings.spacing.unwrap_or(job.spacing);
    job.margin = run.settings.margin.unwrap_or(job.margin);
    job.allow_linked |= options.allow_linked;
    job.validate().map_err(|cause| Error::in_file(path, cause))?;
    Ok(job)
}

fn warn_of_mending(run: &Run<'_>, part: &Part) {
    for message in &part.warnings {
        run.warn(Warning::Reading { file: part.file.clone(), message: message.clone() });
    }
    if let count @ 1.. = part.mesh.mended_holes() {
        run.warn(Warning::MendedHoles { part: part.name.clone(), count });
    }
    if let count @ 1.. = part.mesh.mended_faces() {
        run.warn(Warning::InvertedFaces { part: part.name.clone(), count });
    }
}

/// The meshes at `path`, or those in that folder by their names.
fn meshes(path: &Path) -> Result<Vec<Part>> {
    let Ok(entries) = path.read_dir() else { return files::read_parts(path).map_err(unreadable) };
    let is_hidden = |file: &Path| file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let is_mesh = |file: &PathBuf| {
        matches!(Format::of(file), Some(Format::Stl | Format::Obj | Format::ThreeMf)) && !is_hidden(file)
    };
    let mut found: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_mesh).collect();
    if found.is_empty() {
        return Err(Error::in_file(path, "the folder holds no .stl, .obj or .3mf file"));
    }
    found.sort();
    let parts: Vec<Vec<Part>> = found.iter().map(files::read_parts).collect::<Result<_, _>>().map_err(unreadable)?;
    Ok(parts.concat())
}

fn unreadable(error: FileError) -> Error {
    Error::BadInput(error.to_string())
}
