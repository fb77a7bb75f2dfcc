//! Guided search for a short layout, in any number of dimensions. It knows nothing of geometry.
//!
//! Fix a length, allow overlaps, and move overlapping bodies one at a time until none overlap. Pairs that keep
//! overlapping gain weight, which drives the search out of local minima. On success, shorten and go on.
//!
//! Implement [`Space`] for your bodies, and call [`descend`].

mod board;
mod descent;
mod difficulty;
mod failures;
mod pace;
mod parallel;
mod separator;
mod space;
pub(crate) mod tuning;

pub(crate) use self::descent::{Descent, is_at_floor};
pub(crate) use self::pace::Pace;
pub use self::parallel::descend;
pub(crate) use self::parallel::descend_together;
pub(crate) use self::separator::Separator;
pub use self::space::{Found, Overlap, Space};
