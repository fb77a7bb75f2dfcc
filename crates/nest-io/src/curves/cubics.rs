//! Splines as plain cubics, which every program draws alike.

use nest_geom::Point;

use super::Bezier;

/// How far, in millimetres, the cubics may stray from their spline.
const TOLERANCE: f64 = 5e-4;
const MAX_HALVINGS: u32 = 8;

/// The control points of cubics that follow `span`. A plain span of degree three or less gives just one.
pub(crate) fn cubics(span: &Bezier) -> Vec<[Point; 4]> {
    let mut found = Vec::new();
    add_cubics(span, MAX_HALVINGS, &mut found);
    found
}

fn add_cubics(span: &Bezier, halvings: u32, found: &mut Vec<[Point; 4]>) {
    if halvings > 0 && strays_from_its_cubic(span) {
        for half in span.halves().iter() {
            add_cubics(half, halvings - 1, found);
        }
    } else {
        found.push(span.nearest_cubic());
    }
}

fn strays_from_its_cubic(span: &Bezier) -> bool {
    let [a, b, c, d] = span.nearest_cubic();
    let [front, back] = span.halves();
    let cubic = |t: f64| a * (1.0 - t).powi(3) + (b * (1.0 - t) + c * t) * (3.0 * t * (1.0 - t)) + d * t.powi(3);
    let samples = [(0.25, front.halves()[0].end()), (0.5, front.end()), (0.75, back.halves()[0].end())];
    samples.into_iter().any(|(t, exact)| cubic(t).distance(exact) > TOLERANCE)
}
