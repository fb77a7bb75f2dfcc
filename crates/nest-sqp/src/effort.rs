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
}

impl AddAssign for Effort {
    fn add_assign(&mut self, other: Self) {
        self.iterations += other.iterations;
        self.gradient_time += other.gradient_time;
    }
}
