use nest_geom::{Angle, Point, Pose, Rect};

use super::catalog::{Catalog, Turn};
use crate::simd::clamp;

/// A part or an obstacle where it lies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Body {
    pub at: Point,
    /// Its box about `at`.
    pub extent: Rect,
    pub direction: Point,
    pub angle: Angle,
    pub kind: usize,
    pub form: usize,
    /// `None` once it has turned away from its variants.
    pub variant: Option<usize>,
}

impl Body {
    pub fn of_variant(catalog: &Catalog<'_>, index: usize, at: Point) -> Self {
        let variant = &catalog.variants[index];
        let (kind, form, angle) = (variant.kind, variant.form, variant.angle);
        Self { at, extent: variant.extent, direction: angle.direction(), angle, kind, form, variant: Some(index) }
    }

    /// A body of `kind` at a pose of its shape.
    pub fn at_pose(catalog: &Catalog<'_>, kind: usize, pose: &Pose) -> Self {
        let forms = &catalog.kinds[kind].forms;
        let form = if pose.mirrored { forms.end - 1 } else { forms.start };
        let is_same = |turn: &&Turn| turn.form == form && turn.angle.gap(pose.rotation) < Angle::degrees(1e-9);
        let variants = &catalog.kinds[kind].variants;
        match catalog.kinds[kind].turns.iter().find(is_same) {
            Some(turn) => Self::of_variant(catalog, turn.variant, pose.translation),
            None => {
                let body = Self { form, ..Self::of_variant(catalog, variants.start, pose.translation) }
                    .turned_to(catalog, pose.rotation);
                Self {
                    extent: catalog.strip.shapes()[kind].outline.bounds_at(&Pose { translation: Point::ZERO, ..*pose }),
                    ..body
                }
            }
        }
    }

    #[inline(always)]
    pub fn turned_to(&self, catalog: &Catalog<'_>, angle: Angle) -> Self {
        let direction = angle.direction();
        let extent = Rect::around(catalog.forms[self.form].hull.iter().map(|point| point.turned(direction)));
        Self { extent, direction, angle, variant: None, ..*self }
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
        let variant = catalog.fitting(self.kind, *room).next()?;
        Some(Self::of_variant(catalog, variant, self.at).moved_into(room))
    }

    /// The pose of its shape.
    pub fn pose(&self, catalog: &Catalog<'_>) -> Pose {
        self.form_pose().with_mirror(catalog.forms[self.form].mirrored)
    }

    /// The pose of its form, which is already mirrored.
    pub fn form_pose(&self) -> Pose {
        Pose::new(self.at, self.angle)
    }
}
