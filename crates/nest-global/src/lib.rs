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

mod auto;
mod bound;
mod budget;
mod gls;
mod quarter_turns;
mod random;
mod score;
mod settings;
mod shortfall;
mod simd;
mod sqp;
// This, `Budget` and `Settings` are for nest-solid, and may change in any release.
#[doc(hidden)]
pub mod guided;
mod neuro;
mod plan;
mod record;
pub mod repeat;
mod run;
mod sequential;
mod solver;
mod strategy;
mod svc;
pub mod thesis;

#[cfg(feature = "bench-rig")]
#[doc(hidden)]
pub use auto::rig;
#[doc(hidden)]
pub use budget::Budget;
pub use record::Outcome;
#[doc(hidden)]
pub use settings::Settings;
pub use solver::{SolveError, Solver};
pub use strategy::{Strategy, UnknownStrategy};
