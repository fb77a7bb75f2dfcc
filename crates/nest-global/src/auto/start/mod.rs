//! First layouts.

pub(super) mod construct;
mod first_fit;
pub(super) mod lattices;
pub(super) mod recipes;
pub(crate) mod shelves;
