use std::path::PathBuf;
use std::sync::Arc;

use crate::{Container, Mesh, Rotation, limits};

/// A mesh, and how many copies of it are wanted.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Part {
    /// What messages and output files call it.
    pub name: String,
    /// Its shape.
    pub mesh: Arc<Mesh>,
    /// How many copies are wanted.
    pub quantity: u32,
    /// The file that the mesh came from.
    pub file: Option<PathBuf>,
}

impl Part {
    /// One copy of `mesh`.
    pub fn new(name: impl Into<String>, mesh: impl Into<Arc<Mesh>>) -> Self {
        Self { name: name.into(), mesh: mesh.into(), quantity: 1, file: None }
    }

    /// Sets the number of copies.
    pub fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity, ..self }
    }
}

/// Parts, and what they go into. All lengths are in the meshes' unit.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Job {
    /// What output files call it.
    pub name: String,
    /// What is to be packed.
    pub parts: Vec<Part>,
    /// What it goes into.
    pub container: Container,
    /// How parts may be turned.
    pub rotation: Rotation,
    /// The least distance between two parts. Parts may touch the container.
    pub spacing: f64,
}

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
    /// A job without turning or spacing.
    pub fn new(name: impl Into<String>, parts: Vec<Part>, container: Container) -> Self {
        Self { name: name.into(), parts, container, rotation: Rotation::None, spacing: 0.0 }
    }

    /// Sets how parts may be turned.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Sets the least distance between two parts.
    pub fn with_spacing(self, spacing: f64) -> Self {
        Self { spacing, ..self }
    }

    /// The copies of all parts together.
    pub fn copies(&self) -> u64 {
        self.parts.iter().map(|part| u64::from(part.quantity)).sum()
    }

    /// How far parts may reach into each other or through a wall, and still pass the check: a millionth of the
    /// container's shorter side, or of ten times the smallest part if that is less.
    pub fn tolerance(&self) -> f64 {
        let side = self.container.bounds(0.0).size().xy().min();
        1e-6 * self.parts.iter().map(|part| 10.0 * part.mesh.bounds.size().max()).fold(side, f64::min)
    }

    /// Finds whatever would keep it from being packed. A part that is too large is no error, and stays unplaced.
    pub fn validate(&self) -> Result<(), JobError> {
        let floor = self.container.bounds(0.0).size();
        let faces = self.parts.iter().map(|part| u64::from(part.quantity) * part.mesh.faces().len() as u64);
        match (self.copies(), self.rotation) {
            (0, _) => Err(JobError::Empty),
            (copies, _) if copies > limits::COPIES => Err(JobError::Copies(copies)),
            (_, Rotation::Vertical { turns }) if !(1..=limits::TURNS).contains(&turns) => Err(JobError::Turns(turns)),
            _ if ![floor.x, floor.y].iter().all(|&side| side > 0.0 && side <= limits::LENGTH) => {
                Err(JobError::Container(self.container))
            }
            _ if !(0.0..=limits::LENGTH).contains(&self.spacing) => Err(JobError::Spacing(self.spacing)),
            _ => Some(faces.sum()).filter(|&sum| sum > limits::JOB_FACES).map(JobError::Faces).map_or(Ok(()), Err),
        }
    }
}
