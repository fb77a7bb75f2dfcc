//! What is cut from what: a [`Job`], its [`Layout`], the exact [`check`], and any stock as one [`Strip`].
//!
//! ```
//! use nest_geom::{Angle, Point, Polygon, Pose};
//! use nest_stock::{Job, Layout, Part, PartId, Placement, Sheet, Stock, StockId, check};
//!
//! let job = Job::new("tiles", vec![Part::new("tile", Polygon::rectangle(2.0, 1.0)?)], vec![Stock::roll(1.0)]);
//! let tile = Placement::new(PartId(0), Pose::new(Point::ZERO, Angle::ZERO));
//! let layout = Layout::new(vec![Sheet::new(StockId(0), vec![tile])]);
//! assert!(check(&job, &layout).is_empty());
//! assert_eq!(layout.summary(&job).density, 1.0);
//! # Ok::<(), nest_geom::PolygonError>(())
//! ```

mod artwork;
mod check;
mod extents;
mod gaps;
mod garment;
mod job;
mod label;
mod layout;
mod leftover;
mod part;
mod pattern;
mod pen;
mod rotation;
mod stock;
mod straight;
mod strip;
mod summary;

pub use artwork::{Artwork, Curve, Dot, Picture, Role, Stroke};
pub use check::{Checker, Fault, Placed, check};
#[doc(hidden)]
pub use check::{Contact, Inspector, Laid, Meeting, Rule};
pub use gaps::{Feed, Gaps};
pub use garment::{Garment, Marker, MarkerSize};
pub use job::{Job, JobError};
pub use label::{Anchor, Font, Label};
pub use layout::{Layout, Placement, Sheet};
pub use leftover::Leftover;
pub use part::{Part, PartId};
pub use pattern::Pattern;
pub use pen::{Colour, LineStyle, Pen};
pub use rotation::{Ranges, Rotation};
pub use stock::{Stock, StockId, StockShape, Zone};
#[doc(hidden)]
pub use strip::Detail;
pub use strip::{Arrangement, Bay, Shape, Strip};
pub use summary::Summary;
