//! Packs closed triangle meshes into a box or a cylinder, as low as they go, so that they can be taken apart again.
//!
//! A [`Solver`] turns a [`Job`] into a [`Layout`] that has passed the exact [`check()`].
//! [`files`] reads STL, OBJ, 3MF and jobs, and writes poses, packed meshes and pictures.
//!
//! ```
//! use nest_geom::Polygon;
//! use nest_solid::{Container, Job, Mesh, Part, Rotation, Solver};
//!
//! let corner = Polygon::new([(0.0, 0.0), (2.0, 0.0), (2.0, 1.0), (1.0, 1.0), (1.0, 2.0), (0.0, 2.0)])?;
//! let corners = Part::new("corner", Mesh::prism(&corner, 1.0)?).with_quantity(4);
//! let job = Job::new("corners", vec![corners], Container::Box { length: 3.0, width: 2.0 });
//! let outcome = Solver::new().steps(2_000).threads(1).solve(&job.with_rotation(Rotation::Vertical { turns: 4 }))?;
//! assert!(outcome.height < 2.001);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod container;
mod cover;
mod error;
pub mod files;
mod geometry;
mod job;
mod layout;
mod limits;
mod mesh;
mod part;
mod pose;
mod removal;
mod rotation;
mod search;
mod solver;
mod strategy;
#[cfg(test)]
mod test_solids;
mod validation;

pub use check::{Fault, Removal, check, removal_order};
pub use container::Container;
pub use error::SolveError;
pub use job::Job;
pub use layout::{Layout, Placement};
pub use mesh::{Mesh, MeshError};
pub use part::Part;
pub use pose::Pose;
pub use rotation::{Rotation, UnknownRotation};
pub use search::Outcome;
pub use solver::Solver;
pub use strategy::{Strategy, UnknownStrategy};
pub use validation::JobError;
