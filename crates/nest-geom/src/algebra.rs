//! Conversions to and from the types of [`nalgebra`].

use nalgebra::{Affine2, Isometry2, Matrix3, Point2, Vector2};

use crate::{Angle, Point, Pose};

/// How far from 1 the length of an axis may be, or from 0 the product of the two, in a map that is rigid.
const RIGID: f64 = 1e-9;

/// A map that scales or shears is no [`Pose`], and a pose that mirrors is no [`Isometry2`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PoseError {
    /// The map changes lengths or angles.
    #[error("the map scales or shears")]
    NotRigid,
    /// The pose is mirrored.
    #[error("the pose mirrors, which an isometry of nalgebra cannot")]
    Mirrored,
}

impl From<Point> for Point2<f64> {
    #[inline]
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<Point> for Vector2<f64> {
    #[inline]
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<Point2<f64>> for Point {
    #[inline]
    fn from(point: Point2<f64>) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<Vector2<f64>> for Point {
    #[inline]
    fn from(vector: Vector2<f64>) -> Self {
        Self::new(vector.x, vector.y)
    }
}

impl From<Isometry2<f64>> for Pose {
    fn from(isometry: Isometry2<f64>) -> Self {
        Self::new(isometry.translation.vector.into(), Angle::radians(isometry.rotation.angle()))
    }
}

impl TryFrom<Pose> for Isometry2<f64> {
    type Error = PoseError;

    fn try_from(pose: Pose) -> Result<Self, PoseError> {
        if pose.mirrored {
            return Err(PoseError::Mirrored);
        }
        Ok(Self::new(pose.translation.into(), pose.rotation.to_radians()))
    }
}

/// ```
/// use nalgebra::{Affine2, Point2};
/// use nest_geom::{Angle, Point, Pose};
///
/// let pose = Pose::new(Point::new(5.0, 0.0), Angle::degrees(90.0));
/// assert_eq!(Affine2::from(pose) * Point2::new(1.0, 0.0), Point2::new(5.0, 1.0));
/// ```
impl From<Pose> for Affine2<f64> {
    fn from(pose: Pose) -> Self {
        let direction = pose.rotation.direction();
        let x = if pose.mirrored { -direction } else { direction };
        let y = direction.perp();
        let origin = pose.translation;
        Self::from_matrix_unchecked(Matrix3::new(x.x, y.x, origin.x, x.y, y.y, origin.y, 0.0, 0.0, 1.0))
    }
}

impl TryFrom<Affine2<f64>> for Pose {
    type Error = PoseError;

    fn try_from(map: Affine2<f64>) -> Result<Self, PoseError> {
        let [x, y, origin] = [0, 1, 2].map(|column| Point::from(map.matrix().column(column).xy()));
        let is_rigid = [x.length() - 1.0, y.length() - 1.0, x.dot(y)].iter().all(|error| error.abs() <= RIGID);
        if !is_rigid {
            return Err(PoseError::NotRigid);
        }
        Ok(Self::new(origin, Angle::of(-y.perp())).with_mirror(x.cross(y) < 0.0))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn a_pose_moves_points_alike_in_each_form_and_comes_back() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..200 {
            let [point, shift] = [(); 2].map(|()| Point::from(random.random::<[f64; 2]>()) * 9.0);
            let pose =
                Pose::new(shift, Angle::degrees(random.random_range(-400.0..400.0))).with_mirror(random.random());
            let is_right = |moved: Point| moved.distance(pose.apply(point)) < 1e-12;
            let map = Affine2::from(pose);
            assert!(is_right((map * Point2::from(point)).into()));
            assert!(is_right(Pose::try_from(map).unwrap().apply(point)));
            match Isometry2::try_from(pose) {
                Ok(isometry) => {
                    assert!(is_right((isometry * Point2::from(point)).into()));
                    assert!(is_right(Pose::from(isometry).apply(point)));
                }
                Err(error) => assert!(pose.mirrored && error == PoseError::Mirrored),
            }
        }
        let doubling = Affine2::from_matrix_unchecked(Matrix3::new_scaling(2.0));
        assert_eq!(Pose::try_from(doubling), Err(PoseError::NotRigid));
    }
}
