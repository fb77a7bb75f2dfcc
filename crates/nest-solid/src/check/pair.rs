//! Whether two placed meshes clash.
//!
//! Faces that meet prove nothing, since parts may touch, and equal parts in one place have no faces that cross.
//! So an overlap needs a witness: a point well inside both solids. If the solids still overlap with each face
//! sunk by half the tolerance, then either two sunken faces cross, or a whole shell is inside the other solid.

use rstar::{RTreeNode, RTreeObject};

use crate::geometry::{Bounds, Plane, Triangle, Vector3};
use crate::mesh::Face;
use crate::{Mesh, Pose};

pub enum Clash {
    /// A point inside both, in the first mesh's coordinates.
    At(Vector3),
    /// A distance under the spacing.
    Within(f64),
}

pub struct Pair<'a> {
    meshes: [&'a Mesh; 2],
    /// From the second mesh's coordinates to the first's.
    forth: Pose,
    back: Pose,
    least_distance: f64,
    /// How far faces are sunk.
    depth: f64,
}

impl<'a> Pair<'a> {
    pub fn new(meshes: [&'a Mesh; 2], [first, second]: [&Pose; 2], spacing: f64, tolerance: f64) -> Self {
        let forth = second.seen_from(first);
        let back = first.seen_from(second);
        Self { meshes, forth, back, least_distance: (spacing - tolerance).max(0.0), depth: tolerance / 2.0 }
    }

    pub fn clash(&self) -> Option<Clash> {
        let [first, second] = self.meshes;
        let landmarks = first.landmarks().chain(second.landmarks().map(|face| self.forth.place_triangle(&face)));
        let mut sunken = landmarks
            .map(|face| face.centroid() - face.vector_area().try_normalize(0.0).unwrap_or_default() * self.depth);
        sunken.find(|&point| self.is_witness(point)).map(Clash::At).or_else(|| {
            let [ours, theirs] = self.meshes.map(|mesh| mesh.surface().root().children());
            ours.iter().find_map(|a| theirs.iter().find_map(|b| self.between(a, b)))
        })
    }

    fn is_witness(&self, point: Vector3) -> bool {
        let sides = [(self.meshes[0].surface(), point), (self.meshes[1].surface(), self.back.place(point))];
        sides.iter().all(|(surface, point)| surface.is_clear_of(*point, self.depth / 2.0))
            && sides.iter().all(|(surface, point)| surface.winding(*point, |_| true) != 0)
    }

    fn between(&self, first: &RTreeNode<Face>, second: &RTreeNode<Face>) -> Option<Clash> {
        let ours = Bounds::from(first.envelope());
        let unplaced = Bounds::from(second.envelope());
        let theirs = self.forth.place_bounds(&unplaced);
        if !ours.is_near(&theirs, self.least_distance + 2.0 * self.depth) {
            return None;
        }
        let is_larger = ours.size().norm_squared() > unplaced.size().norm_squared();
        match (first, second) {
            (RTreeNode::Leaf(a), RTreeNode::Leaf(b)) => {
                self.faces(&a.triangle, &self.forth.place_triangle(&b.triangle))
            }
            (RTreeNode::Parent(parent), _) if is_larger => {
                parent.children().iter().find_map(|a| self.between(a, second))
            }
            (_, RTreeNode::Parent(parent)) => parent.children().iter().find_map(|b| self.between(first, b)),
            (RTreeNode::Parent(parent), _) => parent.children().iter().find_map(|a| self.between(a, second)),
        }
    }

    fn faces(&self, first: &Triangle, second: &Triangle) -> Option<Clash> {
        let along =
            self.crossing(first, second).into_iter().flat_map(|[from, to]| [0.38, 0.71].map(|it| from.lerp(&to, it)));
        along.into_iter().find(|&point| self.is_witness(point)).map(Clash::At).or_else(|| {
            let distance = (self.least_distance > 0.0).then(|| first.distance(second))?;
            (distance < self.least_distance).then_some(Clash::Within(distance))
        })
    }

    /// Where the sunken faces cross. They are widened a little, to close the cracks that sinking opens.
    fn crossing(&self, first: &Triangle, second: &Triangle) -> Option<[Vector3; 2]> {
        let ours = first.vector_area().try_normalize(0.0)?;
        let theirs = second.vector_area().try_normalize(0.0)?;
        let along = Some(ours.cross(&theirs)).filter(|along| along.norm_squared() > 1e-20)?;
        let sunken = first.0[0] - ours * self.depth;
        let across = along.cross(&ours);
        let start = sunken - across * ((theirs.dot(&(sunken - second.0[0])) + self.depth) / theirs.dot(&across));
        let mut low = f64::NEG_INFINITY;
        let mut high = f64::INFINITY;
        for (face, normal) in [(first, ours), (second, theirs)] {
            for [from, to] in face.edges() {
                let side = Plane::through(from, (to - from).cross(&normal).try_normalize(0.0)?);
                let room = 2.0 * self.depth - side.height(start);
                let rate = side.normal.dot(&along);
                if rate > 0.0 {
                    high = high.min(room / rate);
                } else if rate < 0.0 {
                    low = low.max(room / rate);
                } else if room < 0.0 {
                    return None;
                }
            }
        }
        (low <= high && (high - low).is_finite()).then(|| [start + along * low, start + along * high])
    }
}
