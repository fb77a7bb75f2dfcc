//! Joint compaction: all positions, and all angles that have play, move at once to shorten a layout.
//!
//! [`Compactor`] does this for a [`Strip`](nest_stock::Strip), and [`Press`] for any bodies.

mod block;
mod body;
mod compactor;
mod contacts;
mod interior_point;
mod normal_equations;
mod press;
mod programme;

pub use self::body::{Body, Freedom, Pieces};
pub use self::compactor::Compactor;

pub use self::press::{Press, Pressed};
pub use self::programme::Programme;
