//! Whether a mesh that moves straight ahead, without end, runs into another.
//!
//! If it does, some line along the move enters the moving solid, and later the fixed one. So only faces that look
//! backwards count. Each pair of them is a prism and a triangle, whose depth in each other is exact.

use rstar::{RTreeNode, RTreeObject};

use crate::geometry::{Bounds, Triangle, Vector3};
use crate::mesh::Face;
use crate::{Mesh, Pose};

/// A direction whose cosine with the move is less than this is across it, but for rounding.
const ACROSS: f64 = 1e-9;

/// All is in the fixed mesh's coordinates.
pub struct Sweep<'a> {
    /// The fixed one, and the moving one.
    meshes: [&'a Mesh; 2],
    start: Pose,
    direction: Vector3,
    tolerance: f64,
}

impl<'a> Sweep<'a> {
    pub fn new(meshes: [&'a Mesh; 2], [fixed, moving]: [&Pose; 2], direction: Vector3, tolerance: f64) -> Self {
        Self { meshes, start: moving.seen_from(fixed), direction: fixed.turn.tr_mul(&direction), tolerance }
    }

    pub fn is_blocked(&self) -> bool {
        let [fixed, moving] = self.meshes.map(|mesh| mesh.surface().root().children());
        fixed.iter().any(|a| moving.iter().any(|b| self.meets(a, b)))
    }

    fn meets(&self, fixed: &RTreeNode<Face>, moving: &RTreeNode<Face>) -> bool {
        let obstacle = Bounds::from(fixed.envelope());
        let unplaced = Bounds::from(moving.envelope());
        if !self.start.place_bounds(&unplaced).runs_into(&obstacle, self.direction, self.tolerance) {
            return false;
        }
        let is_larger = obstacle.size().norm_squared() > unplaced.size().norm_squared();
        match (fixed, moving) {
            (RTreeNode::Leaf(a), RTreeNode::Leaf(b)) => {
                self.faces_meet(&a.triangle, &self.start.place_triangle(&b.triangle))
            }
            (RTreeNode::Parent(parent), _) if is_larger => parent.children().iter().any(|a| self.meets(a, moving)),
            (_, RTreeNode::Parent(parent)) => parent.children().iter().any(|b| self.meets(fixed, b)),
            (RTreeNode::Parent(parent), _) => parent.children().iter().any(|a| self.meets(a, moving)),
        }
    }

    /// Two convex bodies are parted along the normal of a face, or across an edge of each.
    fn faces_meet(&self, fixed: &Triangle, moving: &Triangle) -> bool {
        let normals = [fixed, moving].map(Triangle::vector_area);
        if normals.iter().any(|normal| normal.dot(&self.direction) >= -ACROSS * normal.norm()) {
            return false;
        }
        let [ours, theirs] = [fixed, moving].map(|face| face.edges().map(|[from, to]| to - from));
        let sideways = ours.iter().chain(&theirs).map(|edge| edge.cross(&self.direction));
        let across_edges = ours.iter().flat_map(|a| theirs.map(|b| a.cross(&b)));
        let mut axes = sideways.chain(normals).chain(across_edges).filter_map(|axis| axis.try_normalize(0.0));
        axes.all(|axis| self.depth(fixed, moving, axis) > self.tolerance)
    }

    /// How far the fixed face and the path of the moving one overlap along `axis`.
    fn depth(&self, fixed: &Triangle, moving: &Triangle, axis: Vector3) -> f64 {
        let extent = |face: &Triangle| {
            let along = Vector3::from(face.0.map(|corner| axis.dot(&(corner - fixed.0[0]))));
            [along.min(), along.max()]
        };
        let [low, high] = extent(fixed);
        let [rear, front] = extent(moving);
        match axis.dot(&self.direction) {
            rate if rate > ACROSS => high - rear,
            rate if rate < -ACROSS => front - low,
            _ => (high - rear).min(front - low),
        }
    }
}
