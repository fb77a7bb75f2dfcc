//! The default search: first fit, then guided search over one or both kernels, then joint compaction.

mod bodies;
mod boxes;
mod choice;
mod crew;
mod finish;
mod improve;
mod joint;
mod kernels;
mod large_first;
mod layouts;
mod length;
mod merit;
mod nest;
mod optimum;
mod patterns;
mod reporter;
#[cfg(feature = "bench-rig")]
pub mod rig;
mod schedule;
mod sheets;
mod stage;
pub(crate) mod start;
mod tiling;
mod tuning;
mod workshop;

pub(crate) use self::schedule::{search, search_without_compaction};
