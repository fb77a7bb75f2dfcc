//! Boxes, planes, triangles and convex bodies. They know nothing of jobs.

mod bounds;
mod circle;
mod plane;
mod polytope;
mod triangle;
mod vector;

pub use self::bounds::Bounds;
pub use self::circle::Circle;
pub use self::plane::{Corners, Plane};
pub use self::polytope::Polytope;
pub use self::triangle::{Nearest, Triangle, nearest_on_segment, vector_area};
pub use self::vector::{
    AXES, Matrix3, Vector2, Vector3, at_height, is_below, is_finite, is_same_turn, perpendicular, turn_about_z,
};
