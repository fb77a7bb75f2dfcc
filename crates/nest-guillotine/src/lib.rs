//! The most valuable way to cut blanks from one sheet with edge-to-edge cuts, when each blank may be cut any number
//! of times.
//!
//! ```
//! use nest_guillotine::{Blank, PatternKind, Problem};
//!
//! let blanks = vec![Blank::rectangle("door", 600.0, 400.0), Blank::rectangle("shelf", 397.0, 200.0).with_turning(true)];
//! let problem = Problem::new(1000.0, 803.0, blanks).with_kerf(3.0);
//! let pattern = problem.solve(PatternKind::Homogeneous)?;
//! assert_eq!(pattern.value, 2.0 * 600.0 * 400.0 + 3.0 * 397.0 * 200.0);
//! assert_eq!(problem.replay(&pattern)?, pattern.value);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axis;
mod blank;
mod error;
mod kind;
mod pattern;
mod problem;
mod replay;
mod search;

pub use axis::Axis;
pub use blank::Blank;
pub use error::GuillotineError;
pub use kind::{PatternKind, UnknownPatternKind};
pub use pattern::{Cut, Pattern, Piece};
pub use problem::Problem;
pub use replay::ReplayFault;
