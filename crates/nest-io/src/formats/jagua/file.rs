//! The JSON file's own types. Members that jagua-rs lacks are marked "ours"; other readers skip them.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_json::{Number, Value};

use crate::formats::garment::GarmentEntry;

pub(super) type Ring = Vec<[f64; 2]>;
/// The unknown members of a shape. Serde buffers a shape whose `data` comes first, and then tells nobody of them.
pub(super) type Unknown = BTreeMap<String, IgnoredAny>;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a jagua-rs instance")]
pub(super) struct Instance {
    #[serde(default)]
    pub name: String,
    /// Ours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nest: Option<Settings>,
    /// From jagua-rs 2 on. It holds between parts, and between a part and the stock's edge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_item_separation: Option<f64>,
    pub items: Vec<Item>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strip_height: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bins: Vec<Bin>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution: Option<Solution>,
}

/// As much of an instance as every version shares.
#[derive(Deserialize)]
pub(super) struct Versioned {
    pub nest: Version,
}

#[derive(Deserialize)]
pub(super) struct Version {
    pub version: u32,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Settings {
    pub version: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub source: String,
    #[serde(default)]
    pub spacing: f64,
    #[serde(default)]
    pub margin: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leftover: Option<LeftoverName>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kerf: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub common_cuts: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum LeftoverName {
    End,
    Side,
    Corner,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Item {
    pub id: u64,
    /// Ours.
    pub name: Option<String>,
    pub demand: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allowed_orientations: Option<Vec<f64>>,
    /// Ours. It overrides the other two, which then list only some of the angles in these ranges.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allowed_ranges: Option<Vec<(f64, f64)>>,
    /// What jagua-rs 2 has in place of `allowed_orientations`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orientation: Option<Orientation>,
    /// Ours.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub allow_mirror: bool,
    /// Ours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub priority: Option<i32>,
    /// Ours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_quality: Option<u32>,
    /// Ours.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub material: String,
    /// Ours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub garment: Option<GarmentEntry>,
    pub shape: Shape,
    /// Ours: the holes of `shape`, since jagua-rs 2 refuses them there.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Ring>,
    /// The drawing that a published instance was made from.
    #[serde(default, rename = "dxf", skip_serializing)]
    pub _source: Value,
    /// The published hides list them, and most lists are empty.
    #[serde(default, skip_serializing)]
    pub zones: Option<Vec<Value>>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Orientation {
    pub rotation: Turns,
    /// In degrees from the x axis. A reflection comes before the rotation.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reflection_axes: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "mode", rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Turns {
    Discrete { angles: Vec<f64> },
    Stepped { step: f64 },
    Continuous {},
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
pub(super) enum Shape {
    Rectangle {
        x_min: f64,
        y_min: f64,
        width: f64,
        height: f64,
        #[serde(flatten, skip_serializing)]
        unknown: Unknown,
    },
    SimplePolygon(Ring),
    Polygon(Rings),
    MultiPolygon(Vec<Rings>),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Rings {
    pub outer: Ring,
    #[serde(default)]
    pub inner: Vec<Ring>,
    #[serde(flatten, skip_serializing)]
    pub unknown: Unknown,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Bin {
    pub id: u64,
    /// Ours.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub stock: u64,
    pub cost: Option<Number>,
    /// Ours: the cost, where `cost` has to be a whole number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact_cost: Option<f64>,
    /// Ours: `stock` is only a number that is large enough.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unlimited: bool,
    /// Ours: `cost` is only the area, rounded up.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub priced_by_area: bool,
    /// Ours: `shape` is only the used length of a roll, and `cost` the price of that length.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub roll: bool,
    pub shape: Shape,
    #[serde(default)]
    pub zones: Vec<QualityZone>,
    #[serde(default, rename = "dxf", skip_serializing)]
    pub _source: Value,
}

#[derive(Serialize, Deserialize)]
pub(super) struct QualityZone {
    pub quality: u32,
    pub shape: Shape,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Solution {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strip_width: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<Number>,
    pub density: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layout: Option<Container>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layouts: Option<Vec<Container>>,
    /// jagua-rs's readers require it. It is always 0, so that equal layouts give equal files.
    #[serde(default)]
    pub run_time_sec: Value,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Container {
    #[serde(default)]
    pub container_id: u64,
    pub density: Option<f64>,
    pub placed_items: Vec<PlacedItem>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct PlacedItem {
    pub item_id: u64,
    pub transformation: Transformation,
    /// Ours.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pinned: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Transformation {
    pub rotation: f64,
    pub translation: [f64; 2],
    /// Ours.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
    /// From jagua-rs 2 on: y is negated before the rotation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub reflected: bool,
}
