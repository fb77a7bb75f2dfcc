//! What makes rings a polygon.

use crate::{Point, Polygon, Rect, Segment, ring};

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
        let slack = NEGLIGIBLE * self.bounds().size().length();
        if let Some(point) = self.self_crossing(slack) {
            return Err(PolygonError::SelfCrossing(point));
        }
        let boxes: Vec<Rect> = self.rings.iter().map(|points| Rect::around(points.iter().copied())).collect();
        for (points, bounds) in self.rings.iter().zip(&boxes) {
            if points.len() < 3 || ring::signed_area(points).abs() <= NEGLIGIBLE * bounds.size().dot(bounds.size()) {
                return Err(PolygonError::NoArea);
            }
        }
        for (index, hole) in self.rings.iter().enumerate().skip(1) {
            // Just inside the hole, because its vertices may touch another ring.
            let edge = Segment::new(hole[0], hole[1]);
            let inside = edge.start + edge.vector() * 0.5 + edge.normal() * slack;
            let encloses = |other: usize| boxes[other].contains(inside) && ring::contains(&self.rings[other], inside);
            if !encloses(0) || (1..self.rings.len()).any(|other| other != index && encloses(other)) {
                return Err(PolygonError::StrayHole(hole[0]));
            }
        }
        if self.area() > 0.0 { Ok(()) } else { Err(PolygonError::NoArea) }
    }

    fn self_crossing(&self, slack: f64) -> Option<Point> {
        let mut edges: Vec<(Rect, Segment)> = self.edges().map(|edge| (edge.bounds(), edge)).collect();
        edges.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
        let clear_of = |a: &Segment, b: &Segment| a.distance(b.start) > slack && a.distance(b.end) > slack;
        edges.iter().enumerate().find_map(|(index, (bounds, edge))| {
            edges[index + 1..]
                .iter()
                .take_while(|(other, _)| other.min.x <= bounds.max.x)
                .filter(|(other, _)| other.meets(bounds))
                .find_map(|(_, other)| edge.crossing(other).filter(|_| clear_of(edge, other) && clear_of(other, edge)))
        })
    }
}
