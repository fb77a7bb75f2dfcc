use nalgebra::Matrix2;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Vector2, is_finite};

#[derive(Debug, Clone, Copy)]
pub struct Circle {
    pub centre: Vector2,
    pub radius: f64,
}

impl Circle {
    /// The smallest circle around the corners of a convex polygon (Welzl's method, in loops).
    pub fn around(corners: &[Vector2]) -> Self {
        let mut points = corners.to_vec();
        points.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(0));
        let mut circle = Self::through(Vector2::zeros(), Vector2::zeros());
        for (i, &a) in points.iter().enumerate() {
            if i > 0 && circle.holds(a) {
                continue;
            }
            circle = Self::through(a, a);
            for (j, &b) in points[..i].iter().enumerate() {
                if !circle.holds(b) {
                    let widen = |circle: Self, &c| if circle.holds(c) { circle } else { Self::of_triangle(a, b, c) };
                    circle = points[..j].iter().fold(Self::through(a, b), widen);
                }
            }
        }
        Self {
            radius: corners.iter().map(|corner| corner.metric_distance(&circle.centre)).fold(0.0, f64::max),
            ..circle
        }
    }

    fn holds(&self, point: Vector2) -> bool {
        point.metric_distance(&self.centre) <= self.radius * (1.0 + 1e-10)
    }

    fn through(a: Vector2, b: Vector2) -> Self {
        Self { centre: (a + b) / 2.0, radius: a.metric_distance(&b) / 2.0 }
    }

    fn of_triangle(a: Vector2, b: Vector2, c: Vector2) -> Self {
        let u = b - a;
        let v = c - a;
        // The centre lies on the lines that halve two sides.
        let sides = Matrix2::from_rows(&[u.transpose(), v.transpose()]);
        let halves = Vector2::new(u.norm_squared(), v.norm_squared()) / 2.0;
        match sides.try_inverse().map(|inverse| inverse * halves).filter(is_finite) {
            Some(offset) => Self { centre: a + offset, radius: offset.norm() },
            None => Self::through(a, c),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_acute_triangle_touches_its_circle_thrice_and_an_obtuse_one_twice() {
        let around =
            |apex| Circle::around(&[Vector2::new(7.0, 0.0), Vector2::new(13.0, 0.0), Vector2::new(10.0, apex)]);
        let (acute, obtuse) = (around(9.0), around(1.0));
        assert!(acute.centre.metric_distance(&Vector2::new(10.0, 4.0)) < 1e-12 && (acute.radius - 5.0).abs() < 1e-12);
        assert_eq!((obtuse.centre, obtuse.radius), (Vector2::new(10.0, 0.0), 3.0));
    }
}
