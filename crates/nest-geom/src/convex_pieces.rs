use std::collections::HashMap;

use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use crate::{BoxTree, Point, Polygon, Segment, convex_hull, ring};

impl Polygon {
    /// Convex, counter-clockwise rings that tile the polygon: a Delaunay triangulation without the diagonals
    /// that no corner needs (Hertel and Mehlhorn 1983).
    ///
    /// Should rounding defeat the triangulation, the result is the convex hull, which still covers the polygon.
    pub fn convex_pieces(&self) -> Vec<Vec<Point>> {
        let Some((points, triangles)) = self.triangulate() else { return vec![convex_hull(self.outer())] };
        // Each directed edge maps to the vertices before and after it in its piece.
        let mut links: HashMap<(usize, usize), (usize, usize)> = HashMap::new();
        let mut edges = Vec::new();
        for [a, b, c] in triangles {
            for (edge, opposite) in [((a, b), c), ((b, c), a), ((c, a), b)] {
                links.insert(edge, (opposite, opposite));
                edges.push(edge);
            }
        }
        let length = |&(a, b): &(usize, usize)| points[a].distance(points[b]);
        edges.sort_by(|first, second| length(second).total_cmp(&length(first)));
        let convex = |a: usize, b: usize, c: usize| (points[b] - points[a]).cross(points[c] - points[b]) >= 0.0;
        for &(a, b) in &edges {
            if let (Some(&(before_a, after_b)), Some(&(before_b, after_a))) = (links.get(&(a, b)), links.get(&(b, a)))
                && convex(before_a, a, after_a)
                && convex(before_b, b, after_b)
            {
                links.remove(&(a, b));
                links.remove(&(b, a));
                for (before, vertex, after) in [(before_a, a, after_a), (before_b, b, after_b)] {
                    links.entry((before, vertex)).and_modify(|link| link.1 = after);
                    links.entry((vertex, after)).and_modify(|link| link.0 = before);
                }
            }
        }
        let mut pieces = Vec::new();
        for mut edge in edges {
            let mut piece = Vec::new();
            while let Some((_, after)) = links.remove(&edge) {
                piece.push(points[edge.0]);
                edge = (edge.1, after);
            }
            if piece.len() >= 3 {
                pieces.push(piece);
            }
        }
        pieces
    }

    fn triangulate(&self) -> Option<(Vec<Point>, Vec<[usize; 3]>)> {
        let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
        for ring in self.rings() {
            let insert = |point: &Point| mesh.insert(spade::mitigate_underflow(Point2::new(point.x, point.y))).ok();
            let handles: Vec<_> = ring.iter().map(insert).collect::<Option<_>>()?;
            for (index, &from) in handles.iter().enumerate() {
                let to = handles[(index + 1) % handles.len()];
                if from != to && mesh.try_add_constraint(from, to).is_empty() {
                    return None;
                }
            }
        }
        let points: Vec<Point> =
            mesh.vertices().map(|vertex| Point::new(vertex.position().x, vertex.position().y)).collect();
        let edges: Vec<Segment> = self.edges().collect();
        let tree = BoxTree::new(edges.iter().map(Segment::bounds));
        let is_in_material = |point: Point| ring::winding_number(point, &edges, &tree, |_| true) != 0;
        let triangles = mesh
            .inner_faces()
            .map(|face| face.vertices().map(|vertex| vertex.fix().index()))
            .filter(|&[a, b, c]| is_in_material((points[a] + points[b] + points[c]) / 3.0))
            .collect();
        Some((points, triangles))
    }
}

#[cfg(test)]
mod tests {
    use crate::ring;
    use crate::test_shapes::{random_point, random_polygon, seeded};

    #[test]
    fn pieces_are_convex_and_tile_the_polygon() {
        let mut rng = seeded();
        for _ in 0..200 {
            let polygon = random_polygon(&mut rng);
            let pieces = polygon.convex_pieces();
            assert!(pieces.iter().flat_map(|piece| ring::corners(piece)).all(|[a, b, c]| (b - a).cross(c - b) >= 0.0));
            for point in (0..100).map(|_| random_point(&mut rng)) {
                let covering = pieces.iter().filter(|piece| ring::contains(piece, point)).count();
                assert_eq!(covering, usize::from(polygon.contains(point)));
            }
        }
    }
}
