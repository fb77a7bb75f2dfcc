//! The constants of the guided search.

use crate::search::tunable::tunable;

tunable! {
    /// An overlapping pair's weight grows by this each sweep, if its overlap is slight.
    pub const LEAST_GROWTH: f32 = 1.2;
    /// The growth for the worst overlap. Slower weights leave minima late, and faster ones forget good structure.
    pub const MOST_GROWTH: f32 = 1.55;
    /// Other weights sink by this each sweep, down to 1. A shorter memory lets the search fall back into old minima.
    pub const DECAY: f32 = 0.97;
    /// The share of the length that is cut off at first. It halves with each failure, down to [`CUT`].
    pub const EASY_CUT: f64 = 0.06;
    /// The usual cut, where a search sets no pace of its own. Compaction and rescues supply the finer steps.
    pub const CUT: f64 = 0.0035;
    /// Sweeps without gain after which a cut is no longer easy.
    pub const EASY_PATIENCE: u32 = 30;
    /// Sweeps without gain that end an attempt.
    pub const PATIENCE: u32 = 200;
    /// A failed attempt is handed to compaction if it is among this many best at its length.
    pub const RESCUED_RANKS: usize = 3;
    /// A rescue must gain this share of the length, or it is not worth dropping the other attempts.
    pub const RESCUE_GAIN: f64 = 0.0003;
    /// After this share of the budget, attempts start from the best state again, with ever smaller cuts.
    pub const LATE: f64 = 0.8;
    /// Failed attempts kept to start from.
    pub const KEPT_FAILURES: usize = 12;
    /// A failure is forgotten once its handicapped overlap is this many times the least.
    pub const FARTHEST_FAILURE: f64 = 1000.0;
    /// The share of a pair's weight that follows the other body's difficulty.
    pub const DIFFICULTY_SHARE: f32 = 0.65;
    /// How far one sweep changes a difficulty. It must be slow: at 0.05 it spreads overlap about, and loses more than it can win.
    pub const DIFFICULTY_RATE: f32 = 0.0005;
    /// The share of sweeps that every body is at first taken to overlap in.
    pub const FIRST_DIFFICULTY: f32 = 0.1;
    /// No body counts as harder than this many times the mean.
    pub const MOST_DIFFICULTY: f32 = 6.0;
}
