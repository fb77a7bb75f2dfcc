use nalgebra::{Affine2, Matrix3, Point2, Vector2};
use nest_geom::{Angle, Point, Pose};
use nest_stock::{Artwork, Label, LineStyle, Picture};

use super::Trace;

/// An affine map, for the points and the artwork of drawings.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Affine(Affine2<f64>);

impl Affine {
    pub fn identity() -> Self {
        Self(Affine2::identity())
    }

    /// From where the two axes and the origin go.
    pub fn new(x: Point, y: Point, origin: Point) -> Self {
        Self::of_matrix(Matrix3::new(x.x, y.x, origin.x, x.y, y.y, origin.y, 0.0, 0.0, 1.0))
    }

    pub fn scale(x: f64, y: f64) -> Self {
        Self::of_matrix(Matrix3::new_nonuniform_scaling(&Vector2::new(x, y)))
    }

    pub fn shift(origin: Point) -> Self {
        Self::of_matrix(Matrix3::new_translation(&Vector2::from(origin)))
    }

    pub fn turn(angle: Angle) -> Self {
        Self::of_pose(&Pose::new(Point::ZERO, angle))
    }

    pub fn of_pose(pose: &Pose) -> Self {
        Self((*pose).into())
    }

    fn of_matrix(matrix: Matrix3<f64>) -> Self {
        Self(Affine2::from_matrix_unchecked(matrix))
    }

    /// Where the x axis goes.
    pub fn x(&self) -> Point {
        self.0.matrix().column(0).xy().into()
    }

    pub fn y(&self) -> Point {
        self.0.matrix().column(1).xy().into()
    }

    pub fn origin(&self) -> Point {
        self.0.matrix().column(2).xy().into()
    }

    pub fn vector(&self, vector: Point) -> Point {
        (self.0 * Vector2::from(vector)).into()
    }

    pub fn point(&self, point: Point) -> Point {
        (self.0 * Point2::from(point)).into()
    }

    /// The point that goes to `point`. It is not a number if the map flattens the plane.
    pub fn source_of(&self, point: Point) -> Point {
        let linear = self.0.matrix().fixed_view::<2, 2>(0, 0).into_owned();
        let source = linear.try_inverse().map(|inverse| inverse * Vector2::from(point - self.origin()));
        source.map_or(Point::new(f64::NAN, f64::NAN), Point::from)
    }

    /// This map, and `outer` after it.
    pub fn then(&self, outer: &Self) -> Self {
        Self(outer.0 * self.0)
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
        self.0.matrix().determinant().abs().sqrt()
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
