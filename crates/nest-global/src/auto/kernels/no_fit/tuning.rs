//! The constants of the no-fit kernel. Lengths are in units.

use crate::search::tunable::tunable;

tunable! {
    /// Added to every depth, so that few deep overlaps cost less than many shallow ones.
    pub const CONSTANT: f64 = 0.12;
    /// A pair's cost grows with this power of its hull areas, so that large parts settle first.
    pub const SIZE_POWER: f64 = 0.4;
    /// How far refining may move a part.
    pub const REACH: f64 = 0.4;
    /// Jumps in one refinement.
    pub const REFINING_STEPS: usize = 3;
    /// Orientations surveyed in one move.
    pub const SURVEYED_ORIENTATIONS: usize = 4;
    /// Positions surveyed for each orientation.
    pub const SURVEYED_CELLS: f64 = 4000.0;
    /// Minima of a move's survey that are refined. The tables are exact enough for the best to be the one.
    pub const PLACES: usize = 1;
    /// The same for first fit, which looks at each stretch only once.
    pub const FIRST_FIT_PLACES: usize = 2;
    /// A minimum is not refined if its map shows more than this many times the cost to beat.
    pub const HOPE: f64 = 1.0;
    /// On top of that it may show a depth of this many cells, which a place without overlap can have on the lattice.
    pub const ROUNDING_CELLS: f64 = 1.0;
    /// The fineness of the tables of a part of mean area.
    pub const CELLS_PER_UNIT: f64 = 5.5;
    /// Their pitch grows with this power of the part's area.
    pub const PITCH_POWER: f64 = 0.2;
    /// In tables the constant sets in over this share of a cell, since a shallow overlap there may be rounding.
    pub const RAMP: f64 = 1.0;
    /// The fineness of a no-fit polygon's distance field.
    pub const CELLS_PER_EDGE: usize = 12;
    /// A survey counts no weight above this, which already rules a place out.
    pub const HEAVIEST: f32 = 12.0;
    /// It counts weights in this many steps for each whole one. With more steps or heavier weights, its sums would wrap round too often.
    pub const WEIGHT_STEPS: f32 = 8.0;
    /// The moves for which an item's maps are kept. A new lattice shows places that the last one missed.
    pub const USES_OF_A_LATTICE: u32 = 10;
    /// Tables tell costs apart up to this many times that of lying half on a mean part.
    pub const TABLE_RANGE: f64 = 3.0;
}

/// About what a move on the tables takes.
pub const SECONDS_PER_MOVE: f64 = 5e-6;
