use std::path::PathBuf;
use std::sync::Arc;

use crate::{Mesh, Rotation};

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
    /// How it may be turned, in place of the job's rule.
    pub rotation: Option<Rotation>,
    /// What the reader of its file had to assume or leave out.
    pub warnings: Vec<String>,
}

impl Part {
    /// One copy of `mesh`.
    pub fn new(name: impl Into<String>, mesh: impl Into<Arc<Mesh>>) -> Self {
        Self { name: name.into(), mesh: mesh.into(), quantity: 1, file: None, rotation: None, warnings: Vec::new() }
    }

    /// Sets the number of copies.
    pub fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity, ..self }
    }

    /// Gives it a rule of its own for turning.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation: Some(rotation), ..self }
    }
}
