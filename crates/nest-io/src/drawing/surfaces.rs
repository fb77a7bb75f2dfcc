//! Finds the part that a line or a text lies on.

use nest_geom::{Point, Rect, Segment};
use nest_stock::Curve;

use super::contour::Side;
use super::kinds::Kind;
use super::lie::split;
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
    /// Only these runs are. The rest would be cut into whatever is nested beside a part or in its holes.
    PartlyOn {
        runs: Vec<(usize, Vec<Curve>)>,
        length_off: f64,
    },
    /// It only repeats a stretch of a contour.
    AlongAnEdge,
    Astray,
}

#[derive(Clone, Copy)]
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
        let length = |stretches: &[Stretch]| stretches.iter().map(|it| it.segment.vector().length()).sum::<f64>();
        let whole = path_length(&points);
        stretches.sort_by_key(|stretch| stretch.part);
        let by_part = stretches.chunk_by(|a, b| a.part == b.part);
        let is_on_the_face = |stretches: &&[Stretch]| stretches.iter().any(|stretch| stretch.side == Side::Inside);
        if let Some(all) = by_part.clone().find(|stretches| length(stretches) >= whole * (1.0 - 1e-9)) {
            return Ok(if is_on_the_face(&all) { Lying::On(all[0].part) } else { Lying::AlongAnEdge });
        }
        let on_faces: Vec<&[Stretch]> = by_part.filter(is_on_the_face).collect();
        let length_on: f64 = on_faces.iter().map(|stretches| length(stretches)).sum();
        if length_on <= LEAST_SHARE * whole {
            return Ok(Lying::Astray);
        }
        let line = |it: &Stretch| Curve::Line { start: it.segment.start, end: it.segment.end };
        let runs = on_faces.iter().flat_map(|stretches| stretches.chunk_by(|a, b| a.segment.end == b.segment.start));
        let runs = runs.map(|run| (run[0].part, run.iter().map(line).collect())).collect();
        Ok(Lying::PartlyOn { runs, length_off: whole - length_on })
    }

    /// The outline or hole that passes through `point`.
    pub fn edge_at(&self, point: Point, effort: &Meter) -> Result<Option<usize>> {
        for contour in self.nesting.index.meeting(&Rect::new(point, point), effort)? {
            let is_edge = matches!(self.kinds[contour], Kind::Part | Kind::Hole(_));
            if is_edge && self.nesting.all[contour].contour.side_of(point, effort)? == Side::On {
                return Ok(Some(contour));
            }
        }
        Ok(None)
    }

    /// Whether any contour passes through `window`.
    pub fn has_edges_in(&self, window: &Rect, effort: &Meter) -> Result<bool> {
        for contour in self.nesting.index.meeting(window, effort)? {
            if self.nesting.all[contour].contour.edges_in(window, effort)?.next().is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Splits a segment wherever it meets a contour.
    fn split(&self, segment: Segment, effort: &Meter) -> Result<Vec<Segment>> {
        let window = segment.bounds().grown(1e-9);
        let mut stops = Vec::new();
        for contour in self.nesting.index.meeting(&window, effort)? {
            for edge in self.nesting.all[contour].contour.edges_in(&window, effort)? {
                stops.extend(segment.crossing(&edge).or(Some(edge.start).filter(|&it| segment.distance(it) < 1e-9)));
            }
        }
        Ok(split(segment, stops))
    }
}
