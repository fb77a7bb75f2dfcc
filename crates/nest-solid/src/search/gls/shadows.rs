//! A part's faces as seen along each axis, and the face regions between two of them.

use std::sync::OnceLock;

use super::profile::Ramp;
use super::tuning;
use crate::geometry::{Triangle, Vector2, Vector3};
use crate::search::shapes::Shapes;

/// A face, with the axis of translation as its z.
pub struct Shadow {
    /// Counter-clockwise.
    corners: [Vector3; 3],
    min: Vector2,
    max: Vector2,
    slope: Vector2,
    heights: [f64; 2],
    /// 1 if it faces along the axis, and -1 if against it.
    sign: f64,
}

/// Shadows are made when they are first asked for.
pub struct Shadows<'a> {
    pub shapes: &'a Shapes<'a>,
    all: Vec<OnceLock<[Vec<Shadow>; 3]>>,
}

impl<'a> Shadows<'a> {
    pub fn new(shapes: &'a Shapes<'a>) -> Self {
        Self { shapes, all: shapes.catalog.orientations.iter().map(|_| OnceLock::new()).collect() }
    }

    /// Adds the ramps whose sum is the overlap of two orientations, as the first, at `offset`, moves along `axis`.
    pub fn ramps(&self, [moving, fixed]: [usize; 2], offset: Vector3, axis: usize, ramps: &mut Vec<Ramp>) {
        let offset = seen_along(offset, axis);
        let half = |orientation: usize| self.shapes.catalog.orientations[orientation].half;
        let shift = offset.xy();
        let margin = self.shapes.catalog.job.spacing;
        let [ours, theirs] =
            [moving, fixed].map(|orientation| seen_along(half(orientation), axis).xy().add_scalar(margin));
        let near: Vec<&Shadow> =
            self.of(fixed, axis).iter().filter(|it| it.meets(shift - ours, shift + ours)).collect();
        for own in self.of(moving, axis).iter().filter(|it| it.meets(-shift - theirs, theirs - shift)) {
            let min = own.min + shift;
            let max = own.max + shift;
            for other in near.iter().filter(|other| other.meets(min, max)) {
                own.ramps(offset, other, ramps);
            }
        }
    }

    fn of(&self, orientation: usize, axis: usize) -> &[Shadow] {
        let shadows = self.all[orientation].get_or_init(|| {
            let faces = self.faces(orientation);
            let seen = |face: &Triangle, axis| Shadow::new(face.0.map(|corner| seen_along(corner, axis)));
            std::array::from_fn(|axis| faces.iter().filter_map(|face| seen(face, axis)).collect())
        });
        &shadows[axis]
    }

    /// The mesh's own faces if they will do, and otherwise those of its cover, with half the spacing around it.
    fn faces(&self, orientation: usize) -> Vec<Triangle> {
        let catalog = self.shapes.catalog;
        let shape = self.shapes.get(orientation);
        let mesh = catalog.item_of(orientation).mesh;
        let margin = catalog.job.spacing / 2.0;
        let placed = |face: Triangle, centre: Vector3| {
            Triangle(face.0.map(|corner| shape.orientation.turn * (corner - centre) + shape.orientation.pivot))
        };
        if margin == 0.0 && mesh.faces().len() <= tuning::MOST_FACES {
            return mesh.outer_triangles().map(|face| placed(face, mesh.bounds.centre())).collect();
        }
        let grown: Vec<_> = shape.cover.pieces().map(|piece| piece.polytope.grown(margin)).collect();
        grown.iter().flat_map(|polytope| polytope.triangles()).map(|face| placed(face, Vector3::zeros())).collect()
    }
}

fn seen_along(point: Vector3, axis: usize) -> Vector3 {
    Vector3::new(point[(axis + 1) % 3], point[(axis + 2) % 3], point[axis])
}

impl Shadow {
    /// None for a face that is seen edge-on.
    fn new([a, b, c]: [Vector3; 3]) -> Option<Self> {
        let normal = Triangle([a, b, c]).vector_area();
        let bounds = Triangle([a, b, c]).bounds();
        (normal.z.abs() > 1e-12 * normal.norm()).then(|| Self {
            corners: if normal.z > 0.0 { [a, b, c] } else { [a, c, b] },
            min: bounds.min.xy(),
            max: bounds.max.xy(),
            slope: -normal.xy() / normal.z,
            heights: [bounds.min.z, bounds.max.z],
            sign: normal.z.signum(),
        })
    }

    fn meets(&self, min: Vector2, max: Vector2) -> bool {
        (self.min.x < max.x) & (self.min.y < max.y) & (self.max.x > min.x) & (self.max.y > min.y)
    }

    fn height(&self, point: Vector2) -> f64 {
        (self.corners[0].z + self.slope.dot(&(point - self.corners[0].xy()))).clamp(self.heights[0], self.heights[1])
    }

    /// Cuts the common part of the two shadows into triangles, and adds a ramp for each.
    fn ramps(&self, offset: Vector3, fixed: &Self, ramps: &mut Vec<Ramp>) {
        // Rounding can add more corners than the six that two triangles share.
        let mut common = [Vector2::zeros(); 10];
        let mut count = 3;
        common[..3].copy_from_slice(&self.corners.map(|corner| (corner + offset).xy()));
        for [from, to] in Triangle(fixed.corners).edges() {
            let side = |point: Vector2| (to - from).xy().perp(&(point - from.xy()));
            let before = common;
            let corners = std::mem::take(&mut count);
            for index in 0..corners {
                let start = before[index];
                let end = before[if index + 1 == corners { 0 } else { index + 1 }];
                let here = side(start);
                let there = side(end);
                if here >= 0.0 {
                    common[count] = start;
                    count += 1;
                }
                if here * there < 0.0 {
                    common[count] = start + (end - start) * (here / (here - there));
                    count += 1;
                }
            }
        }
        let gap = |point: Vector2| fixed.height(point) - self.height(point - offset.xy()) - offset.z;
        for end in 2..count {
            let corners = [common[0], common[end - 1], common[end]];
            let area = (corners[1] - corners[0]).perp(&(corners[2] - corners[0])) / 2.0;
            if area > 0.0 {
                ramps.push(Ramp::new(-self.sign * fixed.sign * area, corners.map(gap)));
            }
        }
    }
}
