//! Outlines whose lines overlap, or end in the middle of each other.

use nest_geom::{Point, Rect, Segment};
use nest_stock::Curve;

use super::join::{NOTABLE_GAP, ends};
use super::tolerance::SAME_POINT;
use super::{Drawing, Figure};
use crate::box_index::BoxIndex;
use crate::curves::Trace;
use crate::error::Result;

/// Takes the figures apart into single curves, and splits each line where another figure ends on it.
pub(super) fn split_at_ends(figures: Vec<Figure>, drawing: &Drawing) -> Result<Vec<Figure>> {
    let stops: Vec<Point> = figures.iter().flat_map(ends).collect();
    let index = BoxIndex::new(stops.iter().map(|&stop| Rect::new(stop, stop)));
    let mut pieces = Vec::new();
    for figure in figures {
        let mut curves = Vec::new();
        for curve in &figure.curves {
            let &Curve::Line { start, end } = curve else {
                curves.push(curve.clone());
                continue;
            };
            let line = Segment::new(start, end);
            let near =
                index.meeting(&line.bounds().grown(NOTABLE_GAP), &drawing.effort)?.into_iter().map(|it| stops[it]);
            let is_inner = |stop: &Point| stop.distance(start).min(stop.distance(end)) > NOTABLE_GAP;
            let mut points: Vec<Point> = near.filter(|&it| line.distance(it) <= NOTABLE_GAP).filter(is_inner).collect();
            points.extend([start, end]);
            points.sort_by(|a, b| a.distance(start).total_cmp(&b.distance(start)));
            drawing.effort.add(100 * points.len())?;
            curves.extend(points.windows(2).map(|pair| Curve::Line { start: pair[0], end: pair[1] }));
        }
        if curves.len() == figure.curves.len() && !figure.curves.iter().any(|curve| has_inner_stop(curve, &figure)) {
            pieces.push(figure);
        } else {
            pieces.extend(curves.into_iter().map(|curve| figure.with_curves(vec![curve])));
        }
    }
    Ok(pieces)
}

/// Whether the figure runs on over its own start, as a polyline does that repeats its first segment.
fn has_inner_stop(curve: &Curve, figure: &Figure) -> bool {
    let first = &figure.curves[0];
    !std::ptr::eq(curve, first) && curve.start().distance(first.start()) <= SAME_POINT
}
