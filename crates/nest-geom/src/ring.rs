//! Measures of one closed ring of points, whose last point joins its first.

use crate::{BoxTree, Point, Rect, Segment};

/// The edges, the closing one last.
#[inline]
pub fn edges(ring: &[Point]) -> impl Iterator<Item = Segment> + Clone + '_ {
    (0..ring.len()).map(|i| Segment::new(ring[i], ring[if i + 1 == ring.len() { 0 } else { i + 1 }]))
}

/// Each vertex between its neighbours, as `[before, vertex, after]`.
pub fn corners(ring: &[Point]) -> impl Iterator<Item = [Point; 3]> + Clone + '_ {
    let count = ring.len();
    (0..count).map(move |i| [ring[(i + count - 1) % count], ring[i], ring[(i + 1) % count]])
}

/// The enclosed area: positive for a counter-clockwise ring.
pub fn signed_area(ring: &[Point]) -> f64 {
    // Measured from a vertex, so that a ring far from the origin loses no digits.
    edges(ring).map(|edge| (edge.start - ring[0]).cross(edge.end - ring[0])).sum::<f64>() / 2.0
}

/// Whether the ring encloses `point`, by the even-odd rule. A point on the ring may go either way.
pub fn contains(ring: &[Point], point: Point) -> bool {
    edges_contain(edges(ring), point)
}

/// [`contains`] for a ring's edges in any order, and either way round.
#[doc(hidden)]
#[inline]
pub fn edges_contain(edges: impl Iterator<Item = Segment>, point: Point) -> bool {
    edges.filter(|edge| winding(edge, point) != 0).count() % 2 == 1
}

/// 1 if `edge` passes `point` on its right going up, -1 if going down, and otherwise 0.
#[inline]
fn winding(edge: &Segment, point: Point) -> i32 {
    let rises = edge.end.y > point.y;
    let passes = (edge.start.y > point.y) != rises && (edge.vector().cross(point - edge.start) > 0.0) == rises;
    i32::from(passes) * if rises { 1 } else { -1 }
}

/// How often those `edges` for which `counts` holds go round `point`, counter-clockwise. `tree` has their boxes.
#[doc(hidden)]
pub fn winding_number(point: Point, edges: &[Segment], tree: &BoxTree, counts: impl Fn(usize) -> bool) -> i32 {
    let ray = Rect::new(point, Point::new(f64::INFINITY, point.y));
    let mut sum = 0;
    tree.each_meeting(&ray, |index| {
        if counts(index) {
            sum += winding(&edges[index], point);
        }
    });
    sum
}
