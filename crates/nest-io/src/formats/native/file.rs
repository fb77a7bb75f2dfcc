//! The RON file's own types, which stay as they are when the working types change.

use serde::{Deserialize, Serialize};

use crate::formats::garment::GarmentEntry;

pub(super) type Ring = Vec<(f64, f64)>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Job")]
pub(super) struct JobFile {
    pub version: u32,
    #[serde(default)]
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub source: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub spacing: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub margin: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub kerf: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub common_cuts: Option<f64>,
    /// Gives the spacing and margin that are not stated.
    #[serde(default, skip_serializing)]
    pub thickness: Option<f64>,
    #[serde(default, skip_serializing)]
    pub feed: FeedEntry,
    #[serde(default, skip_serializing_if = "is_default")]
    pub leftover: LeftoverEntry,
    pub parts: Vec<PartEntry>,
    #[serde(default)]
    pub stocks: Vec<StockEntry>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Vec<SheetEntry>>,
}

#[derive(Default, Deserialize)]
#[serde(rename = "Feed")]
pub(super) enum FeedEntry {
    #[default]
    Automatic,
    HandCircles,
    HandShapes,
    HandRepeated,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Leftover")]
pub(super) enum LeftoverEntry {
    #[default]
    End,
    Side,
    Corner,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Part")]
pub(super) struct PartEntry {
    #[serde(default)]
    pub name: Option<String>,
    #[serde(default)]
    pub quantity: Option<u32>,
    #[serde(default)]
    pub rotation: RotationEntry,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mirror: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub priority: i32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub value: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub min_quality: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub garment: Option<GarmentEntry>,
    pub outline: Ring,
    #[serde(default, skip_serializing_if = "is_default")]
    pub holes: Vec<Ring>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Rotation")]
pub(super) enum RotationEntry {
    #[default]
    Free,
    Angles(Vec<f64>),
    Ranges(Vec<(f64, f64)>),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Stock")]
pub(super) struct StockEntry {
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    pub shape: ShapeEntry,
    /// Without it there is one roll, or any number of sheets.
    #[serde(default, skip_serializing_if = "is_default")]
    pub count: Option<u32>,
    /// Any number of rolls.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unlimited: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub cost: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub zones: Vec<ZoneEntry>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Shape")]
pub(super) enum ShapeEntry {
    Roll {
        width: f64,
    },
    Rectangle {
        length: f64,
        width: f64,
    },
    Polygon {
        outline: Ring,
        #[serde(default, skip_serializing_if = "is_default")]
        holes: Vec<Ring>,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Zone")]
pub(super) struct ZoneEntry {
    #[serde(default)]
    pub quality: u32,
    pub outline: Ring,
    #[serde(default, skip_serializing_if = "is_default")]
    pub holes: Vec<Ring>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Sheet")]
pub(super) struct SheetEntry {
    pub stock: usize,
    pub placements: Vec<PlacementEntry>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Placement")]
pub(super) struct PlacementEntry {
    pub part: usize,
    pub translation: (f64, f64),
    #[serde(default)]
    pub rotation: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mirrored: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub pinned: bool,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
