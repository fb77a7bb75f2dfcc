//! Curves as path data.

use std::f64::consts::TAU;

use nest_geom::{Angle, Point};
use nest_stock::{Curve, Stroke};

use crate::curves::{Affine, Bezier, Ellipse, Trace, cubics};
use crate::decimal::decimal;
use crate::plot;

/// An arc is given by its ends, which place it badly once it nears half a turn.
const LONGEST_ARC: f64 = TAU / 3.0 - 1e-3;

pub(crate) fn number(value: f64) -> String {
    decimal(value, 6)
}

pub(crate) fn pair(point: Point) -> String {
    format!("{} {}", number(point.x), number(point.y))
}

pub(crate) fn data(stroke: &Stroke, map: &Affine) -> String {
    let start = stroke.curves[0].start();
    let mut data = format!("M{}", pair(map.point(start)));
    let is_closed = plot::is_closed(stroke);
    for (index, curve) in stroke.curves.iter().enumerate() {
        let mut curve = curve.clone();
        curve.map(map);
        match curve {
            Curve::Line { .. } if is_closed && index + 1 == stroke.curves.len() => {}
            Curve::Line { end, .. } => data += &format!("L{}", pair(end)),
            Curve::Arc { centre, first, second, sweep } => add_arc(centre, [first, second], sweep, &mut data),
            Curve::Spline { points, weights, knots } => {
                for span in Bezier::spans(&points, &weights, &knots) {
                    add_span(&span, &mut data);
                }
            }
        }
    }
    data + if is_closed { "Z" } else { "" }
}

fn add_arc(centre: Point, [first, second]: [Point; 2], sweep: f64, data: &mut String) {
    let ellipse = Ellipse::new(first, second);
    let pieces = (sweep / LONGEST_ARC).ceil();
    let radii = pair(Point::new(ellipse.major.length(), ellipse.minor.length()));
    let tilt = number(if ellipse.is_circle() { 0.0 } else { Angle::of(ellipse.major).to_degrees() });
    for piece in 1..=pieces as u32 {
        let (sin, cos) = (sweep * f64::from(piece) / pieces).sin_cos();
        *data += &format!(
            "A{radii} {tilt} 0 {} {}",
            u8::from(!ellipse.runs_clockwise()),
            pair(centre + first * cos + second * sin)
        );
    }
}

fn add_span(span: &Bezier, data: &mut String) {
    let controls: Vec<Point> = span.points().collect();
    match controls[1..] {
        [end] => *data += &format!("L{}", pair(end)),
        [handle, end] if !span.is_rational() => *data += &format!("Q{} {}", pair(handle), pair(end)),
        _ => {
            for [_, first, second, end] in cubics(span).into_iter().map(|cubic| cubic.map(pair)) {
                *data += &format!("C{first} {second} {end}");
            }
        }
    }
}
