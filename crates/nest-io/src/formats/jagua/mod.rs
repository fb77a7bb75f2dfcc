//! jagua-rs's JSON: an instance, with a `solution` member if it is a layout.

mod file;
mod orientation;
mod read;
mod shapes;
mod sparrow;
mod write;

pub(crate) use read::read;
pub(crate) use sparrow::losses;
pub(crate) use write::write;
