//! Shortening the roll, or the last sheet.

pub(super) mod descent;
pub(super) mod shorten;
pub(super) mod stretches;
mod tournament;
pub(super) mod tuning;
