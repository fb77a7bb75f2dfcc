//! Shortening the roll, or the last sheet.

pub(super) mod descent;
pub(super) mod shorten;
mod stretches;
pub(super) mod tuning;
