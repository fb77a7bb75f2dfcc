//! From a job to a layout.

mod auto;
mod builds;
mod catalog;
mod depth;
mod descent;
mod first_fit;
mod gls;
mod kernel;
mod orientation;
mod packing;
mod pile;
mod record;
mod repetition;
mod room;
mod schedule;
mod shapes;
mod slabs;
mod sweep;
mod tuning;
mod worker;

pub use self::record::{Observer, Outcome};
pub use self::schedule::{Goal, Request, run};

type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The guided search is done within this factor of its floor.
const NEAR_ENOUGH: f64 = 1.0 + 1e-5;
