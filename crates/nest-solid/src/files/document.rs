//! Jobs and layouts as JSON. A job is spelled as in ESICUP's 3D data sets, and a layout is a job with placements.

use std::collections::BTreeSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::items::{self, ItemType};
use super::{FileError, source};
use crate::{Container, Job, Layout, Placement, Pose};

const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Versioned {
    version: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Document {
    version: Option<u32>,
    name: Option<String>,
    container: Floor,
    rotate: Option<String>,
    spacing: Option<f64>,
    item_types: Vec<ItemType>,
    height: Option<f64>,
    density: Option<f64>,
    placements: Option<Vec<Placed>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Floor {
    #[serde(skip_serializing_if = "Option::is_none")]
    size_x: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    size_y: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diameter: Option<f64>,
}

#[derive(Serialize, Deserialize)]
struct Placed {
    item: usize,
    name: Option<String>,
    matrix: [[f64; 4]; 4],
}

/// Reads a job and its meshes. Their paths start at the folder above the job's, or else at the job's own.
pub fn read_job(path: impl AsRef<Path>) -> Result<Job, FileError> {
    let path = path.as_ref();
    Document::read(path).and_then(|document| document.job(path)).map_err(|cause| FileError::new(path, cause))
}

/// Reads a layout and its job. The layout is not [checked](crate::check()).
pub fn read_layout(path: impl AsRef<Path>) -> Result<(Job, Layout), FileError> {
    let path = path.as_ref();
    let both = |document: Document| Ok((document.job(path)?, document.layout()?));
    Document::read(path).and_then(both).map_err(|cause| FileError::new(path, cause))
}

pub fn write(job: &Job, layout: &Layout) -> Vec<u8> {
    let container = match job.container {
        Container::Box { length, width } => Floor { size_x: Some(length), size_y: Some(width), diameter: None },
        Container::Cylinder { diameter } => Floor { size_x: None, size_y: None, diameter: Some(diameter) },
    };

    let placed = |placement: &Placement| {
        let name = job.parts.get(placement.part).map(|part| part.name.clone());
        Placed { item: placement.part, name, matrix: placement.pose.matrix() }
    };
    let document = Document {
        version: Some(VERSION),
        name: Some(job.name.clone()),
        container,
        rotate: Some(job.rotation.to_string()),
        spacing: Some(job.spacing),
        item_types: job.parts.iter().map(ItemType::of).collect(),
        height: Some(layout.height(job)),
        density: Some(layout.density(job)),
        placements: Some(layout.placements.iter().map(placed).collect()),
    };
    (serde_json::to_string_pretty(&document).expect("all keys are text") + "\n").into_bytes()
}

impl Document {
    fn read(path: &Path) -> Result<Self, String> {
        let bytes = source::read(path)?;
        let text = source::text(&bytes);
        let malformed = |cause| format!("it is not a job of solids: {cause}");
        match serde_json::from_str::<Versioned>(&text).map_err(malformed)?.version {
            None | Some(VERSION) => Self::parse(&text, path).map_err(malformed),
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
        let job = job.with_spacing(self.spacing.unwrap_or(0.0));
        job.validate().map(|()| job).map_err(|cause| cause.to_string())
    }

    fn layout(&self) -> Result<Layout, String> {
        let placement = |(index, placed): (usize, &Placed)| {
            let pose = Pose::from_matrix(placed.matrix);
            Ok(Placement::new(
                placed.item,
                pose.ok_or(format!("placement {index}: the matrix is not a turn and a shift"))?,
            ))
        };
        let placements = self.placements.as_ref().ok_or("it is a job without placements")?;
        placements.iter().enumerate().map(placement).collect::<Result<_, _>>().map(Layout::new)
    }
}
