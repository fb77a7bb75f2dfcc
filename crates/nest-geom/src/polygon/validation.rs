//! What makes rings a polygon.

use crate::{BoxTree, Point, Polygon, Rect, Segment, ring};

/// Squares of coordinates must stay far from overflow.
const MAX_COORDINATE: f64 = 1e15;

/// Areas and crossings below this share of the polygon's size are rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// Why some rings are not a polygon.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// A coordinate is NaN, infinite or beyond 1e15.
    #[error("a coordinate is not a finite number of ordinary size")]
    NotFinite,
    /// The outline or a hole encloses nothing.
    #[error("the outline or one of its holes has no area")]
    NoArea,
    /// Two edges pass through each other.
    #[error("the outline crosses itself at {0}")]
    SelfCrossing(Point),
    /// A hole is outside the outline, or inside another hole.
    #[error("the hole at {0} does not lie in the material")]
    StrayHole(Point),
}

pub(super) fn require_finite(rings: &[Vec<Point>]) -> Result<(), PolygonError> {
    let is_ordinary = |point: &Point| point.x.abs() < MAX_COORDINATE && point.y.abs() < MAX_COORDINATE;
    if rings.iter().flatten().all(is_ordinary) { Ok(()) } else { Err(PolygonError::NotFinite) }
}

impl Polygon {
    pub(super) fn validate(&self) -> Result<(), PolygonError> {
        // Most rings of a drawing are circles, which need no search.
        if self.holes().is_empty() && is_convex(self.outer()) {
            return require_area(self.outer());
        }
        let slack = NEGLIGIBLE * self.bounds().size().length();
        let edges: Vec<Segment> = self.edges().collect();
        let tree = BoxTree::new(edges.iter().map(Segment::bounds));
        if let Some(point) = self_crossing(&edges, &tree, slack) {
            return Err(PolygonError::SelfCrossing(point));
        }
        self.rings.iter().try_for_each(|points| require_area(points))?;
        let mut own = 0..self.outer().len();
        for hole in self.holes() {
            own = own.end..own.end + hole.len();
            // Just inside the hole, because its vertices may touch another ring.
            let edge = edges[own.start];
            let inside = edge.start + edge.vector() * 0.5 + edge.normal() * slack;
            if ring::winding_number(inside, &edges, &tree, |index| !own.contains(&index)) != 1 {
                return Err(PolygonError::StrayHole(hole[0]));
            }
        }
        if self.area() > 0.0 { Ok(()) } else { Err(PolygonError::NoArea) }
    }
}

fn require_area(points: &[Point]) -> Result<(), PolygonError> {
    let size = Rect::around(points.iter().copied()).size();
    let has_area = points.len() >= 3 && ring::signed_area(points).abs() > NEGLIGIBLE * size.dot(size);
    if has_area { Ok(()) } else { Err(PolygonError::NoArea) }
}

/// Whether the ring turns left at every vertex, and goes round only once.
fn is_convex(points: &[Point]) -> bool {
    let mut rounds = 0;
    let turns_left = ring::corners(points).all(|[before, vertex, after]| {
        rounds += usize::from(before.y > vertex.y && after.y >= vertex.y);
        (vertex - before).cross(after - vertex) > 0.0
    });
    turns_left && rounds == 1
}

fn self_crossing(edges: &[Segment], tree: &BoxTree, slack: f64) -> Option<Point> {
    let clear_of = |a: &Segment, b: &Segment| a.distance(b.start) > slack && a.distance(b.end) > slack;
    let mut found = None;
    tree.any_own_pair(|first, second| {
        let [edge, other] = [&edges[first], &edges[second]];
        found = edge.crossing(other).filter(|_| clear_of(edge, other) && clear_of(other, edge));
        found.is_some()
    });
    found
}
