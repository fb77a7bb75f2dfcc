//! Lines that a drawing program has turned into filled rings.

use nest_geom::{Polygon, ring};

use crate::curves::straight;
use crate::drawing::Figure;
use crate::drawing::pens::PenKind;

/// Lines are seldom drawn wider than two points, or on a long outline than four. In millimetres.
const WIDEST_LINE: [f64; 2] = [0.75, 1.5];
/// Between those, a line is at most this share of its length wide.
const ON_A_LONG_OUTLINE: f64 = 0.003;
/// A ring whose wall is more than this share of its length is a letter or a washer.
const STOUTEST_RING: f64 = 0.02;

/// Takes the thin rings out of a fill's `region`, and returns their middle lines.
pub(super) fn take_lines(region: &mut Vec<Polygon>, fill: &Figure) -> Vec<Figure> {
    let mut lines = Vec::new();
    region.retain(|piece| {
        let Some((middle, width)) = middle_line(piece) else { return true };
        let mut line = fill.with_curves(straight(ring::edges(middle.outer())));
        line.kind = PenKind::Outlined;
        line.area = None;
        line.pen.filled = false;
        line.pen.line.width = Some((width * 1e3).round() / 1e3);
        lines.push(line);
        false
    });
    lines
}

fn middle_line(piece: &Polygon) -> Option<(Polygon, f64)> {
    let length = piece.perimeter() / 2.0;
    let width = piece.area() / length;
    let widest = (ON_A_LONG_OUTLINE * length).clamp(WIDEST_LINE[0], WIDEST_LINE[1]);
    let is_thin = piece.holes().len() == 1 && width <= widest.min(STOUTEST_RING * length);
    // A ring of even width vanishes when each side gives way by that width.
    if !is_thin || !piece.offset(-width).is_empty() {
        return None;
    }
    let [middle] = piece.keeping_holes(|_| false).offset(-width / 2.0).try_into().ok()?;
    Some((middle, width))
}
