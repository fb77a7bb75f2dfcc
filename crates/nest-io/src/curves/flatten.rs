//! Curves as polylines.

use std::f64::consts::{FRAC_PI_4, PI};

use nest_geom::{Angle, Point, Rect, Segment};
use nest_stock::Curve;

use super::{Bezier, Ellipse, Trace};
use crate::error::Result;
use crate::limits;

/// A span is halved no more often than this, whatever its weights.
const MAX_HALVINGS: u32 = 14;
/// How far, in millimetres, the straight pieces that a file has for a curve may stray from it.
const WRITTEN_TOLERANCE: f64 = 0.005;

/// Which side of its curves a polyline keeps to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bias {
    /// Its vertices are on the curves.
    None,
    /// It never passes to their left, so it covers material that lies there.
    Right,
}

/// A polyline within `tolerance` of the curves. It reaches exactly as far as an arc does along x and y.
pub(crate) fn flatten(curves: &[Curve], tolerance: f64, bias: Bias) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    for curve in curves {
        points.push(curve.start());
        match curve {
            Curve::Line { .. } => {}
            &Curve::Arc { centre, first, second, sweep } => {
                points.extend(arc_vertices(first, second, sweep, tolerance, bias).into_iter().map(|it| centre + it));
            }
            Curve::Spline { points: controls, weights, knots } => {
                for span in Bezier::spans(controls, weights, knots) {
                    points.push(span.start());
                    add_span(&span, tolerance, bias, MAX_HALVINGS, &mut points);
                    limits::OUTLINE_VERTICES.check(points.len() / 2)?;
                }
            }
        }
        points.push(curve.end());
        limits::OUTLINE_VERTICES.check(points.len() / 2)?;
    }
    // The end of one curve and the start of the next differ by rounding.
    points.dedup_by(|next, last| next.distance(*last) <= 1e-4 * tolerance);
    Ok(points)
}

/// Points along `curve` for a file, without its end. A curve that would need too many is followed less closely.
pub(crate) fn straightened(curve: &Curve) -> Vec<Point> {
    let curves = std::slice::from_ref(curve);
    let tolerances = [WRITTEN_TOLERANCE, 1e-5 * rough_size(curves), 1e-3 * rough_size(curves)];
    let mut points = tolerances.into_iter().find_map(|it| flatten(curves, it, Bias::None).ok()).unwrap_or_default();
    points.truncate(points.len().saturating_sub(1).max(1));
    points
}

fn arc_vertices(first: Point, second: Point, sweep: f64, tolerance: f64, bias: Bias) -> Vec<Point> {
    let at = |turn: f64| {
        let direction = Angle::radians(turn).direction();
        first * direction.x + second * direction.y
    };
    let extremes = [second.x.atan2(first.x), second.y.atan2(first.y)].map(|turn| turn.rem_euclid(PI));
    let mut stops: Vec<f64> = extremes.into_iter().flat_map(|turn| [turn, turn + PI]).collect();
    stops.retain(|&turn| 1e-7 < turn && turn < sweep - 1e-7);
    stops.extend([0.0, sweep]);
    stops.sort_by(f64::total_cmp);
    // Tangents that turn by s meet about r s² / 8 from the arc, and chords stay nearer.
    let widest = (7.0 * tolerance / Ellipse::new(first, second).major.length()).sqrt().clamp(1e-7, FRAC_PI_4);
    let tangents = bias == Bias::Right && first.cross(second) > 0.0;
    let mut vertices = Vec::new();
    for pair in stops.windows(2) {
        let count = ((pair[1] - pair[0]) / widest).ceil().clamp(1.0, 1e4);
        let step = (pair[1] - pair[0]) / count;
        let starts = (0..count as u32).map(|index| pair[0] + step * f64::from(index));
        vertices
            .extend(starts.map(|turn| if tangents { at(turn + step / 2.0) / (step / 2.0).cos() } else { at(turn) }));
    }
    vertices
}

fn add_span(span: &Bezier, tolerance: f64, bias: Bias, halvings: u32, points: &mut Vec<Point>) {
    let chord = Segment::new(span.start(), span.end());
    if halvings > 0 && span.points().any(|control| chord.distance(control) > tolerance) {
        for half in span.halves().iter() {
            add_span(half, tolerance, bias, halvings - 1, points);
        }
        return;
    }
    let mut hull = vec![chord.start];
    if bias == Bias::Right {
        let mut right: Vec<Point> = span.points().filter(|&it| chord.vector().cross(it - chord.start) < 0.0).collect();
        let along = |point: &Point| chord.vector().dot(*point - chord.start);
        right.sort_by(|a, b| along(a).total_cmp(&along(b)));
        for next in right.into_iter().chain([chord.end]) {
            while let [.., before, last] = hull[..]
                && (last - before).cross(next - last) <= 0.0
            {
                hull.pop();
            }
            hull.push(next);
        }
    } else {
        hull.push(chord.end);
    }
    points.extend(&hull[1..]);
}

/// The diagonal of a box about as large as the curves.
pub(crate) fn rough_size(curves: &[Curve]) -> f64 {
    let points = curves.iter().flat_map(|curve| match curve {
        Curve::Line { start, end } => vec![*start, *end],
        &Curve::Arc { centre, first, second, sweep } => {
            let turns = (0..=4).map(|quarter| (sweep * f64::from(quarter) / 4.0).sin_cos());
            turns.map(|(sin, cos)| centre + first * cos + second * sin).collect()
        }
        Curve::Spline { points, .. } => points.clone(),
    });
    Rect::around(points).size().length()
}

#[cfg(test)]
mod tests {
    use nest_geom::{Polygon, ring};

    use super::*;
    use crate::curves::{backwards, bulged, circle, length};

    /// The Cox-de Boor recursion, as the textbooks give it.
    fn basis(knots: &[f64], index: usize, degree: usize, at: f64) -> f64 {
        if degree == 0 {
            return f64::from(knots[index] <= at && at < knots[index + 1]);
        }
        let ramp = |from: f64, to: f64| if from == to { 0.0 } else { (at - from) / (to - from) };
        ramp(knots[index], knots[index + degree]) * basis(knots, index, degree - 1, at)
            + ramp(knots[index + degree + 1], knots[index + 1]) * basis(knots, index + 1, degree - 1, at)
    }

    #[test]
    fn a_circle_is_covered_and_keeps_its_box() {
        let disc = [circle(Point::ZERO, 30.0)];
        let outside = Polygon::new(flatten(&disc, 0.05, Bias::Right).unwrap()).unwrap();
        assert!(outside.bounds().size().distance(Point::new(60.0, 60.0)) < 1e-12);
        assert!(outside.edges().all(|edge| edge.distance(Point::ZERO) > 30.0 - 1e-12 && edge.start.length() < 30.05));
        let inside = flatten(&backwards(&disc), 0.05, Bias::Right).unwrap();
        assert!(
            ring::edges(&inside).all(|edge| edge.start.length() < 30.0 + 1e-12 && edge.distance(Point::ZERO) > 29.95)
        );
        assert!((length(&bulged(Point::ZERO, Point::new(2.0, 0.0), -1.0)) - PI).abs() < 1e-4);
    }

    #[test]
    fn splines_follow_the_textbook_and_stay_on_the_left() {
        let mut state = 1u64;
        let mut random = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 11) as f64 / (1u64 << 53) as f64
        };
        for degree in (1..=5).cycle().take(40) {
            // With x rising, the left of the curve is above it.
            let points: Vec<Point> = (0..9).map(|x| Point::new(f64::from(x), 4.0 * random())).collect();
            let weights: Vec<f64> = (0..9).map(|_| 0.3 + 2.0 * random()).collect();
            let mut knots: Vec<f64> = (0..10 + degree).map(|index| index as f64 + 0.9 * random()).collect();
            knots[7] = if degree > 1 { knots[6] } else { knots[7] };
            let spline = [Curve::Spline { points: points.clone(), weights: weights.clone(), knots: knots.clone() }];
            let line = flatten(&spline, 0.01, Bias::Right).unwrap();
            assert!(spline[0].reversed().start().distance(spline[0].end()) < 1e-9);
            for _ in 0..50 {
                let at = knots[degree] + (knots[9] - knots[degree]) * random();
                let shares: Vec<f64> = (0..9).map(|index| weights[index] * basis(&knots, index, degree, at)).collect();
                let sum = points.iter().zip(&shares).fold(Point::ZERO, |sum, (&point, &share)| sum + point * share);
                let exact = sum / shares.iter().sum::<f64>();
                let edges = || line.windows(2).map(|pair| Segment::new(pair[0], pair[1]));
                assert!(edges().any(|edge| edge.distance(exact) <= 0.02));
                let mut below = edges().filter(|edge| edge.start.x <= exact.x && exact.x <= edge.end.x);
                assert!(below.any(|edge| edge.normal().dot(exact - edge.start) < 1e-9));
            }
        }
    }
}
