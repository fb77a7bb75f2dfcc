use nest_geom::{Angle, Point, Pose};
use nest_stock::{Artwork, Label, LineStyle, Picture};

use super::Trace;

/// A map of the plane that keeps lines straight: where the two axes and the origin go.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Affine {
    pub x: Point,
    pub y: Point,
    pub origin: Point,
}

impl Affine {
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    pub const fn scale(x: f64, y: f64) -> Self {
        Self { x: Point::new(x, 0.0), y: Point::new(0.0, y), origin: Point::ZERO }
    }

    pub const fn shift(origin: Point) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    pub fn turn(angle: Angle) -> Self {
        Self { x: angle.direction(), y: angle.direction().perp(), origin: Point::ZERO }
    }

    pub fn of_pose(pose: &Pose) -> Self {
        let flip = Self::scale(if pose.mirrored { -1.0 } else { 1.0 }, 1.0);
        flip.then(&Self::turn(pose.rotation)).then(&Self::shift(pose.translation))
    }

    pub fn vector(&self, vector: Point) -> Point {
        self.x * vector.x + self.y * vector.y
    }

    pub fn point(&self, point: Point) -> Point {
        self.origin + self.vector(point)
    }

    /// The point that goes to `point`.
    pub fn source_of(&self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(offset.cross(self.y), self.x.cross(offset)) / self.x.cross(self.y)
    }

    /// This map, and `outer` after it.
    pub fn then(&self, outer: &Self) -> Self {
        Self { x: outer.vector(self.x), y: outer.vector(self.y), origin: outer.point(self.origin) }
    }

    pub fn label(&self, label: &mut Label) {
        label.position = self.point(label.position);
        label.along = self.vector(label.along);
        label.up = self.vector(label.up);
    }

    pub fn picture(&self, picture: &mut Picture) {
        picture.corner = self.point(picture.corner);
        picture.across = self.vector(picture.across);
        picture.down = self.vector(picture.down);
    }

    /// How much it enlarges lengths, as the mean of its two axes.
    pub fn mean_scale(&self) -> f64 {
        self.x.cross(self.y).abs().sqrt()
    }

    pub fn line(&self, line: &mut LineStyle) {
        let scale = self.mean_scale();
        for length in line.width.iter_mut().chain(&mut line.dashes) {
            *length = (*length * scale).min(1e9);
        }
    }

    /// Lines keep their widths and dashes.
    pub fn artwork(&self, artwork: &Artwork) -> Artwork {
        let mut moved = artwork.clone();
        moved.strokes.iter_mut().flat_map(|stroke| &mut stroke.curves).for_each(|curve| curve.map(self));
        for label in &mut moved.labels {
            self.label(label);
        }
        for dot in &mut moved.dots {
            dot.position = self.point(dot.position);
        }
        for picture in &mut moved.pictures {
            self.picture(picture);
        }
        moved
    }
}
