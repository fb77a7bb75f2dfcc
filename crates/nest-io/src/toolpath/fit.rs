//! Drawn curves as spans, and spans as curves again.

use std::f64::consts::PI;

use nest_geom::{Angle, Point};
use nest_stock::Curve;

use super::span::Span;
use crate::curves::{Bias, Ellipse, Trace, bulged, circle, flatten, rough_size};

/// Splines and ellipses are sampled this closely, and arcs follow the samples that closely. In millimetres.
const SAMPLING: f64 = 0.001;
const FITTING: f64 = 0.003;
/// A narrower gap between two curves is closed by moving an end, and a shorter span is dropped.
const SPECK: f64 = 0.002;

/// A path through all of `curves`, without gaps.
pub(super) fn spans(curves: &[Curve], is_closed: bool) -> Vec<Span> {
    let mut path: Vec<Span> = Vec::new();
    for span in curves.iter().flat_map(spans_of_curve) {
        go_on(&mut path, span);
    }
    if is_closed && let (Some(first), Some(last)) = (path.first().copied(), path.last_mut()) {
        if last.end.distance(first.start) <= SPECK {
            last.end = first.start;
        } else {
            let seam = Span::line(last.end, first.start);
            path.push(seam);
        }
    }
    path
}

fn go_on(path: &mut Vec<Span>, mut next: Span) {
    if let Some(end) = path.last().map(|last| last.end) {
        if end.distance(next.start) <= SPECK {
            next.start = end;
        } else {
            path.push(Span::line(end, next.start));
        }
    }
    if next.start.distance(next.end) > SPECK {
        path.push(next);
    }
}

fn spans_of_curve(curve: &Curve) -> Vec<Span> {
    if let Some(line) = curve.as_line() {
        return vec![Span::line(line.start, line.end)];
    }
    if let &Curve::Arc { centre, first, second, sweep } = curve
        && Ellipse::new(first, second).is_circle()
    {
        let bulge = |sweep: f64| (sweep / 4.0).tan() * first.cross(second).signum();
        if sweep <= PI + 1e-9 {
            return vec![Span::new(curve.start(), curve.end(), bulge(sweep))];
        }
        let halfway = Angle::radians(sweep / 2.0).direction();
        let middle = centre + first * halfway.x + second * halfway.y;
        return vec![
            Span::new(curve.start(), middle, bulge(sweep / 2.0)),
            Span::new(middle, curve.end(), bulge(sweep / 2.0)),
        ];
    }
    let curves = std::slice::from_ref(curve);
    let tolerances = [SAMPLING, 1e-5 * rough_size(curves), 1e-3 * rough_size(curves)];
    let samples = tolerances.into_iter().find_map(|tolerance| flatten(curves, tolerance, Bias::None).ok());
    arcs_through(&samples.unwrap_or_default())
}

/// Each span takes about as many of the `samples` as it can follow.
fn arcs_through(mut samples: &[Point]) -> Vec<Span> {
    let mut spans = Vec::new();
    while samples.len() > 1 {
        let mut best = Span::line(samples[0], samples[1]);
        let mut reach = 1;
        while reach + 1 < samples.len() {
            let further = (reach + 1 + reach / 4).min(samples.len() - 1);
            let Some(span) = span_through(&samples[..=further]) else { break };
            best = span;
            reach = further;
        }
        spans.push(best);
        samples = &samples[reach..];
    }
    spans
}

fn span_through(samples: &[Point]) -> Option<Span> {
    let [start, middle, end] = [0, samples.len() / 2, samples.len() - 1].map(|index| samples[index]);

    let follows = |span: &Span| {
        let is_near = |point: Point| span.distance(point) <= FITTING;
        span.bulge.abs() <= 0.5 && samples.windows(2).all(|pair| is_near(pair[1]) && is_near((pair[0] + pair[1]) * 0.5))
    };
    [Span::line(start, end), Span::through(start, middle, end)].into_iter().find(follows)
}

/// Curves that every format writes with the start and the direction of `spans`.
pub(super) fn curves(spans: &[Span]) -> Vec<Curve> {
    let curve = |span: Span| bulged(span.start, span.end, span.bulge);
    match spans {
        [upper, lower] if is_plain_circle(upper, lower) => vec![circle(upper.centre(), upper.radius())],
        // A DXF's lone arc always runs counter-clockwise.
        [arc] if !arc.is_straight() => arc.pieces(2).map(curve).collect(),
        _ => spans.iter().copied().map(curve).collect(),
    }
}

/// A circle is taken to start at its right, and to run counter-clockwise.
fn is_plain_circle(upper: &Span, lower: &Span) -> bool {
    let is_half = |arc: &Span| (arc.bulge - 1.0).abs() < 1e-9;
    let diameter = upper.start - upper.end;
    is_half(upper) && is_half(lower) && lower.end.distance(upper.start) < 1e-9 && diameter.y.abs() < 1e-9 * diameter.x
}
