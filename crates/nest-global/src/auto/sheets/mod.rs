//! Moving parts between sheets, and choosing the sheets.

mod exchange;
pub(super) mod fill;
pub(super) mod restock;
mod trade;
