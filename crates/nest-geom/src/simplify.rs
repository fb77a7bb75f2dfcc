use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::boolean::positive_region;
use crate::{Point, Polygon, Segment};

impl Polygon {
    /// A polygon with fewer vertices that covers this one, and reaches at most `tolerance` beyond it.
    ///
    /// Long edges stay where they are, so straight parts still fit exactly.
    pub fn simplified_outward(&self, tolerance: f64) -> Polygon {
        let loops: Vec<Vec<Point>> = self.rings().iter().map(|points| simplify_ring(points, tolerance)).collect();
        if loops.iter().map(Vec::len).sum::<usize>() == self.vertex_count() {
            return self.clone();
        }
        // The two sides of a narrow slot may now cross.
        positive_region(&loops).into_iter().max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(self.clone())
    }
}

#[derive(Clone, Copy)]
struct Node {
    point: Point,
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

fn simplify_ring(points: &[Point], tolerance: f64) -> Vec<Point> {
    let count = points.len();
    let node = |i: usize| Node {
        point: points[i],
        before: (i + count - 1) % count,
        after: (i + 1) % count,
        error: 0.0,
        alive: true,
    };
    let mut nodes: Vec<Node> = (0..count).map(node).collect();
    // Non-negative floats order as their bits do.
    let entry = |nodes: &[Node], index: usize| {
        removal(nodes, index)
            .filter(|found| found.error <= tolerance)
            .map(|found| Reverse((found.error.to_bits(), index)))
    };
    let mut queue: BinaryHeap<_> = (0..count).filter_map(|index| entry(&nodes, index)).collect();
    let mut left = count;
    while left > 4
        && let Some(Reverse((bits, index))) = queue.pop()
    {
        let Node { before, after, alive, .. } = nodes[index];
        let Some(found) = removal(&nodes, index).filter(|found| alive && found.error.to_bits() == bits) else {
            continue;
        };
        nodes[index].alive = false;
        nodes[before].after = after;
        nodes[after].before = before;
        nodes[before].error = nodes[before].error.max(found.error);
        if let Some(apex) = found.apex {
            nodes[after].point = apex;
            nodes[after].error = nodes[after].error.max(found.error);
        }
        left -= 1;
        queue.extend(
            [nodes[before].before, before, after, nodes[after].after].into_iter().filter_map(|i| entry(&nodes, i)),
        );
    }
    nodes.iter().filter(|node| node.alive).map(|node| node.point).collect()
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
