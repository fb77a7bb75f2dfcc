//! Joins loose figures into closed ones.

use nest_geom::{Point, Rect, Segment};
use nest_stock::Curve;

use super::gaps::joined_graph;
use super::graph::{Graph, Step};
use super::tolerance::SAME_POINT;
use super::{Drawing, Figure, faces};
use crate::box_index::BoxIndex;
use crate::curves::{Trace, backwards, path_length, rough_size};
use crate::error::Result;
use crate::limits;

/// Narrower gaps come from rounding in the file, and are not worth a word.
const NOTABLE_GAP: f64 = 0.02;

#[derive(Default)]
pub(super) struct Joined {
    pub closed: Vec<Figure>,
    /// As they were drawn, less the copies.
    pub open: Vec<Figure>,
    bridges: Vec<Segment>,
}

pub(super) fn join(figures: Vec<Figure>, gap: f64, drawing: &mut Drawing) -> Result<Joined> {
    let (closed, open): (_, Vec<_>) = figures.into_iter().partition(is_closed);
    limits::OPEN_LINES.check(open.len())?;
    let mut joined = Joined { closed, ..Joined::default() };
    joined.add(joined_graph(open, gap, drawing)?);
    // What lies on no part may be an outline whose lines overlap, or end in the middle of each other.
    if !joined.open.is_empty() {
        let bounds = |figure: &Figure| drawing.polyline(&figure.curves).map(Rect::around);
        let parts: Vec<Rect> = joined.closed.iter().map(|it| Ok(bounds(it)?.grown(gap))).collect::<Result<_>>()?;
        let (index, mut outside) = (BoxIndex::new(parts.iter().copied()), Vec::new());
        for figure in std::mem::take(&mut joined.open) {
            let own = bounds(&figure)?;
            let near = index.meeting(&own, &drawing.effort)?;
            if near.iter().any(|&part| parts[part].covers(&own)) { &mut joined.open } else { &mut outside }
                .push(figure);
        }
        joined.add(joined_graph(split_at_ends(outside, drawing)?, gap, drawing)?);
    }
    let widths = joined.bridges.iter().map(|bridge| (bridge.vector().length(), bridge.start));
    let notable: Vec<(f64, Point)> = widths.filter(|&(width, _)| width > NOTABLE_GAP).collect();
    if let Some(&(width, at)) = notable.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        let (count, at) = (notable.len(), drawing.place(at));
        drawing.warnings.push(format!("closed gaps between lines ({count}); the widest is {width:.3} mm, at {at}"));
    }
    Ok(joined)
}

fn ends(figure: &Figure) -> [Point; 2] {
    [figure.curves[0].start(), figure.curves[figure.curves.len() - 1].end()]
}

fn is_closed(figure: &Figure) -> bool {
    let [start, end] = ends(figure);
    start.distance(end) <= SAME_POINT && rough_size(&figure.curves) > 2.0 * SAME_POINT
}

impl Joined {
    fn add(&mut self, graph: Graph) {
        let mut is_used = vec![false; graph.edges.len()];
        for cycle in faces::contours(&graph) {
            cycle.iter().for_each(|step| is_used[step.edge()] = true);
            let figure = self.close(&graph, &cycle);
            self.closed.push(figure);
        }
        let left = graph.edges.into_iter().zip(is_used).filter(|(edge, is_used)| edge.copies > 0 && !is_used);
        self.open.extend(left.map(|(edge, _)| edge.figure));
    }

    /// The cycle's figures as one, with a line across each gap, in the pen of the longest.
    fn close(&mut self, graph: &Graph, cycle: &[Step]) -> Figure {
        let mut curves = Vec::new();
        for (&step, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let drawn = &graph.edges[step.edge()].figure.curves;
            curves.extend(if step.is_backwards() { backwards(drawn) } else { drawn.clone() });
            let ends = graph.points(step.back()).next().zip(graph.points(next).next());
            if let Some((start, end)) = ends.filter(|(start, end)| start.distance(*end) > SAME_POINT) {
                curves.push(Curve::Line { start, end });
                self.bridges.push(Segment::new(start, end));
            }
        }
        let edges = cycle.iter().map(|step| &graph.edges[step.edge()]).map(|edge| (path_length(&edge.points), edge));
        let longest = edges.max_by(|a, b| a.0.total_cmp(&b.0));
        Figure { curves, pen: longest.map(|(_, edge)| edge.figure.pen.clone()).unwrap_or_default() }
    }
}

/// Takes the figures apart into single curves, and splits each line where another figure ends on it.
fn split_at_ends(figures: Vec<Figure>, drawing: &Drawing) -> Result<Vec<Figure>> {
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
            pieces.extend(curves.into_iter().map(|curve| Figure { curves: vec![curve], pen: figure.pen.clone() }));
        }
    }
    Ok(pieces)
}

/// Whether the figure runs on over its own start, as a polyline does that repeats its first segment.
fn has_inner_stop(curve: &Curve, figure: &Figure) -> bool {
    let first = &figure.curves[0];
    !std::ptr::eq(curve, first) && curve.start().distance(first.start()) <= SAME_POINT
}
