//! The version of our RON files, and of the members that we add to JSON.

use nest_stock::{Job, Layout, Leftover, Rotation};

pub(super) const LATEST: u32 = 4;
/// The first that can be in the form of jagua-rs 2.
pub(super) const WITH_SPARROW: u32 = 2;

/// The earliest version that holds all of this, so that older releases read what they can read whole.
pub(super) fn needed(job: &Job, layout: Option<&Layout>) -> u32 {
    let has_ranges = job.parts.iter().any(|part| matches!(part.rotation, Rotation::Ranged(_)));
    if has_ranges || job.parts.iter().any(|part| !part.material.is_empty() || part.garment.is_some()) {
        return 4;
    }
    if job.kerf != 0.0 || job.common_cuts.is_some() {
        return 3;
    }
    let has_values = job.parts.iter().any(|part| part.value.is_some());
    let has_pins = layout.is_some_and(|layout| layout.placements().any(|placed| placed.is_pinned));
    if has_values || has_pins || job.leftover != Leftover::End { 2 } else { 1 }
}
