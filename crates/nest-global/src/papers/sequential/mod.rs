//! What the two strategies that place pieces one at a time, in an order that they search for, have in common.

mod best;
mod bitmap;
mod cell;
mod chain_code;
mod grid;
mod mask;
mod orientations;
mod raster;
#[cfg(test)]
pub(crate) mod test_jobs;
#[cfg(test)]
mod tests;
mod turns;

pub(crate) use self::best::{Best, Cost, is_interrupted};
pub(crate) use self::bitmap::Bitmap;
pub(crate) use self::cell::Cell;
pub(crate) use self::grid::Grid;
pub(crate) use self::mask::{Mask, Span};
pub(crate) use self::orientations::{ByOrientation, OrientationId, Orientations};
pub(crate) use self::raster::{Layer, Raster};
