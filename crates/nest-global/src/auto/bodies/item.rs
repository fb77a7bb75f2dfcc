//! What the catalog knows of one part or obstacle.

use nest_geom::{Angle, Rect};
use nest_stock::Zone;

use super::ids::{GeometryId, ItemId, OrientationId};
use crate::search::ids::IdRange;

/// A shape of the strip, or an obstacle.
pub(crate) struct Item {
    pub area: f64,
    /// The area with its share of the spacing.
    pub footprint: f64,
    pub worth: f64,
    pub orientations: IdRange<OrientationId>,
    /// As drawn, and then mirrored if it may be.
    pub geometries: IdRange<GeometryId>,
    /// The angles of a symmetric shape share an orientation.
    pub angles: Vec<ListedAngle>,
    /// Whether it may turn away from its orientations.
    pub has_play: bool,
    pub priority: i32,
    /// Its least width at any angle.
    pub(super) narrowest: f64,
    pub(super) min_quality: Option<u32>,
    /// Only an obstacle has one.
    pub(super) zone: Option<Zone>,
}

/// A geometry at one of its listed angles, or at one of the angles that one with play starts from.
pub(crate) struct Orientation {
    pub item: ItemId,
    pub geometry: GeometryId,
    pub angle: Angle,
    /// The true outline's box, about the origin.
    pub extent: Rect,
}

/// An allowed angle of a geometry, and the orientation that stands for it.
pub(crate) struct ListedAngle {
    pub geometry: GeometryId,
    pub angle: Angle,
    pub orientation: OrientationId,
}
