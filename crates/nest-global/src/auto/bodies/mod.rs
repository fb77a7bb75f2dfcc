//! Parts and obstacles: prepared once, and where they lie.

pub(super) mod axis;
pub(super) mod body;
pub(super) mod catalog;
pub(super) mod geometry;
pub(super) mod ids;
pub(super) mod item;
pub(super) mod packing;
mod set_up;
pub(super) mod supply;
