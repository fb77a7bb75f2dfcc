use glam::DVec2;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

#[derive(Debug, Clone, Copy)]
pub struct Circle {
    pub centre: DVec2,
    pub radius: f64,
}

impl Circle {
    /// The smallest circle around the corners of a convex polygon (Welzl's method, in loops).
    pub fn around(corners: &[DVec2]) -> Self {
        let mut points = corners.to_vec();
        points.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(0));
        let mut circle = Self::through(DVec2::ZERO, DVec2::ZERO);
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
        Self { radius: corners.iter().map(|corner| corner.distance(circle.centre)).fold(0.0, f64::max), ..circle }
    }

    fn holds(&self, point: DVec2) -> bool {
        point.distance(self.centre) <= self.radius * (1.0 + 1e-10)
    }

    fn through(a: DVec2, b: DVec2) -> Self {
        Self { centre: a.midpoint(b), radius: a.distance(b) / 2.0 }
    }

    fn of_triangle(a: DVec2, b: DVec2, c: DVec2) -> Self {
        let u = b - a;
        let v = c - a;
        let offset = (u * v.length_squared() - v * u.length_squared()).perp() / (2.0 * u.perp_dot(v));
        if offset.is_finite() { Self { centre: a + offset, radius: offset.length() } } else { Self::through(a, c) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_acute_triangle_touches_its_circle_thrice_and_an_obtuse_one_twice() {
        let around = |apex| Circle::around(&[DVec2::new(7.0, 0.0), DVec2::new(13.0, 0.0), DVec2::new(10.0, apex)]);
        let (acute, obtuse) = (around(9.0), around(1.0));
        assert!(acute.centre.distance(DVec2::new(10.0, 4.0)) < 1e-12 && (acute.radius - 5.0).abs() < 1e-12);
        assert_eq!((obtuse.centre, obtuse.radius), (DVec2::new(10.0, 0.0), 3.0));
    }
}
