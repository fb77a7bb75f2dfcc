//! First layouts.

pub(super) mod construct;
mod first_fit;
pub(super) mod lattices;
pub(crate) mod shelves;
