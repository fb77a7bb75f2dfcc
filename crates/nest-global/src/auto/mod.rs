//! The default search: first fit, then guided search over one or both kernels, then joint compaction.

mod bodies;
mod boxes;
mod choice;
mod finish;
mod improve;
#[cfg(feature = "inner-loops")]
pub mod inner_loops;
mod joint;
mod kernels;
mod kicks;
mod large_first;
mod layouts;
mod length;
mod merit;
mod optimum;
#[cfg(any(test, feature = "tuning"))]
pub mod overrides;
mod patterns;
mod phase;
mod reporter;
mod schedule;
mod sheets;
mod solution;
mod start;
mod tiling;
mod tuning;
mod worker;
mod worker_factory;

pub(crate) use self::schedule::{search, search_without_compaction};
