//! The constants of the distance-field kernel. Lengths are in units.

use crate::search::tunable::tunable;

tunable! {
    /// Added to every depth, so that few deep overlaps cost less than many shallow ones.
    pub const CONSTANT: f64 = 0.05;
    /// A pair's cost grows with this power of its hull areas, so that large parts settle first.
    pub const SIZE_POWER: f64 = 0.3;
    /// The least number of cells in a geometry's distance field.
    pub const FIELD_CELLS: f64 = 1000.0;
    /// With more geometries than this, a short search never comes to most of them.
    pub const MOST_BUILT_AT_ONCE: usize = 1_000;
    /// The distance between probes along an edge.
    pub const PROBE_SPACING: f64 = 0.3;
    /// Probes this near to another body keep a step from running into it.
    pub const REACH: f64 = 0.012;
    /// Added to a pair's depth where it divides the pair's pull, so that the pull stays finite.
    pub const SOFTENING: f64 = 0.02;
    /// A step aims this far past contact, so that refining ends.
    pub const AIM: f64 = 0.003;
    /// The longest step, as a share of the part's radius.
    pub const LONGEST_STEP: f64 = 0.3;
    /// The damping of a step, as a share of the weight that presses on the part.
    pub const DAMPING: f64 = 0.01;
    /// Rounds in which a step takes in the contacts that it would run into.
    pub const ACTIVE_SET_ROUNDS: usize = 3;
    /// Steps in one refinement.
    pub const REFINING_STEPS: usize = 3;
    /// A step that changes the cost by less than this share ends it.
    pub const STALL: f64 = 0.03;
    /// A place that costs this many times the best so far is not refined.
    pub const FIRST_HOPE: f64 = 3.0;
    /// The same after the first step.
    pub const LATER_HOPE: f64 = 2.0;
    /// A step is not taken unless the contacts that are known would then cost less than this share of the best so far.
    pub const WORTH_A_LOOK: f64 = 0.85;
    /// Raster cells along the root of the moving part's area.
    pub const CELLS_PER_SIDE: f64 = 6.0;
    /// For thin parts, the pitch is this times their area over their perimeter.
    pub const THIN_PITCH: f64 = 1.3;
    /// Orientations surveyed in one move.
    pub const SURVEYED_ORIENTATIONS: usize = 4;
    /// Further angles surveyed for a part that turns freely, evenly spread from a random one.
    pub const SPREAD_ANGLES: u32 = 2;
    /// Positions surveyed at each angle. With too few, a part among many unlike ones misses the gap that suits it.
    pub const SURVEYED_CELLS: f64 = 8000.0;
    /// No survey has more than this many, even of a given stretch.
    pub const MOST_SURVEYED_CELLS: f64 = 100_000.0;
    /// The least pitch. A large neighbour crosses each column that it spans, however little of it is surveyed.
    pub const FINEST_PITCH: f64 = 0.005;
    /// Minima of a survey that are refined.
    pub const PLACES: usize = 3;
    /// A minimum is not refined if its area, spread along the part's side, is deeper than this many times the cost to beat.
    pub const HOPE: f64 = 0.22;
    /// On top of that it may be this many cells deep, which a place without overlap can be on the raster.
    pub const ROUNDING_CELLS: f64 = 0.4;
    /// A room is painted whole, and kept, if it is no larger than this many of a survey's windows.
    pub const MOST_WINDOWS_KEPT: f64 = 16.0;
    /// A neighbour is painted anew once it has moved by this share of a cell.
    pub const REPAINTING_SLACK: f64 = 0.15;
    /// A survey counts no weight above this, which already rules a place out.
    pub const HEAVIEST: f32 = 16.0;
    /// Weights are also capped so that lying wholly on one body costs no more than this. The sums wrap round at 65,536.
    pub const DEAREST_COVER: f64 = 40_000.0;
}
