use nest_geom::{Angle, Point, Pose, Rect};

use super::catalog::Catalog;
use super::ids::{GeometryId, ItemId, OrientationId};
use super::item::ListedAngle;
use crate::search::simd::clamp;

/// A part or an obstacle where it lies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Body {
    pub at: Point,
    /// Its box about `at`.
    pub extent: Rect,
    pub direction: Point,
    pub angle: Angle,
    pub item: ItemId,
    pub geometry: GeometryId,
    /// `None` once it has turned away from its orientations.
    pub orientation: Option<OrientationId>,
}

impl Body {
    pub fn of_orientation(catalog: &Catalog<'_>, id: OrientationId, at: Point) -> Self {
        let orientation = &catalog.orientations[id];
        let item = orientation.item;
        let geometry = orientation.geometry;
        let angle = orientation.angle;
        Self {
            at,
            extent: orientation.extent,
            direction: angle.direction(),
            angle,
            item,
            geometry,
            orientation: Some(id),
        }
    }

    /// A body of `item` at a pose of its shape.
    pub fn at_pose(catalog: &Catalog<'_>, item: ItemId, pose: &Pose) -> Self {
        let geometries = &catalog.items[item].geometries;
        let geometry = if pose.mirrored { geometries.last() } else { geometries.first() };
        let is_same =
            |turn: &&ListedAngle| turn.geometry == geometry && turn.angle.gap(pose.rotation) < Angle::degrees(1e-9);
        let orientations = &catalog.items[item].orientations;
        match catalog.items[item].angles.iter().find(is_same) {
            Some(turn) => Self::of_orientation(catalog, turn.orientation, pose.translation),
            None => {
                let body = Self { geometry, ..Self::of_orientation(catalog, orientations.first(), pose.translation) }
                    .turned_to(catalog, pose.rotation);
                Self {
                    extent: catalog.shape(item).outline.bounds_at(&Pose { translation: Point::ZERO, ..*pose }),
                    ..body
                }
            }
        }
    }

    #[inline(always)]
    pub fn turned_to(&self, catalog: &Catalog<'_>, angle: Angle) -> Self {
        let direction = angle.direction();
        let extent = Rect::around(catalog.geometries[self.geometry].hull.iter().map(|point| point.turned(direction)));
        Self { extent, direction, angle, orientation: None, ..*self }
    }

    #[inline(always)]
    pub fn bounds(&self) -> Rect {
        self.extent.shifted(self.at)
    }

    /// Where `at` may be in `room`.
    #[inline(always)]
    pub fn range_in(&self, room: &Rect) -> Rect {
        Rect::new(room.min - self.extent.min, room.max - self.extent.max)
    }

    /// The same body at the nearest place in `room`.
    #[inline(always)]
    pub fn moved_into(&self, room: &Rect) -> Self {
        Self { at: clamp(self.at, &self.range_in(room)), ..*self }
    }

    /// The same body at the nearest place in `room`, turned if it must be. `None` if no turn goes in.
    pub fn brought_into(&self, catalog: &Catalog<'_>, room: &Rect) -> Option<Self> {
        if catalog.fits(self.extent.size(), room) {
            return Some(self.moved_into(room));
        }
        let orientation = catalog.fitting(self.item, *room).next()?;
        Some(Self::of_orientation(catalog, orientation, self.at).moved_into(room))
    }

    /// The pose of its shape.
    pub fn pose(&self, catalog: &Catalog<'_>) -> Pose {
        self.geometry_pose().with_mirror(catalog.geometries[self.geometry].mirrored)
    }

    /// The pose of its geometry, which is already mirrored.
    pub fn geometry_pose(&self) -> Pose {
        Pose::new(self.at, self.angle)
    }
}
