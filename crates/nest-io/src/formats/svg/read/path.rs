//! Path data as curves.

use std::f64::consts::{PI, TAU};

use nest_geom::{Angle, Point};
use nest_stock::Curve;
use svgtypes::{PathParser, PathSegment};

use crate::curves::{Affine, bezier_curve, elliptical};
use crate::error::{Error, Result};
use crate::limits;

/// The curves of each subpath.
pub(super) fn subpaths(data: &str) -> Result<Vec<Vec<Curve>>> {
    let mut pen = Plotter::default();
    for (count, segment) in PathParser::from(data).enumerate() {
        limits::CURVES.check(count)?;
        pen.follow(segment.map_err(|cause| Error::malformed(format!("bad path data: {cause}")))?);
    }
    pen.lift();
    Ok(pen.finished)
}

#[derive(Default)]
struct Plotter {
    finished: Vec<Vec<Curve>>,
    curves: Vec<Curve>,
    start: Point,
    at: Point,
    /// The last command's number of control points and its last handle, if it was a Bézier curve.
    handle: Option<(usize, Point)>,
}

impl Plotter {
    fn follow(&mut self, segment: PathSegment) {
        let at = self.at;
        let handle = self.handle.take();
        let origin = if segment.is_abs() { Point::ZERO } else { at };
        let point = |x, y| origin + Point::new(x, y);
        let reflected = |order| handle.filter(|&(last, _)| last == order).map_or(at, |(_, handle)| at * 2.0 - handle);
        match segment {
            PathSegment::MoveTo { x, y, .. } => {
                self.lift();
                self.start = point(x, y);
                self.at = point(x, y);
            }
            PathSegment::LineTo { x, y, .. } => self.line(point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => self.line(Point::new(origin.x + x, at.y)),
            PathSegment::VerticalLineTo { y, .. } => self.line(Point::new(at.x, origin.y + y)),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                self.bezier(vec![at, point(x1, y1), point(x2, y2), point(x, y)]);
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                self.bezier(vec![at, reflected(4), point(x2, y2), point(x, y)])
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => self.bezier(vec![at, point(x1, y1), point(x, y)]),
            PathSegment::SmoothQuadratic { x, y, .. } => self.bezier(vec![at, reflected(3), point(x, y)]),
            PathSegment::EllipticalArc { rx, ry, x, y, .. } if rx * ry == 0.0 || point(x, y) == at => {
                self.line(point(x, y))
            }
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                let axes = Affine::scale(rx.abs(), ry.abs()).then(&Affine::turn(Angle::degrees(x_axis_rotation)));
                self.at = point(x, y);
                self.curves.push(arc([at, self.at], &axes, large_arc, sweep));
            }
            PathSegment::ClosePath { .. } => {
                self.line(self.start);
                self.lift();
            }
        }
    }

    fn lift(&mut self) {
        self.finished.extend(Some(std::mem::take(&mut self.curves)).filter(|curves| !curves.is_empty()));
    }

    fn line(&mut self, end: Point) {
        // Relative coordinates come back to the start but for rounding.
        if self.at.distance(end) > 1e-12 * end.length() || !end.is_finite() {
            self.curves.push(Curve::Line { start: self.at, end });
        }
        self.at = end;
    }

    fn bezier(&mut self, points: Vec<Point>) {
        self.handle = Some((points.len(), points[points.len() - 2]));
        self.at = points[points.len() - 1];
        self.curves.push(bezier_curve(points));
    }
}

/// SVG's conversion from end points to a centre, worked out where the ellipse is the unit circle.
fn arc([from, to]: [Point; 2], axes: &Affine, is_large: bool, is_positive: bool) -> Curve {
    let half_chord = axes.source_of((to - from) * 0.5);
    // An ellipse that is too small to reach grows until it does.
    let radius = half_chord.length().max(1.0);
    let rise = (radius * radius - half_chord.dot(half_chord)).max(0.0).sqrt();
    let rise = if rise < 1e-7 { 0.0 } else { rise };
    let centre = half_chord.unit().perp() * if is_large == is_positive { -rise } else { rise };
    let small = if rise == 0.0 { PI } else { 2.0 * half_chord.length().atan2(rise) };
    let first = -half_chord - centre;
    let second = if is_positive { first.perp() } else { -first.perp() };
    let centre = (from + to) * 0.5 + axes.vector(centre);
    elliptical(
        centre,
        [axes.vector(first), axes.vector(second)],
        Angle::ZERO,
        if is_large { TAU - small } else { small },
    )
}
