//! The SPLINE entity, and the spline edges of a hatch.

use nest_geom::Point;
use nest_stock::Curve;

use super::record::Record;
use crate::curves::{Trace, rough_size, through_points};
use crate::error::{Error, Result};

const CLOSED: i64 = 1;
/// The ends of a closed spline that are further apart than this share of its size were not meant to meet.
const WIDEST_SEAM: f64 = 0.01;

pub(super) fn spline(entity: &Record) -> Result<Option<Curve>> {
    let points = entity.points(10)?;
    let is_closed = entity.integer(70)? & CLOSED != 0;
    if points.is_empty() {
        let tangent = |code| Ok::<_, Error>(Some(entity.point(code)?).filter(|&it| it != Point::ZERO));
        return Ok(through_points(entity.points(11)?, is_closed, [tangent(12)?, tangent(13)?]));
    }
    let degree = entity.number_or(71, 3.0)? as usize;
    let curve = controlled(points, entity.numbers(41)?, entity.numbers(40)?, degree)?;
    curve.validate()?;
    let is_open = curve.start().distance(curve.end()) > WIDEST_SEAM * rough_size(std::slice::from_ref(&curve));
    Ok(Some(if is_closed && is_open { wrapped(curve) } else { curve }))
}

/// The spline of these control `points`, of which there is at least one. Without knots it is clamped and uniform.
pub(super) fn controlled(points: Vec<Point>, weights: Vec<f64>, mut knots: Vec<f64>, degree: usize) -> Result<Curve> {
    let degree = degree.min(points.len());
    if knots.is_empty() {
        let degree = degree.min(points.len() - 1);
        knots = (0..=points.len() + degree).map(|index| index.clamp(degree, points.len()) as f64).collect();
    } else if knots.len() != points.len() + degree + 1 {
        let knots = knots.len();
        let points = points.len();
        return Err(Error::malformed(format!("{knots} knots do not suit {points} control points of degree {degree}")));
    }
    let weights = Some(weights).filter(|all| all.iter().any(|&it| it != all[0])).unwrap_or_default();
    Ok(Curve::Spline { points, weights, knots })
}

/// LibreCAD closes a spline by its flag alone: the control points go round, and the knots that it writes mean nothing.
fn wrapped(curve: Curve) -> Curve {
    let Curve::Spline { mut points, mut weights, knots } = curve else { return curve };
    let degree = knots.len() - points.len() - 1;
    points.extend_from_within(..degree);
    weights.extend_from_within(..degree.min(weights.len()));
    Curve::Spline { knots: (0..=points.len() + degree).map(|knot| knot as f64).collect(), points, weights }
}
