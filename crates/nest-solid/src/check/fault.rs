/// What is wrong with a layout. Copies are named by their index in its placements.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The job has no such part, or wants fewer copies of it.
    #[error("placement {0} is of a part that the job does not have, or has enough of")]
    Surplus(usize),
    /// The job does not allow the copy's orientation.
    #[error("placement {0} is turned in a way that the job does not allow")]
    Turned(usize),
    /// A copy reaches through a wall, the floor or the ceiling, or into the margin.
    #[error("placement {copy} reaches {by} out of the container")]
    Outside {
        /// The copy.
        copy: usize,
        /// How far.
        by: f64,
    },
    /// Two copies share some space. One may be wholly inside the other.
    #[error("placements {} and {} overlap at {at:?}", copies[0], copies[1])]
    Overlap {
        /// The copies.
        copies: [usize; 2],
        /// A point that is inside both.
        at: [f64; 3],
    },
    /// Two copies are closer than the spacing.
    #[error("placements {} and {} come within {distance} of each other", copies[0], copies[1])]
    TooClose {
        /// The copies.
        copies: [usize; 2],
        /// A distance between them that is too small.
        distance: f64,
    },
    /// Two copies are chained, or one is caged in the other.
    #[error("placements {} and {} are linked: no straight move parts them", copies[0], copies[1])]
    Linked {
        /// The copies.
        copies: [usize; 2],
    },
    /// Any two of these copies would come apart, but together they hold each other.
    #[error("placements {copies:?} hold each other: none can leave by a straight move")]
    Locked {
        /// The copies.
        copies: Vec<usize>,
    },
}

impl Fault {
    /// The copies that it keeps from being taken out. Other faults have none.
    pub fn stuck(&self) -> &[usize] {
        match self {
            Self::Linked { copies } => copies,
            Self::Locked { copies } => copies,
            _ => &[],
        }
    }
}
