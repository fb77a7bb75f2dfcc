//! What is done to the best nest once its sheets are settled.

pub(super) mod leftover;
pub(super) mod polish;
pub(super) mod square;
