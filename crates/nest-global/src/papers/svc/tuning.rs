//! The method's constants. They were chosen on seeded jobs other than those of its table.

/// The weight of the latest pattern in a value. At 1, as in the paper, the values swing between two extremes.
pub(super) const CORRECTION: f64 = 0.3;
/// Each pattern sees the values times up to e to this power. Without noise the patterns soon run in a cycle.
pub(super) const NOISE: f64 = 1.2;
/// The weight of formula 2's first two terms against its third. At 1, small pieces go first because they seal off
/// little, and the large ones are left for the end.
pub(super) const ALLOWANCE_WEIGHT: f64 = 2.0;

/// Trim-loss is measured with this many cells to the side of a mean piece. More give no better layouts.
pub(super) const SURVEY_CELLS: f64 = 12.0;
/// Free room for more than this many mean pieces is not yet trim-loss, even if it is enclosed.
pub(super) const LARGEST_LOSS: f64 = 4.0;

/// Chain codes may add this share to the pieces' area.
pub(super) const CHAIN_WASTE: f64 = 0.02;
/// For exact hodographs, curves become tangents that lie at most this share of a mean piece's side outside them.
pub(super) const SIMPLIFICATION: f64 = 0.003;
/// Exact hodographs take work that grows with the square of the orientations' vertices, so larger jobs get chain codes.
pub(super) const MOST_EXACT_VERTICES: usize = 2_000;
/// Each exact placement looks at every earlier piece of its bay.
pub(super) const MOST_EXACT_PIECES: usize = 500;
