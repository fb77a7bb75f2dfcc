//! The flags that say what is packed, and into what.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_solid::files::{self, Format};
use nest_solid::{Container, Job, Layout, Part, Rotation};

use crate::console;
use crate::exit::BadUsage;
use crate::values::{self, Input, Size};

#[derive(clap::Args)]
pub struct InputArgs {
    /// .stl or .obj meshes, folders of them, or .json jobs; :QTY multiplies the quantities
    #[arg(value_name = "INPUT[:QTY]", required = true, value_parser = OsStringValueParser::new().try_map(Input::parse))]
    inputs: Vec<Input>,
    /// Pack into a box with this floor, which has a corner at the origin
    #[arg(long = "box", value_name = "LENGTHxWIDTH")]
    floor: Option<Size>,
    /// Pack into a cylinder around the z axis
    #[arg(long, value_name = "DIAMETER", value_parser = values::length_above_zero, conflicts_with = "floor")]
    cylinder: Option<f64>,
    /// none; axes, the 24 upright orientations; vertical or vertical:DEGREES, turns about z [default: the job's, or none]
    #[arg(long, value_name = "HOW")]
    rotate: Option<Rotation>,
    /// Least distance between two parts [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    spacing: Option<f64>,
}

impl InputArgs {
    /// The parts of all inputs. The first job among them gives what the flags leave open.
    pub fn job(&self) -> Result<Job> {
        let mut parts = Vec::new();
        let mut first = None;
        for Input { path, times } in &self.inputs {
            let own = if Format::of(path) == Some(Format::Json) {
                let job = files::read_job(path)?;
                let own = job.parts.clone();
                first.get_or_insert(job);
                own
            } else {
                meshes(path)?
            };
            parts.extend(own.into_iter().map(|part| part.clone().with_quantity(part.quantity.saturating_mul(*times))));
        }
        for part in parts.iter().filter(|part| part.mesh.mended_faces() > 0) {
            let faces = console::counted(part.mesh.mended_faces(), "inverted face");
            console::remark("warning", format!("{}: turned {faces} over", part.name));
        }
        let name = self.inputs[0].path.file_stem().unwrap_or_default().to_string_lossy();
        let job = first.or_else(|| Some(Job::new(name, Vec::new(), self.container()?)));
        let mut job = job.ok_or(BadUsage("meshes need --box LENGTHxWIDTH or --cylinder DIAMETER".into()))?;
        job.parts = parts;
        self.overridden(job)
    }

    /// The one input, as a layout.
    pub fn layout(&self) -> Result<(Job, Layout)> {
        match &self.inputs[..] {
            [Input { path, times: 1 }] if Format::of(path) == Some(Format::Json) => {
                let (job, layout) = files::read_layout(path)?;
                Ok((self.overridden(job)?, layout))
            }
            _ => Err(BadUsage("--check takes one .json layout".into()).into()),
        }
    }

    /// Every file that `job` was read from.
    pub fn files(&self, job: &Job) -> Vec<PathBuf> {
        let meshes = job.parts.iter().filter_map(|part| part.file.clone());
        self.inputs.iter().map(|input| input.path.clone()).chain(meshes).collect()
    }

    fn container(&self) -> Option<Container> {
        let floor = self.floor.map(|Size { length, width }| Container::Box { length, width });
        floor.or(self.cylinder.map(|diameter| Container::Cylinder { diameter }))
    }

    fn overridden(&self, mut job: Job) -> Result<Job> {
        job.container = self.container().unwrap_or(job.container);
        job.rotation = self.rotate.unwrap_or(job.rotation);
        job.spacing = self.spacing.unwrap_or(job.spacing);
        job.validate().with_context(|| self.inputs[0].path.display().to_string())?;
        Ok(job)
    }
}

/// The mesh at `path`, or those in that folder by their names.
fn meshes(path: &Path) -> Result<Vec<Part>> {
    let Ok(entries) = path.read_dir() else { return Ok(vec![files::read_part(path)?]) };
    let is_hidden = |file: &Path| file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let is_mesh = |file: &PathBuf| matches!(Format::of(file), Some(Format::Stl | Format::Obj)) && !is_hidden(file);
    let mut found: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_mesh).collect();
    ensure!(!found.is_empty(), "{}: the folder holds no .stl or .obj file", path.display());
    found.sort();
    Ok(found.iter().map(files::read_part).collect::<Result<_, _>>()?)
}
