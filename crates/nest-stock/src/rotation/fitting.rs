//! The angles within ranges at which a part goes into its stock.

use nest_geom::{Angle, Point, Polygon, Pose, Rect, convex_hull, ring};

use super::Rotation;

/// A range is tried at angles this many degrees apart, for a sheet that takes a part only askew.
const STEP: f64 = 0.125;

impl Rotation {
    /// The box of `outline` at each allowed angle at which it may be narrowest, on either side if it may `mirror`.
    ///
    /// Between two angles at which an edge of the hull lies level, the width is concave. So these and the ends suffice.
    pub(crate) fn narrow_boxes(&self, outline: &Polygon, mirror: bool) -> Vec<(Angle, Point)> {
        let hull = convex_hull(outline.outer());
        let mut angles: Vec<Angle> =
            self.ranges().iter().flat_map(|range| [*range.start(), *range.end()]).map(Angle::degrees).collect();
        for level in ring::edges(&hull).map(|edge| Angle::of(edge.vector())) {
            let turns = [level, -level].into_iter().flat_map(|turn| [turn, turn + Angle::degrees(180.0)]);
            angles.extend(turns.filter(|&turn| self.allows(turn)));
        }
        boxes(&hull, angles, mirror)
    }

    /// Adds a starting angle for each of the `rooms` that takes `outline` within the ranges, but at no such angle yet.
    pub(crate) fn starting_within(mut self, rooms: &[Point], outline: &Polygon, mirror: bool) -> Self {
        let Self::Ranged(ranges) = &self else { return self };
        let hull = convex_hull(outline.outer());
        let mut starts = boxes(&hull, ranges.starts.clone(), mirror);
        let mut trials = None;
        let mut added = Vec::new();
        for room in rooms {
            let excess = |(_, size): &(Angle, Point)| (size.x / room.x).max(size.y / room.y);
            let fits = |trial: &(Angle, Point)| excess(trial) <= 1.0 + 1e-9;
            if starts.iter().any(fits) {
                continue;
            }
            let trials = trials.get_or_insert_with(|| {
                [self.narrow_boxes(outline, mirror), boxes(&hull, self.steps(), mirror)].concat()
            });
            if let Some(best) = trials.iter().copied().min_by(|a, b| excess(a).total_cmp(&excess(b))).filter(fits) {
                starts.push(best);
                added.push(best.0.normalised());
            }
        }
        if let Self::Ranged(ranges) = &mut self {
            ranges.starts.extend(added);
        }
        self
    }

    fn steps(&self) -> Vec<Angle> {
        let all = (0..(360.0 / STEP) as u32).map(|step| Angle::degrees(STEP * f64::from(step)));
        all.filter(|&angle| self.allows(angle)).collect()
    }
}

fn boxes(hull: &[Point], angles: Vec<Angle>, mirror: bool) -> Vec<(Angle, Point)> {
    let flips: &[bool] = if mirror { &[false, true] } else { &[false] };
    let poses = angles
        .into_iter()
        .flat_map(|angle| flips.iter().map(move |&flip| Pose::new(Point::ZERO, angle).with_mirror(flip)));
    poses.map(|pose| (pose.rotation, Rect::around(hull.iter().copied().map(pose.transform())).size())).collect()
}
