//! The constants of the search over several sheets. Costs are in the units of an overlap.

/// The first cut is a random share of the group up to this.
pub const FIRST_CUT: f64 = 0.03;
/// An attempt ends after as many idle sweeps as the phase has moves for each part, divided by this.
pub const MOVES_PER_PART_AND_PATIENCE: f64 = 2.0;
/// A move surveys other sheets with about this many parts. Few large parts need many sheets to find a place.
pub const VISITED_PARTS: f64 = 100.0;
/// It surveys no more sheets than this.
pub const MOST_VISITS: f64 = 12.0;
/// What a square unit of worth costs that is left out beyond the allowance.
pub const EXCESS_COST: f64 = 2.0;
/// Added to that for a part of mean worth, as the kernels add a constant to every depth.
pub const OVERFLOW_CONSTANT: f64 = 0.25;
/// A valid sheet is kept for the pool if it misses its aim by less than this share.
pub const NOTED_SHORTFALL: f64 = 0.05;
