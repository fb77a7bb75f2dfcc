//! A rectangle packer, for parts that fill their boxes. It needs plain stock.

mod packer;
mod refill;
mod sequence;
mod shorten;
mod skyline;
mod tuning;

pub(crate) use self::refill::{fill, refill};
pub(crate) use self::shorten::shorten;
