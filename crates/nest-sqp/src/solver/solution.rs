//! How a run of the solver ends.

use std::time::Duration;

/// Why a problem could not be started on.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SqpError {
    /// There are this many bounds, for that many variables.
    #[error("there are {0} bounds for {1} variables")]
    BoundCount(usize, usize),
    /// The variable at this index has a lower bound above its upper bound, or one that is NaN.
    #[error("the bounds of variable {0} leave it no value")]
    EmptyBounds(usize),
    /// A variable, the cost or a constraint is NaN or infinite at the start.
    #[error("a variable, the cost or a constraint is not finite at the start")]
    NotFinite,
}

/// Why the solver stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The constraints hold and the step has vanished: a local optimum.
    Converged,
    /// No step helps. The constraints may contradict each other, or a function may have a kink or a jump here.
    Stalled,
    /// The iterations ran out.
    IterationLimit,
    /// The caller asked it to.
    Interrupted,
}

/// Where the solver stopped.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The variables.
    pub x: Vec<f64>,
    /// The cost there.
    pub cost: f64,
    /// The worst violation of a constraint there.
    pub violation: f64,
    /// Why it stopped.
    pub ending: Ending,
    /// How many subproblems it solved.
    pub iterations: usize,
    /// The time spent in [`Problem::differentiate`](crate::Problem::differentiate).
    pub gradient_time: Duration,
}
