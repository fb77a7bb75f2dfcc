use crate::{Point, Rect};

/// A directed line segment. As an edge of a [`Polygon`](crate::Polygon), it has the material on its left.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Segment {
    /// Where it starts.
    pub start: Point,
    /// Where it ends.
    pub end: Point,
}

impl Segment {
    /// The segment from `start` to `end`.
    #[inline]
    pub const fn new(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    /// The displacement from start to end.
    #[inline]
    pub fn vector(&self) -> Point {
        self.end - self.start
    }

    /// The unit normal on the right, which points out of a polygon.
    #[inline]
    pub fn normal(&self) -> Point {
        -self.vector().perp().unit()
    }

    /// The bounding box.
    #[inline]
    pub fn bounds(&self) -> Rect {
        Rect::around([self.start, self.end])
    }

    /// The point of the segment that is nearest to `point`.
    #[inline]
    pub fn nearest(&self, point: Point) -> Point {
        let vector = self.vector();
        let along = (point - self.start).dot(vector);
        if along <= 0.0 { self.start } else { self.start + vector * (along / vector.dot(vector)).min(1.0) }
    }

    /// The distance to `point`.
    #[inline]
    pub fn distance(&self, point: Point) -> f64 {
        self.nearest(point).distance(point)
    }

    /// The point where the segments pass through each other. Touching is not crossing.
    #[inline]
    pub fn crossing(&self, other: &Self) -> Option<Point> {
        let side = |line: &Self, point: Point| line.vector().cross(point - line.start);
        let start = side(other, self.start);
        let end = side(other, self.end);
        // Rounding can give collinear segments any sides, so their boxes must meet as well.
        let crosses = start * end < 0.0
            && side(self, other.start) * side(self, other.end) < 0.0
            && self.bounds().meets(&other.bounds());
        crosses.then(|| self.start + self.vector() * (start / (start - end)))
    }

    /// The least distance between the segments.
    pub fn gap(&self, other: &Self) -> f64 {
        if self.crossing(other).is_some() {
            return 0.0;
        }
        let ours = self.distance(other.start).min(self.distance(other.end));
        ours.min(other.distance(self.start)).min(other.distance(self.end))
    }
}
