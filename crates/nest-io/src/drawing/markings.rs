//! Finds the part that a line or a text lies on.

use nest_geom::{Point, Rect, Segment};
use nest_stock::Curve;

use super::contour::Side;
use super::kinds::Kind;
use super::nesting::Nesting;
use super::{Drawing, Figure};
use crate::curves::path_length;
use crate::error::Result;
use crate::limits::Meter;

/// A line with less of its length than this on a part only passes over it, as a centre line does.
const LEAST_SHARE: f64 = 0.3;

pub(super) enum Lying {
    /// All of it is on this part.
    On(usize),
    /// Only these stretches are. The rest would be cut into whatever is nested beside the part or in its holes.
    PartlyOn(usize, Vec<Vec<Curve>>),
    /// It only repeats a stretch of a contour.
    AlongAnEdge,
    Astray,
}

pub(super) struct Surfaces<'a> {
    pub nesting: &'a Nesting,
    pub kinds: &'a [Kind],
}

struct Stretch {
    segment: Segment,
    part: usize,
    side: Side,
}

impl Surfaces<'_> {
    /// The parts whose material is at `point`, the innermost first, and whether the point is on their edge.
    pub fn at(&self, point: Point, effort: &Meter) -> Result<Vec<(usize, Side)>> {
        let mut near = self.nesting.index.meeting(&Rect::new(point, point), effort)?;
        near.sort_unstable();
        let mut parts: Vec<(usize, Side)> = Vec::new();
        for contour in near {
            let side = || self.nesting.all[contour].contour.side_of(point, effort);
            match self.kinds[contour] {
                Kind::Part => parts.insert(0, (contour, side()?)),
                Kind::Hole(owner) => match (parts.iter_mut().find(|(part, _)| *part == owner), side()?) {
                    (Some((_, found)), Side::Inside) => *found = Side::Outside,
                    (Some((_, found @ Side::Inside)), Side::On) => *found = Side::On,
                    _ => {}
                },
                _ => {}
            }
        }
        parts.retain(|&(_, side)| side != Side::Outside);
        Ok(parts)
    }

    pub fn under(&self, figure: &Figure, drawing: &Drawing) -> Result<Lying> {
        let points = drawing.polyline(&figure.curves)?;
        let mut stretches = Vec::new();
        for pair in points.windows(2) {
            for segment in self.split(Segment::new(pair[0], pair[1]), &drawing.effort)? {
                let parts = self.at(segment.start + segment.vector() * 0.5, &drawing.effort)?;
                stretches.extend(parts.into_iter().map(|(part, side)| Stretch { segment, part, side }));
            }
        }
        stretches.sort_by_key(|stretch| stretch.part);
        let length = |stretches: &[Stretch]| stretches.iter().map(|it| it.segment.vector().length()).sum::<f64>();
        let best = stretches.chunk_by(|a, b| a.part == b.part).max_by(|a, b| length(a).total_cmp(&length(b)));
        let Some(best) = best else { return Ok(Lying::Astray) };
        let share = length(best) / path_length(&points);
        Ok(match share >= 1.0 - 1e-9 {
            true if best.iter().all(|stretch| stretch.side == Side::On) => Lying::AlongAnEdge,
            true => Lying::On(best[0].part),
            false if share < LEAST_SHARE || best.iter().all(|stretch| stretch.side == Side::On) => Lying::Astray,
            false => {
                let line = |it: &Stretch| Curve::Line { start: it.segment.start, end: it.segment.end };
                let runs = best.chunk_by(|a, b| a.segment.end == b.segment.start);
                Lying::PartlyOn(best[0].part, runs.map(|run| run.iter().map(line).collect()).collect())
            }
        })
    }

    /// Splits a segment wherever it meets a contour.
    fn split(&self, segment: Segment, effort: &Meter) -> Result<Vec<Segment>> {
        let (window, mut stops) = (segment.bounds().grown(1e-9), vec![segment.start, segment.end]);
        for contour in self.nesting.index.meeting(&window, effort)? {
            for edge in self.nesting.all[contour].contour.edges_in(&window, effort)? {
                stops.extend(segment.crossing(&edge).or(Some(edge.start).filter(|&it| segment.distance(it) < 1e-9)));
            }
        }
        stops.sort_by(|a, b| a.distance(segment.start).total_cmp(&b.distance(segment.start)));
        stops.dedup();
        Ok(stops.windows(2).map(|pair| Segment::new(pair[0], pair[1])).collect())
    }
}
