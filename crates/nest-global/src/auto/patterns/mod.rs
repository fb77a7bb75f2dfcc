//! Sheets as patterns: which to buy, and how often to cut each.

mod cover;
pub(super) mod pool;
pub(super) mod pricing;
pub(super) mod scaled;
mod tuning;
