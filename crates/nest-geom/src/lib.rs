//! Plane geometry for nesting: polygons with holes, poses, offsets, no-fit polygons and overlap measures.
//!
//! ```
//! use nest_geom::{Angle, Point, Polygon, Pose};
//!
//! let plate = Polygon::rectangle(4.0, 1.0)?;
//! let upright = plate.placed(&Pose::new(Point::new(1.0, 0.0), Angle::degrees(90.0)));
//! assert_eq!(upright.bounds().size(), Point::new(1.0, 4.0));
//! # Ok::<(), nest_geom::PolygonError>(())
//! ```
//!
//! [`Point`] and [`Pose`] convert to and from the points, vectors, isometries and affine maps of [`nalgebra`].
//!
//! Polygons are checked when they are made. Poses, factors and distances are not, and must be finite: boolean
//! operations, offsets and no-fit polygons panic on a coordinate that is not.

mod algebra;
mod angle;
mod boolean;
mod box_tree;
mod convex_hull;
mod convex_pieces;
mod distance_field;
mod max_depth;
mod no_fit;
mod offset;
mod point;
mod polygon;
mod pose;
mod rect;
pub mod ring;
mod segment;
mod simplify;
#[cfg(test)]
mod test_shapes;

pub use algebra::PoseError;
pub use angle::Angle;
pub use boolean::{difference, filled_region, intersection, union};
#[doc(hidden)]
pub use box_tree::BoxTree;
pub use convex_hull::convex_hull;
#[doc(hidden)]
pub use distance_field::LANES;
pub use distance_field::{DistanceField, Nearest};
pub use max_depth::{DepthGauge, VertexDepth, max_depth};
pub use no_fit::no_fit_polygon;
pub use point::Point;
pub use polygon::{Polygon, PolygonError};
pub use pose::Pose;
pub use rect::Rect;
pub use segment::Segment;
