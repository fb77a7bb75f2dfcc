//! Fills a sheet with one product: its parts form a cluster, and the cluster repeats in a lattice.
//!
//! ```
//! use nest_geom::Polygon;
//! use nest_global::repeat::Repeater;
//! use nest_stock::{Job, Part, Stock, StockId};
//!
//! let wedge = Part::new("wedge", Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)])?);
//! let job = Job::new("wedges", vec![wedge], vec![Stock::sheet(Polygon::rectangle(20.0, 9.0)?)]);
//! let sheet = Repeater::new().steps(100).threads(1).repeat(&job, StockId(0))?;
//! assert_eq!((sheet.count, sheet.paired), (30, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coarsen;
mod filling;
mod holes;
mod nesting_vectors;
mod outline;
mod pattern;
mod plain;
mod product;
mod record;
mod repeater;
mod search;
mod sliding;
#[cfg(test)]
mod tests;
mod tuning;

pub use self::plain::PlainSteps;
pub(crate) use self::product::Product;
pub use self::record::Repetition;
pub use self::repeater::{RepeatError, Repeater};
pub(crate) use self::search::Search;
