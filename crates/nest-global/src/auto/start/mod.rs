//! First layouts.

pub(super) mod construct;
mod first_fit;
pub(super) mod heuristics;
pub(super) mod lattices;
mod rolls;
pub(super) mod shelves;
