use std::f64::consts::{FRAC_PI_2, PI};

use crate::boolean::positive_region;
use crate::{Angle, Point, Polygon, ring};

/// The widest turn between two tangents of a rounded corner. The corner overshoots by 1/cos(15°), or 3.5%.
const TANGENT_STEP: f64 = PI / 6.0;

impl Polygon {
    /// The polygon with its edges moved outward by `distance`, or inward if that is negative.
    ///
    /// Corners are rounded with tangents, so every point moves by at least `distance` and by at most 3.6% more.
    /// The bounding box grows by exactly `distance`.
    pub fn offset(&self, distance: f64) -> Vec<Polygon> {
        self.offset_in_steps(distance, TANGENT_STEP)
    }

    fn offset_in_steps(&self, distance: f64, step: f64) -> Vec<Polygon> {
        if distance == 0.0 {
            return vec![self.clone()];
        }
        let loops: Vec<Vec<Point>> = self.rings().iter().map(|points| offset_loop(points, distance, step)).collect();
        positive_region(&loops)
    }

    /// [`Polygon::offset`] by a distance of zero or more, which leaves one polygon.
    pub fn grown(&self, distance: f64) -> Polygon {
        self.grown_within(distance, f64::INFINITY)
    }

    /// [`Polygon::grown`] with corners that overshoot by at most `overshoot`, down to a ten-thousandth of `distance`.
    #[doc(hidden)]
    pub fn grown_within(&self, distance: f64, overshoot: f64) -> Polygon {
        let share = (overshoot / distance).max(1e-4);
        let step = (2.0 * (1.0 / (1.0 + share)).acos()).min(TANGENT_STEP);
        let pieces = self.offset_in_steps(distance.max(0.0), step);
        pieces.into_iter().max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(self.clone())
    }
}

/// The moved edges, joined so that the result has a positive winding number (Chen and McMains 2005).
fn offset_loop(points: &[Point], distance: f64, widest_step: f64) -> Vec<Point> {
    let mut moved = Vec::new();
    for [before, vertex, after] in ring::corners(points) {
        let from = -(vertex - before).perp().unit();
        let to = -(after - vertex).perp().unit();
        let mut turn = from.cross(to).atan2(from.dot(to));
        if turn.abs() == PI {
            turn = PI.copysign(distance);
        }
        if turn * distance < -1e-12 * distance.abs() {
            let setback = (distance * (turn / 2.0).tan()).abs();
            let shorter_edge = vertex.distance(before).min(vertex.distance(after));
            // Where the moved edges meet within their own halves, a detour would only give the overlay more to do.
            if turn.abs() <= FRAC_PI_2 && setback <= shorter_edge / 2.0 {
                moved.push(vertex + (from + to) * (distance / (1.0 + from.dot(to))));
            } else {
                moved.extend([vertex + from * distance, vertex, vertex + to * distance]);
            }
            continue;
        }
        for pair in tangent_normals(Angle::of(from).to_radians(), turn, widest_step).windows(2) {
            let middle = Angle::radians((pair[0] + pair[1]) / 2.0).direction();
            moved.push(vertex + middle * (distance / ((pair[1] - pair[0]) / 2.0).cos()));
        }
    }
    moved
}

/// Directions from `start` through `turn`, including each axis on the way, so that bounding boxes stay exact.
fn tangent_normals(start: f64, turn: f64, widest_step: f64) -> Vec<f64> {
    let low = start.min(start + turn);
    let high = start.max(start + turn);
    let axes =
        (-4..=4).map(|quarter| f64::from(quarter) * FRAC_PI_2).filter(|axis| low + 1e-9 < *axis && *axis < high - 1e-9);
    let mut normals = vec![low];
    for stop in axes.chain([high]) {
        let from = normals[normals.len() - 1];
        let steps = ((stop - from) / widest_step - 1e-9).ceil().max(1.0);
        normals.extend((1..=steps as u32).map(|step| from + (stop - from) * f64::from(step) / steps));
    }
    if turn < 0.0 {
        normals.reverse();
    }
    normals
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use crate::test_shapes::{random_point, random_polygon, seeded, signed_distance};

    #[test]
    fn small_offsets_of_fine_curves_follow_the_signed_distance() {
        let mut rng = seeded();
        for _ in 0..40 {
            let polygon = random_polygon(&mut rng).grown(0.3).offset(-0.2).remove(0);
            let distance: f64 = rng.random_range(-0.1..0.25);
            let moved = polygon.offset(distance);
            for vertex in moved.iter().flat_map(|piece| piece.edges()).map(|edge| edge.start) {
                let share = signed_distance(&polygon, vertex) / distance;
                assert!((1.0 - 1e-6..1.036).contains(&share), "{share} of {distance}");
            }
        }
    }

    #[test]
    fn offsets_follow_the_signed_distance() {
        let mut rng = seeded();
        for _ in 0..200 {
            let polygon = random_polygon(&mut rng);
            let distance: f64 = rng.random_range(-0.4..0.6);
            let moved = polygon.offset(distance);
            let (inner, outer) = (distance.min(1.036 * distance), distance.max(1.036 * distance));
            for point in (0..200).map(|_| random_point(&mut rng)) {
                let (actual, covered) = (signed_distance(&polygon, point), moved.iter().any(|p| p.contains(point)));
                assert!(if covered { actual <= outer } else { actual >= inner }, "{actual} for {distance}");
            }
            let bounds = polygon.grown(0.3).bounds();
            assert!(bounds.min.distance(polygon.bounds().grown(0.3).min) < 1e-9);
        }
    }
}
