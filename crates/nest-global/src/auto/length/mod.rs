//! Shortening the roll, or the last sheet.

mod descent;
pub(super) mod shorten;
mod stretches;
