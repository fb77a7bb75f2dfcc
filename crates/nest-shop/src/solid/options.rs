//! What is asked of solids.

use std::path::PathBuf;

use nest_solid::{Container, Rotation, Strategy};

/// A mesh, a folder of meshes or a job.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Input {
    /// Where it is.
    pub path: PathBuf,
    /// What its quantities are multiplied by.
    pub times: u32,
    /// How its parts may turn, in place of any other rule.
    pub rotation: Option<Rotation>,
}

impl Input {
    /// The parts at `path`, so many times over.
    pub fn new(path: impl Into<PathBuf>, times: u32) -> Self {
        Self { path: path.into(), times, rotation: None }
    }
}

/// What solids need besides the [`Settings`](crate::Settings), of which the spacing, the margin, the budget and the
/// outputs count.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What the parts go into, in place of the job's container and its height.
    pub container: Option<Container>,
    /// The container's height. What does not fit under it goes into further builds.
    pub build_height: Option<f64>,
    /// How parts without a rule of their own may turn, in place of the job's rule.
    pub rotation: Option<Rotation>,
    /// Whether parts may be chained or caged, even if the job does not say so.
    pub allow_linked: bool,
    /// How to search.
    pub strategy: Strategy,
}
