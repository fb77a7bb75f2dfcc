//! A mesh's triangles in an R-tree.

use robust::{Coord, orient2d};
use rstar::{AABB, ParentNode, RTree, RTreeObject};

use crate::geometry::{Triangle, Vector3, at_height};

#[derive(Debug, Clone)]
pub struct Face {
    pub triangle: Triangle,
    index: usize,
    envelope: AABB<[f64; 3]>,
}

impl RTreeObject for Face {
    type Envelope = AABB<[f64; 3]>;

    fn envelope(&self) -> Self::Envelope {
        self.envelope
    }
}

#[derive(Debug, Clone)]
pub struct Surface(RTree<Face>);

impl Surface {
    pub fn new(triangles: impl Iterator<Item = Triangle>) -> Self {
        let face = |(index, triangle): (usize, Triangle)| {
            let bounds = triangle.bounds();
            Face { triangle, index, envelope: AABB::from_bounds(bounds.min.into(), bounds.max.into()) }
        };
        Self(RTree::bulk_load(triangles.enumerate().map(face).collect()))
    }

    pub fn root(&self) -> &ParentNode<Face> {
        self.0.root()
    }

    /// How many shells enclose `point`, by the faces above it for which `counts` holds. Voids count as -1.
    pub fn winding(&self, point: Vector3, counts: impl Fn(usize) -> bool) -> i32 {
        let top = self.0.root().envelope().upper()[2].max(point.z);
        let above =
            self.0.locate_in_envelope_intersecting(AABB::from_corners(point.into(), at_height(point, top).into()));
        above.filter(|face| counts(face.index)).map(|face| crossing(&face.triangle, point)).sum()
    }

    /// Whether no face comes within `distance` of `point`.
    pub fn is_clear_of(&self, point: Vector3, distance: f64) -> bool {
        let around = AABB::from_corners(point.add_scalar(-distance).into(), point.add_scalar(distance).into());
        let mut near = self.0.locate_in_envelope_intersecting(around);
        near.all(|face| face.triangle.nearest(point).point.metric_distance(&point) > distance)
    }
}

/// 1 if the ray up from `point` leaves through the triangle, -1 if it enters, and otherwise 0.
fn crossing(triangle: &Triangle, point: Vector3) -> i32 {
    let flat = |point: Vector3| Coord { x: point.x, y: point.y };
    let areas = triangle.edges().map(|[from, to]| orient2d(flat(from), flat(to), flat(point)));
    // A ray through an edge is taken to pass a hair to its side, the same for both faces of the edge.
    let side = |edge: usize| {
        let [from, to] = triangle.edges()[edge];
        [areas[edge], from.y - to.y, to.x - from.x].into_iter().find(|&it| it != 0.0).map_or(0, |it| it.signum() as i32)
    };
    let sign = side(0);
    let rise: f64 = (0..3).map(|edge| areas[edge].abs() * (triangle.0[(edge + 2) % 3].z - point.z)).sum();
    if side(1) == sign && side(2) == sign && rise > 0.0 { sign } else { 0 }
}
