//! The constants of shortening.

use crate::search::tunable::tunable;

tunable! {
    /// The cut, in units. It is the depth that must be worked off, so it does not grow with the length.
    pub const CUT: f64 = 0.05;
    /// It is at least this share of the length.
    pub const LEAST_CUT: f64 = 0.002;
    /// It is at most this share.
    pub const MOST_CUT: f64 = 0.01;
    /// Sweeps without gain that end an attempt. A kick takes hundreds to settle.
    pub const PATIENCE: u32 = 400;
    /// See [`Pace`](crate::search::guided::Pace) for this and the next seven.
    pub const HOPELESS_AFTER: f64 = 0.15;
    pub const LATE: f64 = 0.92;
    pub const FIRST_HEAT: f64 = 1.5;
    pub const LAST_HEAT: f64 = 0.4;
    pub const NEAR_ENOUGH: f64 = 0.25;
    pub const HANDICAP_OF_A_CUT: f64 = 3.0;
    pub const HANDICAP_OF_AGE: f64 = 1.01;
    pub const SECOND_KICK: f64 = 0.3;
    /// A tournament opens with n searches if all threads together make n² times this many moves for each part.
    pub const ENTRANT_MOVES: f64 = 3_000.0;
    /// With fewer, one search has all the time, since it has not settled yet.
    pub const LEAST_ENTRANTS: usize = 4;
    /// Beyond this many, more time only makes each longer.
    pub const MOST_ENTRANTS: usize = 256;
    /// One in this many goes on to the next round.
    pub const ENTRANTS_PER_SURVIVOR: usize = 4;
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
    /// The rectangle packer's share of shortening a packing of rectangles.
    pub const REPACKING_SHARE: f64 = 0.75;
    /// How often the threads share their best in that time.
    pub const BOX_MEETINGS: usize = 4;
}
