//! The constants of tiling.

/// Parts must have this share of the area of a whole number of sheets.
pub const TILED_SHARE: f64 = 0.999;
/// Parts with more edges are curved, and meet no other along their whole length.
pub const MOST_TILE_EDGES: usize = 32;
/// More parts than this give each corner too many choices.
pub const MOST_TILES: usize = 300;
/// The nodes of the first search on a sheet. Many short searches beat one that is stuck on an early mistake.
pub const FIRST_TILING_NODES: f64 = 200.0;
/// Each that gives up makes the next this much longer.
pub const TILING_NODES_GROWTH: f64 = 1.05;
/// The nodes of the longest.
pub const MOST_TILING_NODES: f64 = 3_000.0;
/// How often the tiled sheets are given up because the rest cannot be tiled.
pub const TILING_RESTARTS: u32 = 200;
