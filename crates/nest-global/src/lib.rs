//! Searches for a dense layout of a whole [`Job`](nest_stock::Job), with every strategy behind one [`Solver`].
//!
//! ```
//! use nest_geom::Polygon;
//! use nest_global::Solver;
//! use nest_stock::{Job, Part, Stock};
//!
//! let wedge = Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)])?;
//! let job = Job::new("wedges", vec![Part::new("wedge", wedge).with_quantity(4)], vec![Stock::roll(6.0)]);
//! let outcome = Solver::new().steps(5_000).solve(&job)?;
//! assert_eq!(outcome.summary.placed, 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attempt;
mod auto;
mod common;
mod papers;
pub mod repeat;
mod search;
mod solver;
mod strategy;

#[cfg(feature = "inner-loops")]
#[doc(hidden)]
pub use auto::inner_loops;
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub use auto::overrides::set_constant;
pub use papers::thesis;
pub use search::record::Outcome;
// These are for nest-solid, and may change in any release.
#[doc(hidden)]
pub use search::{budget::Budget, guided, settings::Settings};
pub use solver::{SolveError, Solver};
pub use strategy::{Strategy, UnknownStrategy};
