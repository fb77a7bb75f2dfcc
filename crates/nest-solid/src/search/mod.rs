//! From a job to a layout.

mod auto;
mod catalog;
mod first_fit;
mod gls;
mod kernel;
mod record;
mod room;
mod scene;
mod schedule;
mod shapes;
mod slabs;
mod tuning;
mod workshop;

pub use self::record::{Observer, Outcome};
pub use self::schedule::{Goal, Request, run};

type Random = rand_xoshiro::Xoshiro256PlusPlus;
