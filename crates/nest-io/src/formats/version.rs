//! The version of our RON files, and of the members that we add to JSON.

use nest_stock::{Job, Layout, Leftover};

pub(super) const LATEST: u32 = 2;

/// The earliest version that holds all of this, so that older releases read what they can read whole.
pub(super) fn needed(job: &Job, layout: Option<&Layout>) -> u32 {
    let has_values = job.parts.iter().any(|part| part.value.is_some());
    let has_pins = layout.is_some_and(|layout| layout.placements().any(|placed| placed.is_pinned));
    if has_values || has_pins || job.leftover != Leftover::End { 2 } else { 1 }
}
