use crate::{Angle, Point, Polygon, ring};

/// The corners of the smallest convex region around the points, counter-clockwise (Andrew's monotone chain).
pub fn convex_hull(points: &[Point]) -> Vec<Point> {
    let mut sorted = points.to_vec();
    // Adding zero makes -0 and 0 sort as one.
    sorted.sort_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    sorted.dedup();
    if sorted.len() < 3 {
        return sorted;
    }
    let mut hull = chain(sorted.iter().copied());
    hull.extend(chain(sorted.iter().rev().copied()));
    hull
}

fn chain(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for point in points {
        while let [.., before, last] = chain[..]
            && (last - before).cross(point - last) <= 0.0
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

impl Polygon {
    /// The least extent in y over all turns, and a turn that gives it.
    pub fn narrowest(&self) -> (f64, Angle) {
        let hull = convex_hull(self.outer());
        let mut best = (f64::INFINITY, Angle::ZERO);
        let mut far = 1;
        // Rotating calipers: the vertex opposite an edge only moves forward.
        for (index, edge) in ring::edges(&hull).enumerate() {
            let inward = -edge.normal();
            let height = |vertex: usize| inward.dot(hull[vertex % hull.len()] - edge.start);
            far = far.max(index + 1);
            while far < index + hull.len() && height(far + 1) >= height(far) - 1e-12 * edge.vector().length() {
                far += 1;
            }
            if height(far) < best.0 {
                best = (height(far), (-Angle::of(edge.vector())).normalised());
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Pose;
    use crate::test_shapes::{random_polygon, seeded};

    #[test]
    fn no_turn_is_narrower_than_the_narrowest() {
        let mut rng = seeded();
        for _ in 0..100 {
            let polygon = random_polygon(&mut rng);
            let height = |turn| polygon.bounds_at(&Pose::new(Point::ZERO, turn)).size().y;
            let (least, turn) = polygon.narrowest();
            assert!((height(turn) - least).abs() < 1e-9);
            assert!((0..180).all(|degrees| height(Angle::degrees(degrees.into())) > least - 1e-9));
        }
    }
}
