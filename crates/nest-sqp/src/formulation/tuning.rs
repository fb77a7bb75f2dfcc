//! The constants of the nesting problems. Lengths are in units: roots of the mean area of a part.

use crate::Sqp;

/// The cost is scaled to pull each object about this far in a first step, when the Hessian is still the identity.
pub(crate) const PULL: f64 = 0.3;
/// Gaps narrower than this are in the active set. A wider margin costs time, and a narrower one lets steps collide.
pub(crate) const MARGIN: f64 = 0.25;
/// A vertex is no contact if an edge from it dips towards the other object by more than this sine.
pub(crate) const DIP: f64 = 0.2;
/// A run makes this many iterations, and one more for each object, since a push takes time to pass through them.
/// Most runs have gained all but a trifle by then, and another run gains more than finishing this one.
pub(crate) const BASE_ITERATIONS: usize = 12;
/// A step may not go far beyond the margin, where the subproblem sees nothing.
const LONGEST_STEP: f64 = 0.4;
/// The thesis's ε: shorter steps change a density by hundredths of a point.
const STEP_TOLERANCE: f64 = 0.002;
/// A tiling has few variables, and what it gains is gained at every site, so it is worked out further.
pub(crate) const TILING_ITERATIONS: usize = 80;
pub(crate) const TILING_STEP_TOLERANCE: f64 = 3e-4;
/// The thesis's ε_c. It is generous, since objects that still feel the pull while they part leave fewer gaps.
const SERIOUS_VIOLATION: f64 = 0.3;

/// On a strip, where swap and insert drop a whole part onto others, longer steps and a later ε_c find better optima.
const LONGEST_STEP_ON_STRIP: f64 = 1.0;
const SERIOUS_VIOLATION_ON_STRIP: f64 = 1.0;

/// The solver for parts on a strip.
pub(crate) fn strip_solver(iterations: usize, tolerance: f64) -> Sqp {
    solver(iterations, tolerance).longest_step(LONGEST_STEP_ON_STRIP).serious_violation(SERIOUS_VIOLATION_ON_STRIP)
}

/// The solver for clusters and lattices.
pub(crate) fn solver(iterations: usize, tolerance: f64) -> Sqp {
    Sqp::new()
        .iterations(iterations)
        .violation_tolerance(tolerance)
        .step_tolerance(STEP_TOLERANCE)
        .serious_violation(SERIOUS_VIOLATION)
        .longest_step(LONGEST_STEP)
        .kinked(true)
}
