//! Parts and obstacles: prepared once, and where they lie.

pub(super) mod axis;
pub(super) mod body;
pub(super) mod catalog;
pub(super) mod form;
mod orientations;
pub(super) mod scene;
pub(super) mod supply;
