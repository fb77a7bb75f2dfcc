//! The experiments of Yu (2009), in its own terms.
//!
//! [`Strategy::SQP_SWAP`](crate::Strategy::SQP_SWAP) and [`Strategy::SQP_INSERT`](crate::Strategy::SQP_INSERT) run
//! under any budget. An [`Experiment`] counts iterations as the thesis does.

mod experiment;
#[cfg(test)]
mod tests;

pub use nest_sqp::GradientModel;

pub use self::experiment::{Experiment, Timing, Trial};
