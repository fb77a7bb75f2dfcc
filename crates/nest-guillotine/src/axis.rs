use nest_geom::Point;

/// A direction on the sheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Axis {
    /// Along its length.
    X,
    /// Along its width.
    Y,
}

impl Axis {
    pub(crate) const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub(crate) fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    /// This coordinate of `point`.
    pub fn of(self, point: Point) -> f64 {
        if self == Self::X { point.x } else { point.y }
    }

    /// `point` with this coordinate replaced.
    pub(crate) fn set(self, point: Point, value: f64) -> Point {
        if self == Self::X { Point::new(value, point.y) } else { Point::new(point.x, value) }
    }
}
