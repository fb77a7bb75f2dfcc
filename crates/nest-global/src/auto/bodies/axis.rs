use nest_geom::{Angle, Point, Pose, Rect};

/// The direction in which a room is made smaller.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    pub fn of(self, point: Point) -> f64 {
        if self == Self::X { point.x } else { point.y }
    }

    pub fn of_mut(self, point: &mut Point) -> &mut f64 {
        if self == Self::X { &mut point.x } else { &mut point.y }
    }

    /// The turn that lays this axis along x.
    pub fn onto_x(self) -> Pose {
        Pose::new(Point::ZERO, Angle::degrees(if self == Self::X { 0.0 } else { -90.0 }))
    }

    /// `room` after that turn.
    pub fn room_along_x(self, room: Rect) -> Rect {
        match self {
            Self::X => room,
            Self::Y => Rect::new(Point::new(room.min.y, -room.max.x), Point::new(room.max.y, -room.min.x)),
        }
    }
}
