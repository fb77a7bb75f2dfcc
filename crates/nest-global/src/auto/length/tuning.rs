//! The constants of shortening.

use crate::search::tunable::tunable;

tunable! {
    /// The parts in one stretch of a long packing.
    pub const STRETCH_PARTS: usize = 70;
    /// Cutting a stretch out and putting it back takes as long as a move for this many parts of the whole.
    pub const COPIED_BODIES_PER_MOVE: usize = 1_000;
    /// With fewer stretches than this, a packing is searched whole.
    pub const LEAST_STRETCHES: usize = 4;
    /// A long packing gets n passes, each with other stretches, if the budget has n² times this many moves for each part.
    pub const MOVES_PER_PASS: f64 = 60.0;
    /// The first cut in a stretch, which shrinks with each pass. Stretches have too little time to find it for themselves.
    pub const STRETCH_CUT: f64 = 0.03;
    /// Its share of shortening a packing of rectangles.
    pub const REPACKING_SHARE: f64 = 0.75;
    /// How often the threads share their best in that time.
    pub const BOX_MEETINGS: usize = 4;
}
