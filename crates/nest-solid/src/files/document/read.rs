//! JSON of any version as a job, and as its layout.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;

use super::{Document, Floor, VERSION, items, placements};
use crate::files::{FileError, source};
use crate::{Container, Job, Layout};

#[derive(Deserialize)]
struct Versioned {
    version: Option<u32>,
}

/// Reads a job and its meshes. Their paths start at the folder above the job's, or else at the job's own.
pub fn read_job(path: impl AsRef<Path>) -> Result<Job, FileError> {
    let path = path.as_ref();
    Document::read(path).and_then(|document| document.job(path)).map_err(|cause| FileError::new(path, cause))
}

/// Reads a layout and its job. The layout is not [checked](crate::check()).
pub fn read_layout(path: impl AsRef<Path>) -> Result<(Job, Layout), FileError> {
    let path = path.as_ref();
    let both = |document: Document| {
        let job = document.job(path)?;
        document.layout(&job).map(|layout| (job, layout))
    };
    Document::read(path).and_then(both).map_err(|cause| FileError::new(path, cause))
}

impl Document {
    fn read(path: &Path) -> Result<Self, String> {
        let bytes = source::read(path)?;
        let text = source::text(&bytes);
        let malformed = |cause| format!("it is not a job of solids: {cause}");
        match serde_json::from_str::<Versioned>(&text).map_err(malformed)?.version {
            None | Some(1..=VERSION) => Self::parse(&text, path).map_err(malformed),
            Some(0) => Err("there is no version 0 of this format".into()),
            Some(found) => Err(format!("it has version {found}, and this release reads up to {VERSION}: upgrade nest")),
        }
    }

    /// Members that it does not know become a `tracing` warning.
    fn parse(text: &str, path: &Path) -> serde_json::Result<Self> {
        let mut unknown = BTreeSet::new();
        let document = serde_ignored::deserialize(&mut serde_json::Deserializer::from_str(text), |member| {
            if let serde_ignored::Path::Map { key, .. } = member {
                unknown.insert(key);
            }
        })?;
        if !unknown.is_empty() {
            tracing::warn!("{}: not understood, and left out: {:.500}", path.display(), format!("{unknown:?}"));
        }
        Ok(document)
    }

    fn job(&self, path: &Path) -> Result<Job, String> {
        let container = match self.container {
            Floor { size_x: Some(length), size_y: Some(width), diameter: None } => Container::Box { length, width },
            Floor { size_x: None, size_y: None, diameter: Some(diameter) } => Container::Cylinder { diameter },
            _ => return Err("the container needs either size-x and size-y, or diameter".into()),
        };
        let name = self.name.clone().unwrap_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy().into());
        let rotation = self.rotate.as_deref().unwrap_or("none").parse().map_err(|cause| format!("rotate: {cause}"))?;
        let job = Job::new(name, items::parts(&self.item_types, path)?, container).with_rotation(rotation);
        let mut job = job.with_spacing(self.spacing.unwrap_or(0.0)).with_margin(self.margin.unwrap_or(0.0));
        job.build_height = self.build_height;
        job.allow_linked = self.allow_linked.unwrap_or(false);
        job.validate().map(|()| job).map_err(|cause| cause.to_string())
    }

    fn layout(&self, job: &Job) -> Result<Layout, String> {
        let placed = self.placements.as_ref().ok_or("it is a job without placements")?;
        if job.parts.len() != self.item_types.len() && !placed.is_empty() {
            return Err("an item type names a 3MF file of several parts, which no placement can tell apart".into());
        }
        placements::unstack(placed, self.builds.as_deref())
    }
}
