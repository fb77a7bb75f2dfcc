//! Taking a build apart, one body at a time, by straight moves. The caller says which body is in the way of which.

mod directions;
mod peeling;

pub use self::directions::{AXIAL, DIRECTIONS};
pub use self::peeling::{Exit, Peeling};
