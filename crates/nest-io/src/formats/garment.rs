//! A part's garment, as RON and JSON have it.

use nest_stock::Garment;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Garment")]
pub(super) struct GarmentEntry {
    style: String,
    size: String,
    copies: u32,
}

impl From<Garment> for GarmentEntry {
    fn from(Garment { style, size, copies, .. }: Garment) -> Self {
        Self { style, size, copies }
    }
}

impl From<GarmentEntry> for Garment {
    fn from(GarmentEntry { style, size, copies }: GarmentEntry) -> Self {
        Self::new(style, size, copies)
    }
}
