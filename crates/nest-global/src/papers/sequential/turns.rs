use nest_geom::{Angle, Point, Pose, Rect, convex_hull};
use nest_stock::Shape;

use crate::search::quarter_turns::quarter_turns;

/// Both papers use four turns. Of a longer list, those with the smallest boxes are kept.
const MOST_TURNS: usize = 8;

/// The distinct turns that fit, with their boxes. A shape that turns freely takes the whole degree that gives the
/// smallest box, and its quarter turns (Poshyanonda and Dagli, section 2.3).
pub(super) fn turns(shape: &Shape, hair: f64, fits: impl Fn(Point) -> bool) -> Vec<(Pose, Rect)> {
    let hull = convex_hull(shape.outline.outer());
    let boxed = |angle: Angle, mirrored: bool| {
        let pose = Pose::new(Point::ZERO, angle).with_mirror(mirrored);
        Some((pose, Rect::around(hull.iter().copied().map(pose.transform())))).filter(|(_, bounds)| fits(bounds.size()))
    };

    let sides = || std::iter::once(false).chain(shape.mirror.then_some(true));
    let mut options: Vec<(Pose, Rect)> = match shape.rotation.listed() {
        Some(angles) => angles.iter().flat_map(|&angle| sides().filter_map(move |side| boxed(angle, side))).collect(),
        None => {
            // The narrowest turn may be the only one that fits, and squares up a rectangle that is drawn askew.
            let angles = (0..180)
                .map(|degrees| Angle::degrees(degrees.into()))
                .chain(quarter_turns(shape.outline.narrowest().1));
            let smaller = |a: (Pose, Rect), b: (Pose, Rect)| if b.1.area() < a.1.area() * (1.0 - 1e-9) { b } else { a };
            let best = angles.filter_map(|angle| boxed(angle, false)).reduce(smaller).map(|(pose, _)| pose.rotation);
            let both = |best: Angle| {
                sides().flat_map(move |side| quarter_turns(if side { -best } else { best }).map(|it| (it, side)))
            };
            best.into_iter().flat_map(both).filter_map(|(angle, side)| boxed(angle, side)).collect()
        }
    };
    options.sort_by(|a, b| a.1.area().total_cmp(&b.1.area()));
    let mut seen: Vec<Vec<[i64; 2]>> = Vec::new();
    let is_new = |(pose, bounds): &(Pose, Rect)| {
        let points = shape.outline.rings().iter().flatten().copied().map(pose.shifted(-bounds.min).transform());
        let mut key: Vec<[i64; 2]> =
            points.map(|point| [point.x, point.y].map(|it| (it / hair).round() as i64)).collect();
        key.sort_unstable();
        let is_new = !seen.contains(&key);
        if is_new {
            seen.push(key);
        }
        is_new
    };
    options.into_iter().filter(is_new).take(MOST_TURNS).collect()
}
