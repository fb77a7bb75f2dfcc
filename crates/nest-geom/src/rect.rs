use crate::Point;

/// An axis-aligned box, edges included.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    /// The lower left corner.
    pub min: Point,
    /// The upper right corner.
    pub max: Point,
}

impl Rect {
    /// The box between two corners.
    #[inline]
    pub const fn new(min: Point, max: Point) -> Self {
        Self { min, max }
    }

    /// The smallest box around the points. Without points it is inside out, and meets nothing.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let far = Point::new(f64::INFINITY, f64::INFINITY);
        let mut min = far;
        let mut max = -far;
        // Plain comparisons compile to one instruction; `f64::min` also has NaN to think of.
        for Point { x, y } in points {
            min = Point::new(if x < min.x { x } else { min.x }, if y < min.y { y } else { min.y });
            max = Point::new(if x > max.x { x } else { max.x }, if y > max.y { y } else { max.y });
        }
        Self { min, max }
    }

    /// The extent along x and y.
    #[inline]
    pub fn size(&self) -> Point {
        self.max - self.min
    }

    /// The middle.
    #[inline]
    pub fn centre(&self) -> Point {
        (self.min + self.max) * 0.5
    }

    /// The area.
    pub fn area(&self) -> f64 {
        self.size().x * self.size().y
    }

    /// Moved by `shift`.
    #[inline]
    pub fn shifted(&self, shift: Point) -> Self {
        Self::new(self.min + shift, self.max + shift)
    }

    /// With every side moved outward by `distance`.
    #[inline]
    pub fn grown(&self, distance: f64) -> Self {
        let reach = Point::new(distance, distance);
        Self::new(self.min - reach, self.max + reach)
    }

    /// Whether the boxes share a point.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    /// Whether `point` is in the box.
    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.meets(&Self::new(point, point))
    }

    /// Whether all of `other` is in the box.
    #[inline]
    pub fn covers(&self, other: &Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    /// The corners, counter-clockwise from `min`.
    pub fn corners(&self) -> [Point; 4] {
        [self.min, Point::new(self.max.x, self.min.y), self.max, Point::new(self.min.x, self.max.y)]
    }
}
