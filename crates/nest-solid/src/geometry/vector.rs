//! Positions and turns, in double precision.

use nalgebra::{Rotation2, SVector};

pub type Vector2 = nalgebra::Vector2<f64>;
pub type Vector3 = nalgebra::Vector3<f64>;
pub type Matrix3 = nalgebra::Matrix3<f64>;

pub const AXES: [Vector3; 3] = [Vector3::new(1.0, 0.0, 0.0), Vector3::new(0.0, 1.0, 0.0), Vector3::new(0.0, 0.0, 1.0)];

pub fn is_finite<const N: usize>(vector: &SVector<f64, N>) -> bool {
    vector.iter().all(|value| value.is_finite())
}

/// Whether two turns differ by rounding alone.
pub fn is_same_turn(first: &Matrix3, second: &Matrix3) -> bool {
    (first - second).iter().all(|gap| gap.abs() <= 1e-9)
}

pub fn at_height(point: Vector3, z: f64) -> Vector3 {
    point.xy().push(z)
}

pub fn turn_about_z(radians: f64) -> Matrix3 {
    Rotation2::new(radians).to_homogeneous()
}

/// A unit vector at right angles to the unit vector `normal`, without a branch (Duff et al. 2017).
pub fn perpendicular(normal: Vector3) -> Vector3 {
    let sign = normal.z.signum();
    let scale = -1.0 / (sign + normal.z);
    Vector3::new(normal.x * normal.y * scale, sign + normal.y * normal.y * scale, -normal.y)
}

/// Whether each coordinate is under `limit`. It has no branch, for scans of many bodies.
#[inline(always)]
pub fn is_below(vector: Vector3, limit: f64) -> bool {
    (vector.x < limit) & (vector.y < limit) & (vector.z < limit)
}
