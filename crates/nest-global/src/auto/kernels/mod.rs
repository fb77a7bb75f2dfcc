//! Two ways to measure overlap and to find places with little of it.

pub(super) mod crossings;
pub(super) mod field;
pub(super) mod kernel;
mod minima;
pub(super) mod no_fit;
#[cfg(test)]
mod tests;
mod window;
