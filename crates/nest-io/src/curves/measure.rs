//! Lengths along curves and polylines.

use nest_geom::Point;
use nest_stock::Curve;

use super::{Bias, Ellipse, flatten, rough_size};

/// The length of a polyline.
pub(crate) fn path_length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The length of a curve, to about five digits.
pub(crate) fn length(curve: &Curve) -> f64 {
    match *curve {
        Curve::Line { start, end } => return start.distance(end),
        Curve::Arc { first, second, sweep, .. } if Ellipse::new(first, second).is_circle() => {
            return first.length() * sweep;
        }
        _ => {}
    }
    let curves = std::slice::from_ref(curve);
    flatten(curves, 1e-5 * rough_size(curves), Bias::None).map_or(0.0, |points| path_length(&points))
}

/// The point halfway along a polyline.
pub(crate) fn middle(points: &[Point]) -> Point {
    let mut left = path_length(points) / 2.0;
    for pair in points.windows(2) {
        let length = pair[0].distance(pair[1]);
        if left <= length {
            return pair[0] + (pair[1] - pair[0]).unit() * left;
        }
        left -= length;
    }
    points[0]
}
