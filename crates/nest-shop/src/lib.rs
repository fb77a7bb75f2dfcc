//! The front door of nest: inputs and [`Settings`] in, a checked layout and its files out.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! # std::fs::write("lid.svg", r#"<svg width="300mm" viewBox="0 0 300 300"><circle r="120"/></svg>"#)?;
//! use std::time::Duration;
//! use nest_shop::{Input, Nester, Settings};
//!
//! let settings = Settings::new().with_sheet(1000.0, 500.0)?.with_spacing(3.0).with_time(Duration::from_secs(1));
//! let nested = Nester::new(settings).solve(&[Input::path("lid.svg").times(6)])?;
//! for warning in &nested.report().warnings {
//!     eprintln!("{warning}");
//! }
//! println!("{nested}");
//! nested.save("cut.dxf")?;
//! # assert_eq!((nested.summary().placed, nested.summary().sheets), (6, 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Nester`] does all that the commands of `nest` do, with progress and cancelling. Each result prints as that
//! command's summary, and its `to_json` is what `--json` prints.

mod check;
mod error;
pub mod guillotine;
mod inspect;
mod kerf;
mod load;
mod marker;
mod materials;
mod nested;
mod nester;
mod output;
mod repeat;
mod report;
mod run;
mod settings;
#[doc(hidden)]
pub mod snapshot;
pub mod solid;
mod solve;
mod summary;
mod supervise;
#[doc(hidden)]
pub mod values;
mod warning;
mod words;

pub use check::Checked;
pub use error::Error;
pub use inspect::Inspection;
#[doc(hidden)]
pub use inspect::style_json;
pub use materials::ByMaterial;
pub use nest_global::Strategy;
pub use nest_io::{Cutting, Format, Input, Machine, Reader, Writing};
pub use nest_stock::{Feed, Job, Layout, Leftover, Marker, Stock, Summary};
pub use nested::Nested;
pub use nester::{Nester, Progress};
pub use output::Split;
pub use repeat::Repeated;
pub use report::Report;
pub use settings::{Settings, Start, StockSource};
pub use warning::Warning;
