//! What is done to the best solution once its sheets are settled.

pub(super) mod leftover;
pub(super) mod polish;
pub(super) mod square;
