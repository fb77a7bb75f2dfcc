//! jagua-rs's JSON: an instance, with a `solution` member if it is a layout.

mod file;
mod read;
mod shapes;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
