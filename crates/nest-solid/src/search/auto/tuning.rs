//! The constants of the default search. A unit is the side of a cube as large as a typical part's bounds.

/// What any overlap costs on top of its depth, in units. It makes a few deep overlaps cheaper than many thin ones.
pub const CONSTANT: f64 = 0.15;
/// What a link costs, in units: a little more than the overlap of passing through a thin part, which undoes it.
pub const LINK: f64 = 0.5;
/// Bodies that overlap are not linked if they can part through no more than this many times their depth.
pub const LINK_ALLOWANCE: f64 = 1.1;
/// A pair's cost grows with this power of its parts' sizes, so that the large ones settle first.
pub const SIZE_POWER: f64 = 0.8;
/// The places that are measured while a body is refined.
pub const REFINE_STEPS: usize = 6;
/// One of those steps goes no farther than this share of the body's bulk.
pub const LONGEST_STEP: f64 = 0.5;
/// The tangents that stand for a cylinder during such a step.
pub const TANGENTS: usize = 24;
/// The survey's best places that are refined.
pub const PLACES: usize = 4;
/// A place is dropped once it costs this many times the best so far.
pub const HOPELESS: f64 = 6.0;
/// The orientations in one survey.
pub const TURNS: usize = 3;
/// The share of surveys that look at the body's own build. The others look at a random one.
pub const OWN_BUILD: f64 = 0.5;

/// The survey's cells along the moving part.
pub const CELLS_PER_PART: f64 = 9.0;
/// Smaller parts get finer cells, by up to this many factors of √2.
pub const FINER_LEVELS: usize = 6;
/// The survey's cells across the floor. A larger container is surveyed through a random window.
pub const WINDOW: usize = 28;
/// Heavier weights are cut to this, since sums in single precision would lose the light ones.
pub const HEAVIEST: f32 = 1e4;

/// The trust radius of compaction, in units.
pub const TRUST_RADIUS: f64 = 0.03;
/// Compaction steps after each success.
pub const COMPACTION_STEPS: usize = 6;
/// Compaction steps at the end.
pub const POLISH_STEPS: usize = 60;
/// With more bodies than this, compaction takes longer than it is worth.
pub const MOST_COMPACTED: usize = 600;
/// With a budget of steps, the final compaction has this many moves besides. Each of its steps is one for each body.
pub const POLISH_MOVES: usize = 1_000;
