//! Sequential quadratic programming, and the nesting problems posed to it.
//!
//! [`Sqp`] minimises any [`Problem`], and knows nothing of polygons. [`Nesting`] and [`Clustering`] are the two
//! problems that Yu (2009) poses to it, with the [maximum depth](nest_geom::max_depth) as their measure of overlap.
//! [`Compactor`] shortens a finished layout, with a sparse solver of its own.
//!
//! ```
//! use nest_sqp::{Constraints, Sqp};
//!
//! // The rectangle of greatest area with a perimeter of 4.
//! let mut problem = |sides: &[f64], constraints: &mut Constraints| {
//!     constraints.zero(0, 2.0 * (sides[0] + sides[1]) - 4.0);
//!     -sides[0] * sides[1]
//! };
//! let solution = Sqp::new().minimise(&mut problem, &[0.5, 3.0])?;
//! assert!((solution.x[0] - 1.0).abs() < 1e-6);
//! # Ok::<(), nest_sqp::SqpError>(())
//! ```

mod clustering;
mod effort;
mod object;
// All but `Compactor` is for nest-global and nest-solid, and may change in any release.
#[doc(hidden)]
pub mod compaction;
mod formulation;
mod lattice;
mod nesting;
mod solver;

pub use clustering::Clustering;
#[doc(inline)]
pub use compaction::Compactor;
pub use effort::Effort;
pub use formulation::GradientModel;
pub use lattice::{Lattice, Site};
pub use nesting::Nesting;
pub use object::Object;
pub use solver::{Constraints, Ending, Gradients, Problem, Solution, Sqp, SqpError};
