use std::fmt;

use crate::geometry::{Bounds, Vector3, at_height};

/// What the parts go into. Its floor is at z = 0, and its top is open unless the job has a
/// [build height](crate::Job::build_height).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Container {
    /// A box with a corner at the origin.
    Box {
        /// Along x.
        length: f64,
        /// Along y.
        width: f64,
    },
    /// A cylinder around the z axis.
    Cylinder {
        /// Across the floor.
        diameter: f64,
    },
}

impl Container {
    /// The area of its floor.
    pub fn area(&self) -> f64 {
        match *self {
            Self::Box { length, width } => length * width,
            Self::Cylinder { diameter } => std::f64::consts::FRAC_PI_4 * diameter * diameter,
        }
    }

    /// The box around it, up to `height`.
    pub(crate) fn bounds(&self, height: f64) -> Bounds {
        match *self {
            Self::Box { length, width } => Bounds { min: Vector3::zeros(), max: Vector3::new(length, width, height) },
            Self::Cylinder { diameter } => {
                let corner = Vector3::new(diameter, diameter, 0.0) / 2.0;
                Bounds { min: -corner, max: at_height(corner, height) }
            }
        }
    }

    /// What is left of it within `margin` of its walls.
    pub(crate) fn inset(&self, margin: f64) -> Self {
        match *self {
            Self::Box { length, width } => Self::Box { length: length - 2.0 * margin, width: width - 2.0 * margin },
            Self::Cylinder { diameter } => Self::Cylinder { diameter: diameter - 2.0 * margin },
        }
    }

    /// Where the origin of the inset container is.
    pub(crate) fn inset_origin(&self, margin: f64) -> Vector3 {
        match self {
            Self::Box { .. } => Vector3::repeat(margin),
            Self::Cylinder { .. } => Vector3::z() * margin,
        }
    }

    /// How far `point` is beyond a wall or below the floor.
    pub(crate) fn excess(&self, point: Vector3) -> f64 {
        match *self {
            Self::Box { length, width } => (-point).max().max(point.x - length).max(point.y - width),
            Self::Cylinder { diameter } => (point.xy().norm() - diameter / 2.0).max(-point.z),
        }
    }
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Box { length, width } => write!(f, "box of {length} x {width}"),
            Self::Cylinder { diameter } => write!(f, "cylinder of diameter {diameter}"),
        }
    }
}
