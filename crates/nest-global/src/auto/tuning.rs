//! The constants of the default search. Lengths are in units: the root of the mean part area.

use crate::search::tunable::tunable;

tunable! {
    /// How far simplified outlines may reach past the true ones. The final compaction wins it back.
    pub const DETAIL: f64 = 0.002;
    /// The share of the budget that is kept for the final compaction.
    pub const POLISH_SHARE: f64 = 0.02;
    /// The share of the budget before the search frees its angles, or weighs its layout against one of lattices.
    pub const OPENING_SHARE: f64 = 0.45;
    /// The share for finding lattices, and the same again for improving their layout.
    pub const LATTICE_SHARE: f64 = 0.1;
    /// The tables may take this share of the budget to build.
    pub const SET_UP_SHARE: f64 = 0.5;
    /// The trust radius of compaction. Larger ones bring in many more constraints.
    pub const TRUST_RADIUS: f64 = 0.03;
    /// Compaction steps after each success.
    pub const COMPACTION_STEPS: usize = 6;
    /// The share of kicks that insert a part elsewhere. The others swap two.
    pub const INSERTING_SHARE: f64 = 0.6;
    /// A kick takes the bulkiest of this many random parts.
    pub const SWAP_DRAWS: usize = 3;
}

/// [`DETAIL`] where a sheet holds few parts: a hair then decides over whole sheets, and more vertices cost little.
pub const FINE_DETAIL: f64 = 0.0002;
/// A sheet holds few parts if it is smaller than this many square units.
pub const FEW_PARTS: f64 = 5.0;
/// A shape gets a lattice if it has this many copies.
pub const LATTICE_COPIES: usize = 30;
/// They must also make up this share of the job's area.
pub const LATTICE_AREA_SHARE: f64 = 0.1;
/// A layout of lattices is improved if it costs less than this times the other.
pub const CANDIDATE_REACH: f64 = 1.08;
/// A step of the search for lattices takes about as long as this many moves.
pub const MOVES_PER_PATTERN: u64 = 100;

/// Tables that take fewer seconds than this are always built, since they alone find exact fits.
pub const TRIVIAL_SET_UP: f64 = 0.02;
/// First fit ends after this share of the time, which leaves enough to check what it has.
pub const FIRST_FIT_SHARE: f64 = 0.85;
/// With a budget of steps, a worker's first fit may do the work of this many moves, which is enough for ordinary jobs.
pub const FIRST_FIT_MOVES: f64 = 20_000.0;
/// It may do this many more for each step.
pub const FIRST_FIT_MOVES_PER_STEP: f64 = 10.0;
/// With a budget of steps, the final compaction has this many moves besides the steps.
pub const POLISH_MOVES: f64 = 10_000.0;
/// One of its rounds counts as this many moves for each part.
pub const POLISH_MOVES_PER_PART: f64 = 20.0;
/// Shapes whose orientations have more vertices together take so long to prepare that boxes are stacked first.
pub const QUICK_SET_UP_VERTICES: usize = 50_000;
/// Parts that first fit places on a roll together. More would make each place dearer to find.
pub const BATCH: usize = 200;
/// The same for the rectangle packer. Fewer mix the shapes better, but leave more ragged ends.
pub const BOX_BATCH: usize = 100;
/// Each batch takes the packer about as long whatever its size, so a huge job gets larger ones.
pub const MOST_BOX_BATCHES: usize = 100;
/// Shapes that first fit may fail to place on a sheet before it skips to much smaller ones.
pub const FAILURES_BEFORE_SKIPPING: usize = 12;
/// From then on, each failure rules out the shapes above this share of its bulk.
pub const SKIP_TO_BULK: f64 = 0.85;
/// Kinds of stock that first fit tries for each new sheet.
pub const TRIED_SUPPLIES: usize = 3;
/// First fit is rough, so a stock that is dearer by area must come out at this share of the price to be chosen.
pub const SUPPLY_HANDICAP: f64 = 0.95;
/// The search runs this many times as long as the exact checks of its results.
pub const SEARCH_PER_CHECK: u32 = 30;
/// Parts that fill this share of their boxes are taken for rectangles.
pub const ALL_BOXES: f64 = 0.98;
/// From this share on, the rectangle packer gets a little of the search.
pub const MOSTLY_BOXES: f64 = 0.9;
/// From this share on, it makes a first layout.
pub const SOMEWHAT_BOXES: f64 = 0.8;
/// [`OPENING_SHARE`] for rectangles, which seldom gain by a tilt.
pub const BOXES_OPENING_SHARE: f64 = 0.85;
/// [`OPENING_SHARE`] on the tables where no range of angles is wider than [`LITTLE_PLAY_DEGREES`]. So little play only
/// tightens an arrangement, and the tables find good ones faster.
pub const LITTLE_PLAY_OPENING_SHARE: f64 = 0.8;
pub const LITTLE_PLAY_DEGREES: f64 = 10.0;
/// The share of the rest in which tilting must show a gain, or the search goes back to quarter turns.
pub const TILT_TRIAL_SHARE: f64 = 0.4;
/// That gain, as a share of the last sheet's used length.
pub const TILT_GAIN: f64 = 0.001;
/// The share of the budget for laying tilted parts square again.
pub const SQUARING_SHARE: f64 = 0.02;
/// The sweeps in which a set of parts that was laid square must come apart.
pub const SQUARING_SWEEPS: u32 = 15;
/// A try may end this many moves past its steps, so that small jobs get a whole one from any budget.
pub const SQUARING_OVERRUN: u64 = 3_000;
/// Testing this many pairs of boxes takes as long as a move.
pub const BOX_TESTS_PER_MOVE: f64 = 40_000.0;
/// The share for gathering one sheet along its side or in its corner. It falls with the number of sheets.
pub const GATHERING_SHARE: f64 = 0.7;
/// First fit that is not the likeliest start ends after this share of the time.
pub const SPARE_START_SHARE: f64 = 0.1;
/// The supplies that each get a first layout of their own.
pub const MOST_RACED_SUPPLIES: usize = 8;
/// The share of the budget in which layouts on different stock race.
pub const RACE_SHARE: f64 = 0.2;
/// The share of a search on several supplies that passes before cheaper purchases are tried.
pub const BEFORE_PURCHASES_SHARE: f64 = 0.2;
/// The share for trying them.
pub const PURCHASES_SHARE: f64 = 0.5;
/// A search may bring the price of a first fit down to this share.
pub const FIRST_FIT_LOOSENESS: f64 = 0.8;
/// The share for tiling sheets without waste. It mostly needs far less.
pub const TILING_SHARE: f64 = 0.25;
/// The share of what is left that a large order gives to its repeated patterns.
pub const REPEATS_SHARE: f64 = 0.7;
/// An order of at most this many parts can also be searched whole.
pub const SMALL_ORDER: usize = 120;
/// [`REPEATS_SHARE`] for such an order.
pub const SMALL_REPEATS_SHARE: f64 = 0.3;
/// The share of the rounds in which repeated sheets are left alone.
pub const KEEPING_REPEATS_SHARE: f64 = 0.5;
/// The share for shortening the last sheet, divided by the number of patterns.
pub const SHORTENING_SHARE: f64 = 0.6;
/// The small parts that are set aside, as shares of the area: first many, then only the smallest.
pub const SMALL_SHARES: [f64; 2] = [0.12, 0.036];
/// That pays if they are this share of the parts.
pub const MANY_SMALL: f64 = 0.3;
/// The share of what is left that goes to the large parts alone.
pub const LARGE_FIRST_SHARE: f64 = 0.3;
/// The same in a fraction of an order.
pub const LARGE_FIRST_OF_FRACTION: f64 = 0.5;
/// The share of a phase that the covering programme may take.
pub const COVER_SHARE: f64 = 0.02;
/// A round counts as at least this many steps, so that a budget of steps always ends.
pub const LEAST_ROUND_STEPS: u64 = 10;
