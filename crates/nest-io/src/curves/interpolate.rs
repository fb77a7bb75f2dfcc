//! Curves through points.

use nest_geom::{Point, Segment};
use nest_stock::Curve;

/// Each sweep at least halves the error in the tangents, so this many leave only rounding.
const SWEEPS: usize = 50;

pub(crate) fn straight(edges: impl Iterator<Item = Segment>) -> Vec<Curve> {
    edges.map(|Segment { start, end }| Curve::Line { start, end }).collect()
}

/// The Bézier curve of these control points.
pub(crate) fn bezier_curve(points: Vec<Point>) -> Curve {
    let knots = [0.0, 1.0].into_iter().flat_map(|knot| std::iter::repeat_n(knot, points.len())).collect();
    Curve::Spline { points, weights: Vec::new(), knots }
}

/// The smooth cubic through `points`, by chord length, as CAD programs draw a spline that has only fit points.
/// An open end without a tangent has no curvature.
pub(crate) fn through_points(mut points: Vec<Point>, closed: bool, ends: [Option<Point>; 2]) -> Option<Curve> {
    if closed {
        points.push(*points.first()?);
    }
    points.dedup();
    let last = points.len().checked_sub(1).filter(|&last| last > 0)?;
    let steps: Vec<f64> = points.windows(2).map(|pair| pair[0].distance(pair[1])).collect();
    let slope = |span: usize| (points[span + 1] - points[span]) / steps[span];
    let mut tangents = vec![Point::ZERO; last + 1];
    for index in (0..SWEEPS).flat_map(|_| 0..=last) {
        tangents[index] = if closed || (0 < index && index < last) {
            let before = (index + last - 1) % last;
            let after = index % last;
            let from_before = (slope(before) * 3.0 - tangents[before]) * steps[after];
            let from_after = (slope(after) * 3.0 - tangents[after + 1]) * steps[before];
            (from_before + from_after) / (2.0 * (steps[before] + steps[after]))
        } else {
            let (end, span, neighbour) = if index == 0 { (0, 0, 1) } else { (1, last - 1, last - 1) };
            ends[end].map_or((slope(span) * 3.0 - tangents[neighbour]) / 2.0, Point::unit)
        };
    }
    let mut controls = vec![points[0]];
    let mut knots = vec![0.0; 4];
    for (span, step) in steps.iter().enumerate() {
        let from = points[span];
        let to = points[span + 1];
        controls.extend([from + tangents[span] * (step / 3.0), to - tangents[span + 1] * (step / 3.0), to]);
        knots.extend([knots[knots.len() - 1] + step; 3]);
    }
    knots.push(knots[knots.len() - 1]);
    Some(Curve::Spline { points: controls, weights: Vec::new(), knots })
}
