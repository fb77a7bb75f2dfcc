//! Jobs and layouts as JSON. A job is spelled as in ESICUP's 3D data sets, and a layout is a job with placements.

mod items;
mod placements;
mod read;
mod write;

use serde::{Deserialize, Serialize};

use self::items::ItemType;
use self::placements::{Build, Placed};
pub use self::read::{read_job, read_layout};
pub use self::write::write;

/// It adds a build height, builds, a margin and a rule for each part. A file without those is written as version 1.
const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Document {
    version: Option<u32>,
    name: Option<String>,
    container: Floor,
    #[serde(skip_serializing_if = "Option::is_none")]
    build_height: Option<f64>,
    rotate: Option<String>,
    spacing: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    allow_linked: Option<bool>,
    item_types: Vec<ItemType>,
    height: Option<f64>,
    density: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    builds: Option<Vec<Build>>,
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

#[cfg(test)]
mod tests;
