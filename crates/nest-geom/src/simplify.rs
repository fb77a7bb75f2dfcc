use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::boolean::positive_region;
use crate::{Point, Polygon, Segment};

impl Polygon {
    /// A polygon with fewer vertices that covers this one, and reaches at most `tolerance` beyond it.
    ///
    /// Long edges stay where they are, so straight parts still fit exactly.
    pub fn simplified_outward(&self, tolerance: f64) -> Polygon {
        self.coarsened_outward(tolerance, usize::MAX)
    }

    /// [`Polygon::simplified_outward`], and then on by the least errors until about `most` vertices are left.
    #[doc(hidden)]
    pub fn coarsened_outward(&self, tolerance: f64, most: usize) -> Polygon {
        self.of_simplified(simplify(self.rings(), tolerance, most))
    }

    /// A polygon of about `most` vertices within this one.
    #[doc(hidden)]
    pub fn coarsened_inward(&self, most: usize) -> Polygon {
        let reversed = |rings: &[Vec<Point>]| -> Vec<Vec<Point>> {
            rings.iter().map(|points| points.iter().rev().copied().collect()).collect()
        };
        self.of_simplified(reversed(&simplify(&reversed(self.rings()), 0.0, most)))
    }

    fn of_simplified(&self, loops: Vec<Vec<Point>>) -> Polygon {
        if loops.iter().map(Vec::len).sum::<usize>() == self.vertex_count() {
            return self.clone();
        }
        // The two sides of a narrow slot may now cross.
        let largest = positive_region(&loops).into_iter().max_by(|a, b| a.area().total_cmp(&b.area()));
        largest.unwrap_or_else(|| self.clone())
    }
}

#[derive(Clone, Copy)]
struct Node {
    point: Point,
    ring: usize,
    before: usize,
    after: usize,
    /// How far the edge that starts here may lie from the original ring.
    error: f64,
    alive: bool,
}

/// A way to drop one vertex by adding a triangle of material.
struct Removal {
    error: f64,
    /// Where the next vertex goes, when an edge between convex vertices gives way to its neighbours.
    apex: Option<Point>,
}

/// Drops vertices, the least error first. Each ring keeps four.
fn simplify(rings: &[Vec<Point>], tolerance: f64, most: usize) -> Vec<Vec<Point>> {
    let mut nodes = linked(rings);
    let mut left_in_ring: Vec<usize> = rings.iter().map(Vec::len).collect();
    let mut left = nodes.len();
    let widest = if left > most { f64::INFINITY } else { tolerance };
    // Non-negative floats order as their bits do.
    let entry = |nodes: &[Node], index: usize| {
        let found = removal(nodes, index).filter(|found| found.error <= widest)?;
        Some(Reverse((found.error.to_bits(), index)))
    };
    let mut queue: BinaryHeap<_> = (0..nodes.len()).filter_map(|index| entry(&nodes, index)).collect();
    while let Some(Reverse((bits, index))) = queue.pop() {
        if left <= most && f64::from_bits(bits) > tolerance {
            break;
        }
        let Node { before, after, alive, ring, .. } = nodes[index];
        if !alive || left_in_ring[ring] <= 4 {
            continue;
        }
        let Some(found) = removal(&nodes, index).filter(|found| found.error.to_bits() == bits) else { continue };
        nodes[index].alive = false;
        nodes[before].after = after;
        nodes[after].before = before;
        nodes[before].error = nodes[before].error.max(found.error);
        if let Some(apex) = found.apex {
            nodes[after].point = apex;
            nodes[after].error = nodes[after].error.max(found.error);
        }
        left_in_ring[ring] -= 1;
        left -= 1;
        let changed = [nodes[before].before, before, after, nodes[after].after];
        queue.extend(changed.into_iter().filter_map(|index| entry(&nodes, index)));
    }
    let mut loops = vec![Vec::new(); rings.len()];
    for node in nodes.iter().filter(|node| node.alive) {
        loops[node.ring].push(node.point);
    }
    loops
}

fn linked(rings: &[Vec<Point>]) -> Vec<Node> {
    let mut nodes = Vec::new();
    for (ring, points) in rings.iter().enumerate() {
        let first = nodes.len();
        let count = points.len();
        for (index, &point) in points.iter().enumerate() {
            let before = first + (index + count - 1) % count;
            let after = first + (index + 1) % count;
            nodes.push(Node { point, ring, before, after, error: 0.0, alive: true });
        }
    }
    nodes
}

fn removal(nodes: &[Node], index: usize) -> Option<Removal> {
    let node = nodes[index];
    let before = nodes[node.before];
    let after = nodes[node.after];
    let incoming = node.point - before.point;
    let edge = after.point - node.point;
    let outgoing = nodes[after.after].point - after.point;
    // A bulge at the level of rounding counts as straight.
    if incoming.cross(edge) <= 1e-13 * incoming.length() * edge.length() {
        let height = Segment::new(before.point, after.point).distance(node.point);
        return Some(Removal { error: before.error.max(node.error) + height, apex: None });
    }
    if edge.cross(outgoing) <= 0.0 || incoming.cross(outgoing) <= 0.0 {
        return None;
    }
    let apex = node.point + incoming * (edge.cross(outgoing) / incoming.cross(outgoing));
    Some(Removal { error: node.error + Segment::new(node.point, after.point).distance(apex), apex: Some(apex) })
}

#[cfg(test)]
mod tests {
    use crate::test_shapes::{random_polygon, seeded, signed_distance};

    #[test]
    fn a_limit_on_vertices_holds_and_the_result_stays_on_its_side() {
        let mut rng = seeded();
        for most in [12, 20, 30].repeat(20) {
            let polygon = random_polygon(&mut rng).grown(0.2).grown(0.05);
            let (outer, inner) = (polygon.coarsened_outward(0.0, most), polygon.coarsened_inward(most));
            let beyond = |first: &crate::Polygon, second: &crate::Polygon| {
                let pieces = crate::difference(std::slice::from_ref(first), std::slice::from_ref(second));
                pieces.iter().map(crate::Polygon::area).sum::<f64>()
            };
            assert!(beyond(&polygon, &outer) < 1e-9 && beyond(&inner, &polygon) < 1e-9);
            assert!(outer.vertex_count().max(inner.vertex_count()) <= most + 4);
        }
    }

    #[test]
    fn the_result_covers_the_polygon_and_stays_near_it() {
        let mut rng = seeded();
        let (mut before, mut after) = (0, 0);
        for _ in 0..100 {
            let polygon = random_polygon(&mut rng).grown(0.2).grown(0.05);
            let simple = polygon.simplified_outward(0.1);
            for edge in polygon.edges() {
                assert!(signed_distance(&simple, edge.start) < 1e-9);
                assert!(signed_distance(&simple, (edge.start + edge.end) * 0.5) < 1e-9);
            }
            assert!(simple.edges().all(|edge| signed_distance(&polygon, edge.start) <= 0.1 + 1e-9));
            (before, after) = (before + polygon.vertex_count(), after + simple.vertex_count());
        }
        assert!(after * 3 < before * 2, "{after} of {before} vertices are left");
    }
}
