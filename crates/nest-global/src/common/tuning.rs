//! The constants of the search for common cuts.

/// Cutting one percent less is worth this many percent of the last sheet, as a smaller remnant.
pub(super) const SHEET_RATE: f64 = 0.25;
/// The same for the length of a roll, which is paid for.
pub(super) const ROLL_RATE: f64 = 0.1;

/// Where one edge goes on past the end of a common cut, a run must end. That costs this many of the shortest cuts.
pub(super) const STAGGER_CHARGE: f64 = 0.75;

/// The strategy has at least this share of the time, and goes on while more search could save a sheet.
pub(super) const FIRST_SHARE: f64 = 0.25;
/// No mates are sought after this share.
pub(super) const LATEST_MATING: f64 = 0.35;
/// The mated parts are nested until this share.
pub(super) const MATED_SHARE: f64 = 0.45;
/// The share of the budget in which each of the two layouts is joined, to find the better.
pub(super) const RACE_SHARE: f64 = 0.04;
/// The strategy then goes on until this share.
pub(super) const NESTING_SHARE: f64 = 0.85;
/// An order is large if its parts have the area of this many sheets.
pub(super) const LARGE_ORDER: f64 = 16.0;
/// While a sheet is at stake, the strategy has this share of the time, without a break.
pub(super) const AT_STAKE_SHARE: f64 = 0.95;
/// More search is taken to make no sheet denser by more than this.
pub(super) const HOPED_GAIN: f64 = 0.03;
/// A job with more vertices is not prepared a second time for the bound on its sheets.
pub(super) const MOST_BOUND_VERTICES: usize = 20_000;

/// The share of the mated search's time that goes to finding mates.
pub(super) const MATING_SHARE: f64 = 0.25;
/// A cluster's longest edges are tried, this many.
pub(super) const MATING_EDGES: usize = 8;
/// A pair fills at least this share of its hull.
pub(super) const LEAST_FULLNESS: f64 = 0.85;
/// Its hull is at most this many times those of its halves.
pub(super) const MOST_SWELLING: f64 = 1.02;
/// Its cuts are shorter by at least this share.
pub(super) const LEAST_SAVING: f64 = 0.04;
/// It takes at most this share of a sheet, or of a square of a roll's width.
pub(super) const LARGEST_PAIR: f64 = 0.25;
/// The same for a block of more parts.
pub(super) const LARGEST_BLOCK: f64 = 0.04;
/// Only a cluster that fills this share of its box grows into a block.
pub(super) const BLOCK_FULLNESS: f64 = 0.9;
/// A block has no more parts than this.
pub(super) const MOST_MEMBERS: usize = 64;

/// A move takes about as long as this many steps of a strategy.
pub(super) const STEPS_PER_MOVE: u64 = 20;
/// The moves of a round, for each part of the sheets that a thread holds.
pub(super) const MOVES_PER_PART: usize = 6;
/// And no more than this.
pub(super) const MOST_MOVES: usize = 500;
/// The search runs for this many times as long as a check of its layout took, before the next.
pub(super) const SEARCH_PER_CHECK: u32 = 10;
/// At the start, a move may lose about this share of a part's size in common cuts.
pub(super) const TEMPERATURE: f64 = 0.1;
/// A part on the last sheet counts as this share of its area against the remnant, which draws parts off it.
pub(super) const LOAD_WEIGHT: f64 = 0.3;

/// Only this many of a part's straight edges dock, the longest.
pub(super) const MOST_EDGES: usize = 24;
/// A part is offered no more rails than this at once.
pub(super) const MOST_RAILS: usize = 160;
/// The places that are tested for one part at one angle.
pub(super) const MOST_TESTS: usize = 30;
/// The angles that are drawn for one part, besides its own.
pub(super) const TURNS: usize = 4;
/// The most parts that are taken off one sheet in a move.
pub(super) const MOST_TAKEN: usize = 5;
/// A sheet of no more parts is often looked at whole, and sometimes cleared.
pub(super) const SMALL_SHEET: usize = 24;
/// The places that are tested for a block that is drawn to a neighbour.
pub(super) const MOST_DRAWS: usize = 3;
/// The most blocks that it pushes along.
pub(super) const MOST_PUSHED: usize = 8;
/// The weight of lying near the sheet's first corner, which only breaks ties.
pub(super) const GRAVITY: f64 = 0.01;
