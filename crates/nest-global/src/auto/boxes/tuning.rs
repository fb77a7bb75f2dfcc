//! The constants of the rectangle packer.

/// Looking at this many rectangles takes about as long as a move of the guided search.
pub const BOXES_PER_MOVE: u64 = 5_000;
/// The steps for trying the usual orders on all sheets of a first layout.
pub const FIRST_PACKING_STEPS: f64 = 10_000.0;
/// The share of the climbs that seek flush fits, when all parts must go in.
pub const SEEKING_WITHOUT_WASTE: f64 = 0.8;
/// The same when parts are chosen. A flush fit then often keeps a better part out.
pub const SEEKING_WITH_WASTE: f64 = 0.1;
/// A climb towards a length ends after this many idle changes for each pair of parts.
pub const SHORTENING_PATIENCE: f64 = 2.0;
/// The same on one sheet, for each pair of a placed part and an entry.
pub const CHOOSING_PATIENCE: usize = 8;
/// The same on one or two sheets of a group, for each entry.
pub const GROUP_PATIENCE: usize = 3;
/// A new length lies at most this share of the way down to the bound.
pub const LONGEST_LEAP: f64 = 0.5;
/// The waiting parts that are offered to one or two sheets of a group.
pub const OFFERED_BOXES: usize = 20;
/// The share of those moves that take two sheets.
pub const PAIR_SHARE: f64 = 0.6;
/// The share that sort their parts anew.
pub const RESORTING_SHARE: f64 = 0.3;
/// After each, one waiting part gains this share of its worth.
pub const WEIGHT_GROWTH: f64 = 0.02;
/// The share of the swaps that take a rectangle of a like size.
pub const LIKE_SWAP_SHARE: f64 = 0.7;
/// That is the nearest of this many random ones.
pub const LIKE_DRAWS: usize = 6;
/// A longer sequence is split further only for a gain.
pub const MOST_SPLIT_ENTRIES: usize = 200;
