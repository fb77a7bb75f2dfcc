//! The constants of repeated patterns. A unit is the root of the mean area of a part.

/// The solver is dense, and with more parts than this it would not finish one run in the default time.
pub(super) const MOST_PARTS: u64 = 200;
/// As many as a job may have.
pub(super) const MOST_COPIES: f64 = 1e6;

/// No-fit polygons grow with the square of the vertices, so a cluster's outline is coarsened to about this many.
pub(super) const MOST_VERTICES: usize = 240;
/// The first tolerance of that coarsening, in units. It doubles until the outline is simple enough.
pub(super) const FINEST_DETAIL: f64 = 5e-4;
/// Up to this many parts slide as they are. More are first merged, across gaps of twice [`SEAM`] units.
pub(super) const MOST_APART: usize = 12;
pub(super) const SEAM: f64 = 0.01;
/// The first nesting vector tries this many places round the no-fit polygon besides its corners.
pub(super) const SAMPLES: usize = 96;
/// The best place is then refined by this many halvings.
pub(super) const REFINEMENTS: usize = 10;
/// A turned twin tries so many places at random, and then so many near the best.
pub(super) const TWIN_DRAWS: usize = 5;
pub(super) const TWIN_REFINEMENTS: i32 = 7;
/// A part tries this many angles in a hole.
pub(super) const HOLE_ANGLES: u32 = 24;
/// Filling holes gets at most this share of the time.
pub(super) const HOLE_SHARE: f64 = 0.3;

/// The share of steps that slide, for one part. It falls with the square of the parts, as the solver gains on it.
pub(super) const SLIDING_SHARE: f64 = 0.15;
/// The share of the plane that a random start covers.
pub(super) const START_DENSITY: f64 = 0.6;
/// A changed pattern is spread by this factor, so that its parts can pass each other.
pub(super) const LOOSENING: f64 = 1.04;
/// The mean share by which a pattern may be looser than the one that it replaces.
pub(super) const TEMPERATURE: f64 = 0.008;
/// A chain of changes ends after this many steps without a gain, times the square of the parts.
pub(super) const PATIENCE: usize = 4;
/// The edges can favour a pattern by about this share of one row, so one that is looser by more is not counted.
pub(super) const EDGE_LUCK: f64 = 0.6;
/// How many centres a cluster is gathered about, and how many random angles a pattern tries.
pub(super) const CENTRES: usize = 12;
pub(super) const RANDOM_TURNS: usize = 4;
/// The search ends early by this many times the last exact check's duration, to leave time for the final one.
pub(super) const CHECK_RESERVE: f64 = 1.5;
/// Between two exact checks, it searches for at least this many times as long as one takes.
pub(super) const CHECK_PAUSE: u32 = 10;
/// With common cuts, this share of the time goes to patterns at the full spacing.
pub(super) const APART_SHARE: f64 = 0.6;
