//! Reads nesting jobs from drawings, orders and job files, and writes layouts that are ready to cut.
//!
//! | [`Format`] | Read | Written |
//! | --- | --- | --- |
//! | DXF, SVG | parts or stock, with their true curves | a layout at true size |
//! | DXF of AAMA and ASTM D6673 | a garment's pieces, in any of its sizes | |
//! | HPGL | | a layout for a plotter |
//! | CSV | an order, or a list of [`Blanks`] | |
//! | RON, jagua-rs JSON | a job, and its layout | the same |
//! | Project | what the page of `nest serve` saves: drawings, stock and a layout | |
//! | ESICUP XML | a job | |
//! | HTML | | a report |
//!
//! [`read_job`], [`parse_job`] and [`layout_to_string`] cover the plain cases. A [`Reader`] has the options for
//! drawings, and gives a [`Document`], which also holds the warnings and writes files.
//!
//! ```
//! use nest_geom::Pose;
//! use nest_io::{Format, layout_to_string, parse_job};
//! use nest_stock::{Layout, PartId, Placement, Sheet, Stock, StockId};
//!
//! let drawing = r#"<svg width="90mm" viewBox="0 0 90 90"><rect width="80" height="50" rx="10"/></svg>"#;
//! let mut job = parse_job(drawing, Format::Svg)?;
//! assert_eq!(job.parts[0].outline.bounds().size().x.round(), 80.0);
//!
//! job.stocks.push(Stock::roll(60.0));
//! let layout = Layout::new(vec![Sheet::new(StockId(0), vec![Placement::new(PartId(0), Pose::default())])]);
//! assert!(layout_to_string(&job, &layout, Format::Dxf)?.contains("LWPOLYLINE"));
//! # Ok::<(), nest_io::Error>(())
//! ```

mod atomic;
mod box_index;
mod colour;
mod curves;
mod decimal;
mod document;
mod drawing;
mod error;
mod format;
mod formats;
mod identical;
mod ink;
mod layers;
mod limits;
mod mend;
mod plot;
#[doc(hidden)]
pub mod project;
mod reader;
mod rotation;
mod sets;
mod settings;
mod snapshot;
mod text;
mod toolpath;
mod unit;

pub use atomic::{ensure_writable, write_atomically};
pub use document::{Document, Source, Writing, layout_to_string};
pub use drawing::{GarmentStyle, PenReading, StylePiece, Treatment};
pub use error::{Error, ErrorKind};
pub use format::Format;
#[doc(hidden)]
pub use formats::html::markup;
pub use formats::json::parse_json;
#[doc(hidden)]
pub use mend::polygon as mended_polygon;
#[doc(hidden)]
pub use reader::Rules;
pub use reader::{Blanks, Input, Reader, parse_job, read_job};
pub use rotation::parse_rotation;
#[doc(hidden)]
pub use rotation::quarter_turns;
pub use settings::{Frame, Grouping};
#[doc(hidden)]
pub use snapshot::Snapshot;
pub use text::read_text;
pub use toolpath::{Cutting, Machine};
pub use unit::Unit;
