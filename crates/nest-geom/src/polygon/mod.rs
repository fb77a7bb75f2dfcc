mod validation;

pub use self::validation::PolygonError;
use crate::{Point, Pose, Rect, Segment, ring};

/// A connected region: one counter-clockwise outline, and clockwise holes.
///
/// ```
/// use nest_geom::Polygon;
///
/// let frame = Polygon::with_holes([(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0)], [[(1.0, 1.0), (3.0, 1.0), (1.0, 3.0)]])?;
/// assert_eq!(frame.area(), 14.0);
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Polygon {
    rings: Vec<Vec<Point>>,
}

impl Polygon {
    /// A polygon without holes. The outline may run either way, and may repeat points.
    pub fn new(outline: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self, PolygonError> {
        Self::with_holes(outline, Vec::<Vec<Point>>::new())
    }

    /// A polygon with holes. Rings may run either way, and may repeat points.
    pub fn with_holes(
        outline: impl IntoIterator<Item = impl Into<Point>>,
        holes: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Result<Self, PolygonError> {
        let mut rings: Vec<Vec<Point>> = vec![outline.into_iter().map(Into::into).collect()];
        rings.extend(holes.into_iter().map(|hole| hole.into_iter().map(Into::into).collect()));
        validation::require_finite(&rings)?;
        let polygon = Self::from_sound_rings(rings);
        polygon.validate()?;
        Ok(polygon)
    }

    /// The rectangle from the origin to `(length, width)`.
    pub fn rectangle(length: f64, width: f64) -> Result<Self, PolygonError> {
        Self::from_rect(&Rect::new(Point::ZERO, Point::new(length, width)))
    }

    /// A box as a polygon.
    pub fn from_rect(rect: &Rect) -> Result<Self, PolygonError> {
        if rect.size().x <= 0.0 || rect.size().y <= 0.0 { Err(PolygonError::NoArea) } else { Self::new(rect.corners()) }
    }

    /// Orients rings, the outline first, that are known not to cross.
    pub(crate) fn from_sound_rings(mut rings: Vec<Vec<Point>>) -> Self {
        for (index, points) in rings.iter_mut().enumerate() {
            points.dedup();
            if points.len() > 1 && points.first() == points.last() {
                points.pop();
            }
            if (ring::signed_area(points) > 0.0) != (index == 0) {
                points.reverse();
            }
        }
        Self { rings }
    }

    /// The outline, counter-clockwise.
    #[inline]
    pub fn outer(&self) -> &[Point] {
        &self.rings[0]
    }

    /// The holes, each clockwise.
    #[inline]
    pub fn holes(&self) -> &[Vec<Point>] {
        &self.rings[1..]
    }

    /// The outline, then the holes.
    #[inline]
    pub fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }

    /// The edges of all rings, each with the material on its left.
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.rings.iter().flat_map(|points| ring::edges(points))
    }

    /// The number of vertices, holes included.
    pub fn vertex_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// The area, less the holes.
    pub fn area(&self) -> f64 {
        self.rings.iter().map(|points| ring::signed_area(points)).sum()
    }

    /// The length of all rings.
    pub fn perimeter(&self) -> f64 {
        self.edges().map(|edge| edge.vector().length()).sum()
    }

    /// The centre of gravity.
    pub fn centroid(&self) -> Point {
        // Measured from a vertex, so that a polygon far from the origin loses no digits.
        let origin = self.rings[0][0];
        let moment = self.edges().fold(Point::ZERO, |sum, edge| {
            let start = edge.start - origin;
            let end = edge.end - origin;
            sum + (start + end) * start.cross(end)
        });
        origin + moment / (6.0 * self.area())
    }

    /// The bounding box.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.outer().iter().copied())
    }

    /// The bounding box at `pose`.
    pub fn bounds_at(&self, pose: &Pose) -> Rect {
        Rect::around(self.outer().iter().copied().map(pose.transform()))
    }

    /// Whether `point` is in the material. A point on an edge may go either way.
    pub fn contains(&self, point: Point) -> bool {
        ring::contains(self.outer(), point) && !self.holes().iter().any(|hole| ring::contains(hole, point))
    }

    /// The polygon at `pose`.
    pub fn placed(&self, pose: &Pose) -> Self {
        let transform = pose.transform();
        let mut placed = self.mapped(transform);
        if pose.mirrored {
            for points in &mut placed.rings {
                points.reverse();
            }
        }
        placed
    }

    /// The polygon moved by `shift`.
    pub fn shifted(&self, shift: Point) -> Self {
        self.mapped(|point| point + shift)
    }

    /// The polygon scaled about the origin. `factor` must not be zero.
    pub fn scaled(&self, factor: f64) -> Self {
        self.mapped(|point| point * factor)
    }

    /// The polygon with only the holes that `keep` accepts.
    pub fn keeping_holes(&self, keep: impl Fn(&[Point]) -> bool) -> Self {
        let holes = self.holes().iter().filter(|hole| keep(hole)).cloned();
        Self { rings: std::iter::once(self.rings[0].clone()).chain(holes).collect() }
    }

    fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        Self { rings: self.rings.iter().map(|points| points.iter().map(|&point| map(point)).collect()).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: [(f64, f64); 4] = [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0)];

    #[test]
    fn rings_are_oriented_and_freed_of_repeats() {
        let polygon = Polygon::new([(0.0, 0.0), (0.0, 3.0), (0.0, 3.0), (3.0, 0.0), (0.0, 0.0)]).unwrap();
        assert_eq!((polygon.vertex_count(), polygon.area()), (3, 4.5));
        assert_eq!(polygon.shifted(Point::new(1e9, 0.0)).centroid(), Point::new(1e9 + 1.0, 1.0));
        assert_eq!(polygon.placed(&Pose::default().with_mirror(true)).area(), 4.5);
    }

    #[test]
    fn unsound_rings_are_refused() {
        let bow_tie = [(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0)];
        assert_eq!(Polygon::new(bow_tie), Err(PolygonError::SelfCrossing(Point::new(1.0, 1.0))));
        assert_eq!(Polygon::new([(0.0, 0.0), (1.0, 1.0), (2.0, 2.0)]), Err(PolygonError::NoArea));
        assert_eq!(Polygon::new(Vec::<Point>::new()), Err(PolygonError::NoArea));
        assert_eq!(Polygon::new([(0.0, 0.0), (f64::NAN, 1.0), (2.0, 0.0)]), Err(PolygonError::NotFinite));
        let outside = [(5.0, 0.0), (6.0, 0.0), (6.0, 1.0)];
        assert!(matches!(Polygon::with_holes(SQUARE, [outside]), Err(PolygonError::StrayHole(_))));
    }
}
