use super::{Bounds, Vector3};

/// Three corners, counter-clockwise from outside.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Triangle(pub [Vector3; 3]);

/// The point of a triangle that is nearest to another.
pub struct Nearest {
    pub point: Vector3,
    /// The edge that it is on, named by its first corner, unless it is inside.
    pub edge: Option<usize>,
}

impl Triangle {
    /// The normal, as long as the area.
    pub fn vector_area(&self) -> Vector3 {
        let [a, b, c] = self.0;
        (b - a).cross(&(c - a)) / 2.0
    }

    pub fn centroid(&self) -> Vector3 {
        self.0.iter().sum::<Vector3>() / 3.0
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.0)
    }

    pub fn edges(&self) -> [[Vector3; 2]; 3] {
        let [a, b, c] = self.0;
        [[a, b], [b, c], [c, a]]
    }

    /// The signed volume of the tetrahedron with `apex`.
    pub fn volume_from(&self, apex: Vector3) -> f64 {
        self.vector_area().dot(&(self.0[0] - apex)) / 3.0
    }

    #[inline]
    pub fn nearest(&self, target: Vector3) -> Nearest {
        let [a, b, c] = self.0;
        let along = b - a;
        let across = c - a;
        let towards = target - a;
        let normal = along.cross(&across);
        // Each is the weight of the corner that faces an edge, times `whole`.
        let whole = normal.norm_squared();
        let turned = towards.cross(&normal);
        let of_b = -across.dot(&turned);
        let of_c = along.dot(&turned);
        let mut nearest = Nearest { point: a, edge: None };
        let mut least = f64::INFINITY;
        for (edge, weight) in [of_c, whole - of_b - of_c, of_b].into_iter().enumerate() {
            if weight <= 0.0 {
                let point = nearest_on_segment([self.0[edge], self.0[(edge + 1) % 3]], target);
                if (point - target).norm_squared() < least {
                    nearest = Nearest { point, edge: Some(edge) };
                    least = (point - target).norm_squared();
                }
            }
        }
        if nearest.edge.is_none() {
            nearest.point = target - normal * (normal.dot(&towards) / whole);
        }
        nearest
    }

    /// The distance between two triangles that do not cross.
    pub fn distance(&self, other: &Self) -> f64 {
        let to_face = |face: &Self, corner: Vector3| face.nearest(corner).point.metric_distance(&corner);
        let corners = self.0.iter().map(|&it| to_face(other, it)).chain(other.0.iter().map(|&it| to_face(self, it)));
        let edges = self.edges().into_iter().flat_map(|first| other.edges().map(|second| between(first, second)));
        corners.chain(edges).fold(f64::INFINITY, f64::min)
    }
}

#[inline]
pub fn nearest_on_segment([from, to]: [Vector3; 2], target: Vector3) -> Vector3 {
    let share = (target - from).dot(&(to - from)) / (from - to).norm_squared().max(f64::MIN_POSITIVE);
    from + (to - from) * share.clamp(0.0, 1.0)
}

/// A polygon's normal, as long as its area.
pub fn vector_area(polygon: &[Vector3]) -> Vector3 {
    (2..polygon.len()).map(|end| Triangle([polygon[0], polygon[end - 1], polygon[end]]).vector_area()).sum()
}

/// The distance of two segments if they are nearest between their ends, and otherwise no less than it.
fn between([from, to]: [Vector3; 2], second: [Vector3; 2]) -> f64 {
    let along = second[1] - second[0];
    let normal = (to - from).cross(&along);
    let share = (second[0] - from).cross(&along).dot(&normal) / normal.norm_squared().max(f64::MIN_POSITIVE);
    let point = from.lerp(&to, share.clamp(0.0, 1.0));
    nearest_on_segment(second, point).metric_distance(&point)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_solids::{point, random};

    #[test]
    fn the_distance_is_that_of_the_nearest_of_many_points() {
        let mut random = random(1);
        for _ in 0..100 {
            let mut triangle =
                |shift| Triangle(std::array::from_fn(|_| point(&mut random, 1.0) + Vector3::x() * shift));
            let (first, second) = (triangle(0.0), triangle(2.0));
            let grid = |Triangle([a, b, c]): Triangle| -> Vec<Vector3> {
                let at = move |i: i32, j: i32| a + ((b - a) * f64::from(i) + (c - a) * f64::from(j)) / 30.0;
                (0..=30).flat_map(|i| (0..=30 - i).map(move |j| at(i, j))).collect()
            };
            let (ours, theirs) = (grid(first), grid(second));
            let sampled =
                ours.iter().flat_map(|a| theirs.iter().map(|b| a.metric_distance(b))).fold(f64::INFINITY, f64::min);
            assert!((-1e-12..0.01).contains(&(sampled - first.distance(&second))));
        }
    }
}
