//! The most valuable way to cut blanks from one sheet with edge-to-edge cuts, when each blank may be cut any number
//! of times. An [`Order`] has quantities instead, and gives a [`CutList`] for as many sheets as it takes.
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
mod budget;
mod cut_list;
mod error;
mod kind;
mod order;
mod pattern;
mod problem;
mod replay;
mod search;

pub use axis::Axis;
pub use blank::Blank;
pub use budget::Budget;
pub use cut_list::{CutList, ListFault, Offcut, Repeat};
pub use error::GuillotineError;
pub use kind::{PatternKind, UnknownPatternKind};
pub use order::{Item, Order, Supply};
pub use pattern::{Cut, Pattern, Piece};
pub use problem::Problem;
pub use replay::ReplayFault;
