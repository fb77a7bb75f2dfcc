//! The overlap index of Yu (2009), section 3.1.

use crate::{Point, Polygon};

/// How far `second` must move away from `first`, along the line between their centroids, to be clear of it for good.
///
/// At or below zero it proves that the polygons are apart, and tells how far they could close in. Above zero it does
/// not prove an overlap: a polygon in the other's hole, or hooked into its concavity, has a positive depth too.
/// Where the centroids coincide, the line is the x axis.
///
/// ```
/// use nest_geom::{Point, Polygon, max_depth};
///
/// let square = Polygon::rectangle(2.0, 2.0)?;
/// assert_eq!(max_depth(&square, &square.shifted(Point::new(1.5, 0.0))), 0.5);
/// assert_eq!(max_depth(&square, &square.shifted(Point::new(0.0, 5.0))), -3.0);
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
pub fn max_depth(first: &Polygon, second: &Polygon) -> f64 {
    let direction = DepthGauge::direction(first.centroid(), second.centroid());
    DepthGauge::default().max_depth(first.outer(), second.outer(), direction, f64::NEG_INFINITY)
}

/// How far a vertex of one outline lies past an edge of the other that faces it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct VertexDepth {
    /// The distance along the direction of measurement. It is negative across a gap.
    pub depth: f64,
    /// Whether the vertex is the second outline's, and so the edge the first's.
    pub of_second: bool,
    /// The vertex's index.
    pub vertex: usize,
    /// The index of the vertex at which the edge starts.
    pub edge: usize,
}

/// Measures the depths behind [`max_depth`] along any direction, and keeps its memory from call to call.
#[derive(Debug, Clone, Default)]
pub struct DepthGauge {
    /// Both outlines with the direction as their y axis, each closed by a copy of its first vertex.
    upright: [Vec<Point>; 2],
    facing: Vec<usize>,
    depths: Vec<VertexDepth>,
}

impl DepthGauge {
    /// The unit vector from one reference point to another, or the x axis if they coincide.
    #[inline]
    pub fn direction(from: Point, to: Point) -> Point {
        let direction = (to - from).unit();
        if direction == Point::ZERO { Point::new(1.0, 0.0) } else { direction }
    }

    /// The greatest of the [depths](Self::depths), or `floor` if there is none.
    pub fn max_depth(&mut self, first: &[Point], second: &[Point], direction: Point, floor: f64) -> f64 {
        self.depths(first, second, direction, floor).iter().map(|found| found.depth).fold(floor, f64::max)
    }

    /// Every depth above `floor` between two counter-clockwise outlines, where `second` would leave along the unit
    /// vector `direction`. A high floor saves most of the work.
    pub fn depths(&mut self, first: &[Point], second: &[Point], direction: Point, floor: f64) -> &[VertexDepth] {
        self.depths.clear();
        let (Some(&origin), false) = (first.first(), second.is_empty()) else { return &self.depths };
        let mut top = f64::NEG_INFINITY;
        let mut bottom = f64::INFINITY;
        for (ring, upright) in [first, second].into_iter().zip(&mut self.upright) {
            upright.clear();
            upright.extend(
                ring.iter()
                    .map(|&point| point - origin)
                    .map(|point| Point::new(point.cross(direction), point.dot(direction))),
            );
            upright.push(upright[0]);
        }
        for point in &self.upright[0] {
            top = if point.y > top { point.y } else { top };
        }
        for point in &self.upright[1] {
            bottom = if point.y < bottom { point.y } else { bottom };
        }
        if top - bottom > floor {
            self.project::<false>(top, bottom, floor);
            self.project::<true>(-bottom, -top, floor);
        }
        &self.depths
    }

    /// Projects one outline's vertices onto the other's edges. For the second outline the picture is turned over, so
    /// that the vertices always come from below, reaching up to `top`, and the edges reach down to `bottom`.
    fn project<const OF_SECOND: bool>(&mut self, top: f64, bottom: f64, floor: f64) {
        let seen = |point: Point| if OF_SECOND { -point } else { point };
        let vertices = &self.upright[usize::from(OF_SECOND)];
        let edges = &self.upright[usize::from(!OF_SECOND)];
        self.facing.resize(edges.len(), 0);
        let mut count = 0;
        for (edge, ends) in edges.windows(2).enumerate() {
            let start = seen(ends[0]);
            let end = seen(ends[1]);
            self.facing[count] = edge;
            count += usize::from((start.x < end.x) & ((top - start.y > floor) | (top - end.y > floor)));
        }
        for (vertex, &point) in vertices[..vertices.len() - 1].iter().enumerate() {
            let point = seen(point);
            if point.y - bottom <= floor {
                continue;
            }
            for &edge in &self.facing[..count] {
                let start = seen(edges[edge]);
                let end = seen(edges[edge + 1]);
                if (start.x <= point.x) & (point.x <= end.x) {
                    let depth = point.y - start.y - (end.y - start.y) * ((point.x - start.x) / (end.x - start.x));
                    if depth > floor {
                        self.depths.push(VertexDepth { depth, of_second: OF_SECOND, vertex, edge });
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::intersection;
    use crate::test_shapes::{random_point, random_polygon, seeded};

    #[test]
    fn it_is_the_last_shift_at_which_the_outlines_overlap() {
        let mut rng = seeded();
        for _ in 0..200 {
            let first = random_polygon(&mut rng).keeping_holes(|_| false);
            let second = random_polygon(&mut rng).keeping_holes(|_| false).shifted(random_point(&mut rng) * 1.5);
            let (depth, away) = (max_depth(&first, &second), (second.centroid() - first.centroid()).unit());
            let overlaps =
                |shift: f64| !intersection(std::slice::from_ref(&first), &[second.shifted(away * shift)]).is_empty();
            assert!(overlaps(depth - 1e-6));
            assert!((0..20).all(|step| !overlaps(depth + 1e-6 + 0.2 * f64::from(step))));
            assert!((max_depth(&second, &first) - depth).abs() < 1e-9);
            for floor in [-1.0, 0.0, 1.0] {
                let floored = DepthGauge::default().max_depth(first.outer(), second.outer(), away, floor);
                assert_eq!(floored, depth.max(floor));
            }
        }
    }

    #[test]
    fn a_hooked_part_has_a_depth_without_an_overlap() {
        let frame = [(0.0, 0.0), (6.0, 0.0), (6.0, 6.0), (0.0, 6.0)];
        let frame = Polygon::with_holes(frame, [[(1.0, 1.0), (5.0, 1.0), (5.0, 5.0), (1.0, 5.0)]]).unwrap();
        let inside = Polygon::rectangle(2.0, 2.0).unwrap().shifted(Point::new(2.0, 2.0));
        assert_eq!(max_depth(&frame, &inside), 4.0);
    }
}
