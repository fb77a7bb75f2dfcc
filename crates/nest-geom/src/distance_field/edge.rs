//! A region's edges, as the look-ups need them.

use crate::{Point, Polygon, ring};

#[derive(Debug, Clone, Copy)]
pub(super) struct Edge {
    pub start: Point,
    pub direction: Point,
    pub length: f64,
    /// Directions that point out of the corners at the start and the end, which tell the side where one is nearest.
    pub corners: [[f32; 2]; 2],
}

impl Edge {
    #[inline(always)]
    pub fn offset_to(&self, point: Point) -> Point {
        let along = (point - self.start).dot(self.direction);
        let clamped = if along > 0.0 { along } else { 0.0 };
        point - self.start - self.direction * if clamped < self.length { clamped } else { self.length }
    }
}

pub(super) fn edges_of(region: &[Polygon]) -> Vec<Edge> {
    let mut edges = Vec::new();
    for polygon in region {
        // An edge as short as rounding has no direction to trust.
        let shortest = 1e-11 * polygon.bounds().size().length();
        for mut points in polygon.rings().iter().cloned() {
            points.dedup_by(|point, kept| point.distance(*kept) < shortest);
            if points[0].distance(points[points.len() - 1]) < shortest {
                points.pop();
            }
            let corners: Vec<[f32; 2]> = ring::corners(&points).map(outward).collect();
            let ring_edges = ring::edges(&points).enumerate().filter(|_| points.len() >= 3);
            edges.extend(ring_edges.map(|(index, edge)| Edge {
                start: edge.start,
                direction: edge.vector().unit(),
                length: edge.vector().length(),
                corners: [corners[index], corners[(index + 1) % points.len()]],
            }));
        }
    }
    edges
}

/// The bisector of a corner's normals, in the form that does not cancel for its turn.
fn outward([before, vertex, after]: [Point; 3]) -> [f32; 2] {
    let incoming = (vertex - before).unit();
    let outgoing = (after - vertex).unit();
    let sharp = (incoming - outgoing) * incoming.cross(outgoing).signum();
    let bisector = if incoming.dot(outgoing) > 0.0 { -(incoming + outgoing).perp() } else { sharp };
    [bisector.x as f32, bisector.y as f32]
}
