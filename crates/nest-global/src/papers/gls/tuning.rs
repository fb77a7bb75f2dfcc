//! The search's constants. A unit is the root of the mean area of a piece.

/// The paper's λ, as a share of the largest piece's area. It suggests 1 to 4%.
pub const LAMBDA_SHARE: f64 = 0.015;
/// What any overlap of two pieces costs on top of its area, in λ. It favours few overlaps over many thin ones.
pub const BASE_PENALTY: f64 = 0.5;
/// The same for an obstacle, which cannot give way.
pub const OBSTACLE_PENALTY: f64 = 1.0;
/// The least gain of a move, in λ. Two pieces would otherwise creep apart in ever smaller moves.
pub const LEAST_GAIN: f64 = 0.1;
/// Penalties are forgotten after this many for each piece.
pub const PENALTIES_PER_PIECE: usize = 10;
/// How many orientations a piece tries in one turn, so that a long list does not slow the search down.
pub const TURNS_PER_STEP: usize = 2;

/// The share of the length that is taken off at first. It is halved whenever that proves hard.
pub const FIRST_CUT: f64 = 0.04;
/// The least share at the start of the budget.
pub const EARLY_CUT: f64 = 0.01;
/// The least share at its end.
pub const LATE_CUT: f64 = 0.001;
/// The steps for each piece after which a larger cut is halved.
pub const BOLD_PATIENCE: u64 = 100;
/// The steps for each piece after which the least cut is brought up to date, and unplaced pieces are tried again.
pub const PATIENCE: u64 = 1000;
/// The steps for adding an unplaced piece. They double with each pass over those pieces.
pub const ADD_PATIENCE: u64 = 200;
/// How often they double.
pub const MOST_DOUBLINGS: u32 = 10;

/// An outline with more vertices is covered by a coarser one, since a sweep's time grows with them.
pub const MOST_VERTICES: usize = 40;
/// How far the cover may stand off, in units or in the root of a smaller piece's area.
pub const SIMPLIFY_SHARE: f64 = 0.004;
/// Fewer cells leave more breakpoints to sort, and more cells take longer to sum.
pub const BANDS_PER_CELL: f64 = 1.5;
/// Edges that cross within this many units are parallel.
pub const PARALLEL_SHARE: f64 = 1e-5;
/// The longest translation in units. The sweep's sums lose precision with its square.
pub const LONGEST_MOVE: f64 = 100.0;

/// Work is counted in tests of a bounding box. A band of a sweep takes as long as this many.
pub const BOXES_PER_BAND: u64 = 24;
/// The work of a turn that sweeps nothing.
pub const LEAST_WORK: u64 = 500;
/// The work of one step of the budget: about one move on a garment job.
pub const WORK_PER_STEP: u64 = 8000;
/// The work between two meetings of the threads, a few hundredths of a second.
pub const ROUND_WORK: u64 = 20_000_000;
/// Larger jobs meet less often, so that the exact check stays a small share of the time.
pub const ROUND_WORK_PER_VERTEX: u64 = 2000;
