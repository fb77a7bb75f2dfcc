//! Curves as the vertices and bulges of a polyline.

use std::f64::consts::TAU;

use nest_geom::Point;
use nest_stock::{Curve, Stroke};

use crate::curves::{Ellipse, Trace, straightened};
use crate::plot;

/// The bulge of a longer arc is too large to be exact.
const LONGEST_BULGE: f64 = 0.95 * TAU;

pub(super) struct Polyline {
    /// Each with the bulge of the segment that starts there.
    pub vertices: Vec<(Point, f64)>,
    pub is_closed: bool,
}

impl Polyline {
    pub fn of(stroke: &Stroke) -> Self {
        let mut vertices = Vec::new();
        for curve in &stroke.curves {
            match (curve, bulge(curve)) {
                (_, Some(bulge)) => vertices.push((curve.start(), bulge)),
                (&Curve::Arc { centre, first, second, sweep }, None) if Ellipse::new(first, second).is_circle() => {
                    let (sin, cos) = (sweep / 2.0).sin_cos();
                    let half = (sweep / 8.0).tan() * first.cross(second).signum();
                    vertices.extend([(curve.start(), half), (centre + first * cos + second * sin, half)]);
                }
                _ => vertices.extend(straightened(curve).into_iter().map(|point| (point, 0.0))),
            }
        }
        let is_closed = plot::is_closed(stroke);
        vertices.extend(stroke.curves.last().filter(|_| !is_closed).map(|last| (last.end(), 0.0)));
        Self { vertices, is_closed }
    }
}

/// The bulge of a curve that can be a polyline's segment.
pub(super) fn bulge(curve: &Curve) -> Option<f64> {
    match *curve {
        Curve::Line { .. } => Some(0.0),
        Curve::Arc { first, second, sweep, .. } if sweep < LONGEST_BULGE && Ellipse::new(first, second).is_circle() => {
            Some((sweep / 4.0).tan() * first.cross(second).signum())
        }
        _ => None,
    }
}
