//! How one contour lies against a larger one.

use nest_geom::{Point, Rect, Segment};

use super::contour::{Contour, Side};
use crate::error::Result;
use crate::limits::Meter;

/// Two contours that are nowhere further apart than this many millimetres are one cut, drawn twice.
const DOUBLE_GAP: f64 = 0.1;
/// That holds only if the smaller has this share of the larger's area.
const DOUBLE_AREA: f64 = 0.8;

/// Judged by the contour's corners, and the middles of the pieces into which the other cuts its edges.
pub(super) struct Lie {
    /// The length of it that is inside the other.
    pub inside: f64,
    pub outside: f64,
    /// The length of it that runs along the other.
    pub along: f64,
    /// In how many separate places it is on the other.
    pub contacts: usize,
    /// A point inside the other.
    pub within: Point,
}

impl Lie {
    pub fn new(inner: &Contour, outer: &Contour, effort: &Meter) -> Result<Self> {
        let mut lie = Self { inside: 0.0, outside: 0.0, along: 0.0, contacts: 0, within: inner.polygon.outer()[0] };
        let edges_near = |bounds: Rect| outer.edges_in(&bounds.grown(outer.reach), effort);
        if edges_near(inner.bounds)?.next().is_none() {
            lie.count(outer.side_of(lie.within, effort)?, lie.within, inner.polygon.perimeter());
            return Ok(lie);
        }
        let mut sides = Vec::new();
        for edge in inner.polygon.edges() {
            let near = edges_near(edge.bounds())?;
            // Far from the other contour it stays on the side that it is on.
            if let Some(&side) = sides.last().filter(|&&side| side != Side::On && near.clone().next().is_none()) {
                lie.count(side, edge.start, edge.vector().length());
                continue;
            }
            for piece in split(edge, near.filter_map(|other| edge.crossing(&other))) {
                let half = piece.vector() * 0.5;
                let pair = [outer.side_of(piece.start, effort)?, outer.side_of(piece.start + half, effort)?];
                for (side, point) in pair.into_iter().zip([piece.start, piece.start + half]) {
                    lie.count(side, point, half.length());
                }
                lie.along += if pair == [Side::On; 2] { 2.0 * half.length() } else { 0.0 };
                sides.extend(pair);
            }
        }
        let pairs = sides.iter().zip(sides.iter().cycle().skip(1));
        lie.contacts = pairs.filter(|&(&side, &next)| side == Side::On && next != Side::On).count();
        Ok(lie)
    }

    fn count(&mut self, side: Side, point: Point, length: f64) {
        match side {
            Side::Inside => (self.inside, self.within) = (self.inside + length, point),
            Side::Outside => self.outside += length,
            Side::On => {}
        }
    }
}

pub(super) fn is_double(inner: &Contour, outer: &Contour, effort: &Meter) -> Result<bool> {
    let reach = DOUBLE_GAP.max(outer.reach);
    if inner.area <= DOUBLE_AREA * outer.area || !outer.bounds.grown(reach).covers(&inner.bounds) {
        return Ok(false);
    }
    for edge in inner.polygon.edges() {
        for point in [edge.start, edge.start + edge.vector() * 0.5] {
            if !outer.is_within(reach, point, effort)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The pieces of `segment` between the `stops` on it.
pub(super) fn split(segment: Segment, stops: impl IntoIterator<Item = Point>) -> Vec<Segment> {
    let mut stops: Vec<Point> = stops.into_iter().chain([segment.start, segment.end]).collect();
    stops.sort_by(|a, b| a.distance(segment.start).total_cmp(&b.distance(segment.start)));
    stops.dedup();
    stops.windows(2).map(|pair| Segment::new(pair[0], pair[1])).collect()
}
