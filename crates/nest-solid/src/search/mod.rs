//! From a job to a layout.

mod auto;
mod catalog;
mod first_fit;
mod gls;
mod kernel;
mod packing;
mod record;
mod room;
mod schedule;
mod shapes;
mod slabs;
mod tuning;
mod worker;

pub use self::record::{Observer, Outcome};
pub use self::schedule::{Goal, Request, run};

type Random = rand_xoshiro::Xoshiro256PlusPlus;
