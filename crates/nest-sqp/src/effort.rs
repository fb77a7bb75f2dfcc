use std::ops::AddAssign;
use std::time::Duration;

/// The work that one or more runs of the solver took.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Effort {
    /// The iterations made.
    pub iterations: usize,
    /// The time spent on gradients.
    pub gradient_time: Duration,
    /// The pairs of moving objects, summed over the iterations. Each is a constraint.
    pub pairs: usize,
    /// Those of them that were in the active set.
    pub active_pairs: usize,
    /// Those that touched or overlapped, which are all that the thesis's active set holds.
    pub overlapping_pairs: usize,
}

impl AddAssign for Effort {
    fn add_assign(&mut self, other: Self) {
        self.iterations += other.iterations;
        self.gradient_time += other.gradient_time;
        self.pairs += other.pairs;
        self.active_pairs += other.active_pairs;
        self.overlapping_pairs += other.overlapping_pairs;
    }
}
