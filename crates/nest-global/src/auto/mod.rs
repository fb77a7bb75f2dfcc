//! The default search: first fit, then guided search over one or both kernels, then joint compaction.

mod ambition;
mod bodies;
mod choice;
mod improve;
mod kernels;
mod length;
mod nest;
mod reporter;
#[cfg(feature = "bench-rig")]
pub mod rig;
mod schedule;
mod sheets;
mod stage;
pub(crate) mod start;
mod tuning;
mod workshop;

pub(crate) use self::schedule::{search, search_without_compaction};
