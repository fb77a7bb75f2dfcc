use nest_geom::{Point, convex_hull};

use crate::geometry::{Bounds, Circle, Matrix3, Vector2, Vector3};
use crate::{Container, Mesh};

/// A part in one orientation. Its origin is the centre of its bounds.
pub struct Orientation {
    pub item: usize,
    pub turn: Matrix3,
    /// Where the centre of the unturned mesh's bounds is.
    pub pivot: Vector3,
    pub half: Vector3,
    /// The convex hull of its shadow on the floor. Only a cylinder needs it.
    pub rim: Vec<Vector2>,
    /// The smallest circle around the rim.
    pub circle: Circle,
}

impl Orientation {
    /// `mesh` with this `turn`, if it then fits the floor.
    pub fn fitting(mesh: &Mesh, turn: Matrix3, container: Container, slack: f64) -> Option<Self> {
        let centre = mesh.bounds.centre();
        let turned = || mesh.points.iter().map(|&point| turn * (point - centre));
        let bounds = Bounds::of(turned());
        let pivot = -bounds.centre();
        let size = bounds.size();
        let mut rim = Vec::new();
        if let Container::Cylinder { .. } = container {
            let shadow: Vec<Point> = turned().map(|point| Point::new(point.x + pivot.x, point.y + pivot.y)).collect();
            rim.extend(convex_hull(&shadow).into_iter().map(|corner| Vector2::new(corner.x, corner.y)));
        }
        let circle = Circle::around(&rim);
        let fits = match container {
            Container::Box { length, width } => size.x <= length + 2.0 * slack && size.y <= width + 2.0 * slack,
            Container::Cylinder { diameter } => circle.radius <= diameter / 2.0 + slack,
        };
        fits.then_some(Self { item: 0, turn, pivot, half: size / 2.0, rim, circle })
    }
}
