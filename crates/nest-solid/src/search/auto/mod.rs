//! The default strategy: depths between convex pieces, a survey of all positions, and joint compaction.

mod compaction;
mod contacts;
mod escape;
mod kernel;
mod locks;
mod raster;
mod refine;
mod scores;
mod survey;
mod tuning;
mod voxels;

pub use self::compaction::polish;
pub use self::kernel::Depths;
pub use self::tuning::MOST_COMPACTED;
pub use self::voxels::Voxels;

#[cfg(test)]
mod tests;
