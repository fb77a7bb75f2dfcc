//! The solver of Yu (2009), section 3.2. It knows nothing of polygons. Equation numbers are the thesis's.

mod cholesky;
mod constraints;
mod descent;
mod gradients;
mod hessian;
mod problem;
mod solution;
mod subproblem;
mod tuning;
mod vector;

use std::ops::RangeInclusive;

pub use self::constraints::Constraints;
use self::descent::Descent;
pub use self::gradients::Gradients;
pub use self::problem::Problem;
pub use self::solution::{Ending, Solution, SqpError};

/// Sequential quadratic programming, for smooth problems of up to some hundreds of variables, scaled to about 1.
///
/// ```
/// use nest_sqp::{Constraints, Ending, Sqp};
///
/// // The point of the unit disc that is nearest to (2, 2), with y at most 0.6.
/// let mut problem = |x: &[f64], constraints: &mut Constraints| {
///     constraints.at_most_zero(0, x[0] * x[0] + x[1] * x[1] - 1.0);
///     (x[0] - 2.0).powi(2) + (x[1] - 2.0).powi(2)
/// };
/// let solution = Sqp::new().bounds([0.0..=f64::INFINITY, 0.0..=0.6]).minimise(&mut problem, &[0.0, 0.0])?;
/// assert_eq!(solution.ending, Ending::Converged);
/// assert!((solution.x[0] - 0.8).abs() < 1e-6 && (solution.x[1] - 0.6).abs() < 1e-6);
/// # Ok::<(), nest_sqp::SqpError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sqp {
    bounds: Option<Vec<RangeInclusive<f64>>>,
    iterations: usize,
    step_tolerance: f64,
    violation_tolerance: f64,
    serious_violation: f64,
    margin: f64,
    longest_step: f64,
    kinked: bool,
}

impl Default for Sqp {
    fn default() -> Self {
        Self {
            bounds: None,
            iterations: 500,
            step_tolerance: 1e-7,
            violation_tolerance: 1e-8,
            serious_violation: f64::INFINITY,
            margin: f64::INFINITY,
            longest_step: f64::INFINITY,
            kinked: false,
        }
    }
}

impl Sqp {
    /// The solver with its default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives each variable a range, whose ends may be infinite. No point outside is ever evaluated.
    pub fn bounds(self, bounds: impl IntoIterator<Item = RangeInclusive<f64>>) -> Self {
        Self { bounds: Some(bounds.into_iter().collect()), ..self }
    }

    /// Limits the iterations; by default to 500. The last fifth, or the last ten if that is fewer, only correct the
    /// constraints, so that a run that is cut short tends to end at a feasible point.
    pub fn iterations(self, iterations: usize) -> Self {
        Self { iterations, ..self }
    }

    /// Converges once no variable would move by more than this; by default 1e-7.
    pub fn step_tolerance(self, step_tolerance: f64) -> Self {
        Self { step_tolerance, ..self }
    }

    /// Counts a constraint as holding when it is broken by no more than this; by default 1e-8.
    pub fn violation_tolerance(self, violation_tolerance: f64) -> Self {
        Self { violation_tolerance, ..self }
    }

    /// Ignores the cost while a constraint is broken by more than this; by default never.
    pub fn serious_violation(self, serious_violation: f64) -> Self {
        Self { serious_violation, ..self }
    }

    /// Leaves inequalities that hold by more than this out of the active set, which saves their gradients;
    /// by default none. Zero makes the iterates zigzag.
    pub fn margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Moves no variable by more than this in one iteration; by default there is no limit.
    pub fn longest_step(self, longest_step: f64) -> Self {
        Self { longest_step, ..self }
    }

    /// Says that the functions have kinks or jumps; by default they have none. Where a few halvings find no better
    /// point, the solver then steps across regardless, so give it a [longest step](Self::longest_step) too.
    pub fn kinked(self, kinked: bool) -> Self {
        Self { kinked, ..self }
    }

    /// Looks for a local minimum from `start`, which need not meet the constraints or the bounds.
    pub fn minimise(&self, problem: &mut dyn Problem, start: &[f64]) -> Result<Solution, SqpError> {
        self.minimise_until(problem, start, &|| false)
    }

    /// [`Sqp::minimise`], which also ends once `stop` returns true. It is asked before each iteration.
    pub fn minimise_until(
        &self,
        problem: &mut dyn Problem,
        start: &[f64],
        stop: &dyn Fn() -> bool,
    ) -> Result<Solution, SqpError> {
        let bounds = self.bounds.clone().unwrap_or_else(|| vec![f64::NEG_INFINITY..=f64::INFINITY; start.len()]);
        if bounds.len() != start.len() {
            return Err(SqpError::BoundCount(bounds.len(), start.len()));
        }
        if let Some(variable) = bounds.iter().position(RangeInclusive::is_empty) {
            return Err(SqpError::EmptyBounds(variable));
        }
        Ok(Descent::new(self, bounds, problem, start)?.run(stop))
    }
}
