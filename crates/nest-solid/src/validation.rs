use crate::{Container, Job, Rotation, limits};

/// Why a job cannot be packed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// No copy of anything is wanted.
    #[error("the job has no parts")]
    Empty,
    /// The container has no size.
    #[error("the container is a {0}, but its sizes must be above 0 and at most {max:e}", max = limits::LENGTH)]
    Container(Container),
    /// The spacing is negative, or no number.
    #[error("the spacing is {0}, but must be from 0 to {max:e}", max = limits::LENGTH)]
    Spacing(f64),
    /// The build height is not above zero, or no number.
    #[error("the build height is {0}, but must be above 0 and at most {max:e}", max = limits::LENGTH)]
    BuildHeight(f64),
    /// The margin is negative, or leaves no room.
    #[error("the margin is {0}, but must be from 0 to less than half of the container's shortest side")]
    Margin(f64),
    /// There are no turns about the vertical, or too many.
    #[error("{0} turns about the vertical are asked for, but there can be 1 to {max}", max = limits::TURNS)]
    Turns(u32),
    /// There are too many copies.
    #[error("the job has {0} copies, and the limit is {max}", max = limits::COPIES)]
    Copies(u64),
    /// The copies have too many faces.
    #[error("the job's copies have {0} faces in all, and the limit is {max}", max = limits::JOB_FACES)]
    Faces(u64),
}

impl Job {
    /// Finds whatever would keep it from being packed. A part that is too large is no error, and stays unplaced.
    pub fn validate(&self) -> Result<(), JobError> {
        match self.copies() {
            0 => return Err(JobError::Empty),
            copies if copies > limits::COPIES => return Err(JobError::Copies(copies)),
            _ => {}
        }
        for rotation in self.parts.iter().filter_map(|part| part.rotation).chain([self.rotation]) {
            if let Rotation::Vertical { turns } = rotation
                && !(1..=limits::TURNS).contains(&turns)
            {
                return Err(JobError::Turns(turns));
            }
        }
        self.validate_lengths()?;
        let faces = self.parts.iter().map(|part| u64::from(part.quantity) * part.mesh.faces().len() as u64).sum();
        if faces > limits::JOB_FACES { Err(JobError::Faces(faces)) } else { Ok(()) }
    }

    fn validate_lengths(&self) -> Result<(), JobError> {
        let is_side = |side: f64| side > 0.0 && side <= limits::LENGTH;
        let floor = self.container.bounds(0.0).size().xy();
        let shortest = floor.min().min(self.build_height.unwrap_or(f64::INFINITY));
        match self.build_height {
            _ if !(is_side(floor.x) && is_side(floor.y)) => Err(JobError::Container(self.container)),
            Some(height) if !is_side(height) => Err(JobError::BuildHeight(height)),
            _ if !(0.0..=limits::LENGTH).contains(&self.spacing) => Err(JobError::Spacing(self.spacing)),
            _ if !(0.0..shortest / 2.0).contains(&self.margin) => Err(JobError::Margin(self.margin)),
            _ => Ok(()),
        }
    }
}
