//! The polygons that are nested, which must err on the safe side of the true curves.

use nest_geom::{Point, Polygon, Segment, difference, intersection, union};

use super::Drawing;
use super::contour::Contour;
use super::tolerance::{fine_tolerance, tolerance};
use crate::curves::{Bias, backwards, flatten};
use crate::error::Result;
use crate::mend;

/// A hole that touches its outline is kept this far from it, so that the whole cut stays within the part.
const THINNEST_WALL: f64 = 0.01;

/// A polygon that covers the contour.
pub(super) fn around(contour: &Contour, drawing: &Drawing) -> Result<Polygon> {
    let size = contour.bounds.size().length();
    let points = flatten(&contour.figure.curves, tolerance(size), Bias::Right)?;
    // The sides of a slit narrower than the tolerance cross each other.
    let mended = mend::simple_polygon(without_straight_corners(points), &drawing.effort)?;
    Ok(mended.map_or_else(|_| contour.polygon.grown(fine_tolerance(size)), |mended| mended.polygon))
}

/// Polygons that the contour covers: one, unless it is very narrow somewhere.
pub(super) fn within(contour: &Contour, drawing: &Drawing) -> Result<Vec<Polygon>> {
    let size = contour.bounds.size().length();
    let points = flatten(&backwards(&contour.figure.curves), tolerance(size), Bias::Right)?;
    let mended = mend::simple_polygon(without_straight_corners(points), &drawing.effort)?;
    Ok(mended.map_or_else(|_| contour.polygon.offset(-fine_tolerance(size)), |mended| vec![mended.polygon]))
}

/// What a part's contours become.
#[derive(Default)]
pub(super) struct Cuts {
    pub holes: Vec<Polygon>,
    pub holes_at_the_edge: Vec<Polygon>,
    /// Cuts that reach beyond the outline, and so need room too.
    pub overhangs: Vec<Polygon>,
}

impl Cuts {
    pub fn applied_to(mut self, mut outline: Polygon) -> Polygon {
        if !self.holes_at_the_edge.is_empty() {
            self.holes.extend(intersection(&self.holes_at_the_edge, &outline.offset(-THINNEST_WALL)));
        }
        if !self.overhangs.is_empty() {
            self.overhangs.push(outline.clone());
            outline = widest(union(&self.overhangs)).unwrap_or(outline);
        }
        if self.holes.is_empty() {
            return outline;
        }
        widest(difference(std::slice::from_ref(&outline), &self.holes)).unwrap_or(outline)
    }
}

/// The rectangle that reaches so far beyond `way` on every side.
pub(super) fn strip(way: Segment, reach: f64) -> Option<Polygon> {
    let direction = if way.vector().length() > 1e-9 { way.vector().unit() } else { Point::new(1.0, 0.0) };
    let along = direction * reach;
    let across = direction.perp() * reach;
    let start = way.start - along;
    let end = way.end + along;
    Polygon::new([start - across, end - across, end + across, start + across]).ok()
}

fn widest(pieces: Vec<Polygon>) -> Option<Polygon> {
    pieces.into_iter().max_by(|a, b| a.bounds().area().total_cmp(&b.bounds().area()))
}

/// Drops the vertices at which a ring goes straight on, or straight back.
fn without_straight_corners(points: Vec<Point>) -> Vec<Point> {
    let is_straight = |before: Point, corner: Point, after: Point| {
        (corner - before).cross(after - corner).abs() <= 1e-9 * before.distance(corner).max(corner.distance(after))
    };
    let mut kept: Vec<Point> = Vec::new();
    for next in points {
        while let [.., before, corner] = kept[..]
            && is_straight(before, corner, next)
        {
            kept.pop();
        }
        kept.push(next);
    }
    let mut first = 0;
    while let [start, second, .., before, last] = kept[first..] {
        if is_straight(before, last, start) {
            kept.pop();
        } else if is_straight(last, start, second) {
            first += 1;
        } else {
            break;
        }
    }
    kept.split_off(first)
}
