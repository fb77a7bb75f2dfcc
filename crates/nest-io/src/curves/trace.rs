use nest_geom::{Angle, Point};
use nest_stock::Curve;

use super::{Affine, Bezier, elliptical};
use crate::error::{Error, Result};

/// AutoCAD's own limit is 25. The work for each span grows with the cube of the degree.
const MAX_DEGREE: usize = 25;
/// Far enough below a polygon's limit that no change of unit passes it.
const MAX_COORDINATE: f64 = 1e11;

/// Following a curve. All but `validate` expect a valid one.
pub(crate) trait Trace {
    fn validate(&self) -> Result<()>;
    fn start(&self) -> Point;
    fn end(&self) -> Point;
    fn reversed(&self) -> Self;
    fn map(&mut self, map: &Affine);
    /// How many points it is made of, for the limit on a drawing's size.
    fn size(&self) -> usize;
}

impl Trace for Curve {
    fn validate(&self) -> Result<()> {
        let ordinary = |points: &[Point]| points.iter().all(|point| point.x.abs() + point.y.abs() < MAX_COORDINATE);
        let sound = match self {
            Self::Line { start, end } => ordinary(&[*start, *end]),
            Self::Arc { centre, first, second, sweep } => {
                ordinary(&[*centre, *first, *second]) && *sweep > 0.0 && *sweep <= std::f64::consts::TAU
            }
            Self::Spline { points, weights, knots } => {
                validate_spline(points.len(), weights, knots).map_err(Error::malformed)?;
                ordinary(points)
            }
        };
        if sound { Ok(()) } else { Err(Error::malformed("a coordinate is not a finite number of ordinary size")) }
    }

    fn start(&self) -> Point {
        match self {
            Self::Line { start, .. } => *start,
            Self::Arc { centre, first, .. } => *centre + *first,
            Self::Spline { points, weights, knots } => {
                Bezier::spans(points, weights, knots).next().map_or(points[0], |span| span.start())
            }
        }
    }

    fn end(&self) -> Point {
        match self {
            Self::Line { end, .. } => *end,
            Self::Arc { centre, first, second, sweep } => {
                let turn = Angle::radians(*sweep).direction();
                *centre + *first * turn.x + *second * turn.y
            }
            Self::Spline { points, weights, knots } => {
                Bezier::spans(points, weights, knots).next_back().map_or(points[0], |span| span.end())
            }
        }
    }

    fn reversed(&self) -> Self {
        match self {
            &Self::Line { start, end } => Self::Line { start: end, end: start },
            &Self::Arc { centre, first, second, sweep } => {
                elliptical(centre, [first, -second], Angle::radians(-sweep), sweep)
            }
            Self::Spline { points, weights, knots } => Self::Spline {
                points: points.iter().rev().copied().collect(),
                weights: weights.iter().rev().copied().collect(),
                knots: knots.iter().rev().map(|knot| knots[knots.len() - 1] - knot).collect(),
            },
        }
    }

    fn map(&mut self, map: &Affine) {
        match self {
            Self::Line { start, end } => (*start, *end) = (map.point(*start), map.point(*end)),
            Self::Arc { centre, first, second, .. } => {
                *centre = map.point(*centre);
                *first = map.vector(*first);
                *second = map.vector(*second);
            }
            Self::Spline { points, .. } => points.iter_mut().for_each(|point| *point = map.point(*point)),
        }
    }

    fn size(&self) -> usize {
        // A span of degree n takes n³ steps to cut out, and a cubic's 27 count as one.
        let Self::Spline { points, knots, .. } = self else { return 1 };
        points.len() * (knots.len().saturating_sub(points.len() + 1).min(MAX_DEGREE).pow(3) / 100 + 1)
    }
}

/// The same path from its other end.
pub(crate) fn backwards(curves: &[Curve]) -> Vec<Curve> {
    curves.iter().rev().map(Curve::reversed).collect()
}

fn validate_spline(points: usize, weights: &[f64], knots: &[f64]) -> Result<(), String> {
    let degree = knots.len().saturating_sub(points + 1);
    if !(1..=MAX_DEGREE).contains(&degree) || points <= degree {
        return Err(format!("{points} control points and {} knots make no spline", knots.len()));
    }
    if !knots.is_sorted() || !(knots[knots.len() - 1] - knots[0]).is_finite() || knots[degree] == knots[points] {
        return Err("a spline's knots must rise".into());
    }
    if !(weights.is_empty() || weights.len() == points) || !weights.iter().all(|it| (1e-9..1e9).contains(it)) {
        return Err("a spline needs a weight above zero for each control point".into());
    }
    Ok(())
}
