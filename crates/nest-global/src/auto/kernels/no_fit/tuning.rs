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
    /// Minima of a survey that are refined.
    pub const PLACES: usize = 2;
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
    pub const HEAVIEST: f32 = 32.0;
    /// Tables tell costs apart up to this many times that of lying half on a mean part.
    pub const TABLE_RANGE: f64 = 3.0;
}
