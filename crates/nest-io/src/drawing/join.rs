//! Joins loose figures into closed ones.

use std::collections::BTreeSet;

use nest_geom::{Point, Rect};

use super::gaps::joined_graph;
use super::graph::{Graph, Step};
use super::open_outline::{OpenOutline, open_outlines};
use super::overlaps::split_at_ends;
use super::pens::PenKey;
use super::tabs::{Bridge, Bridged, TabWidths};
use super::tolerance::SAME_POINT;
use super::{Drawing, Figure, faces};
use crate::box_index::BoxIndex;
use crate::curves::{Trace, rough_size};
use crate::error::Result;
use crate::limits;
use crate::settings::Settings;

/// Narrower gaps come from rounding in the file, and are not worth a word.
pub(super) const NOTABLE_GAP: f64 = 0.02;
/// Unless the user has set a limit, a gap of up to this many millimetres is closed if its ends have no other partner.
const WIDEST_MENDED_GAP: f64 = 1.5;
/// On a long outline it may have this share of the length, up to the second figure in millimetres.
const ON_A_LONG_OUTLINE: (f64, f64) = (0.005, 5.0);
/// Such gaps take at most this share of the outline. With more it may be a letter or a clip.
const MOST_MENDED: f64 = 0.02;

#[derive(Default)]
pub(super) struct Joined {
    pub closed: Vec<Figure>,
    /// As they were drawn, less the copies.
    pub open: Vec<Figure>,
    /// The further open figures, which were meant to close.
    pub unclosed: Vec<OpenOutline>,
    /// The pens of the open figures that went into closed ones.
    pub pens: BTreeSet<PenKey>,
    cycles: Vec<Bridged>,
}

pub(super) fn join(figures: Vec<Figure>, settings: &Settings, drawing: &mut Drawing) -> Result<Joined> {
    let (closed, open): (_, Vec<_>) = figures.into_iter().partition(is_closed);
    limits::OPEN_LINES.check(open.len())?;
    let mut joined = Joined { closed, ..Joined::default() };
    joined.add_contours(joined_graph(open, settings.gap(), drawing)?);
    let outside = joined.take_lines_outside(settings.gap(), drawing)?;
    joined.add_contours(joined_graph(split_at_ends(outside, drawing)?, settings.gap(), drawing)?);
    joined.bridge_wide_gaps(settings, drawing)?;
    joined.report_gaps(drawing);
    joined.closed.extend(joined.cycles.drain(..).map(|cycle| cycle.figure));
    Ok(joined)
}

pub(super) fn ends(figure: &Figure) -> [Point; 2] {
    [figure.start(), figure.curves[figure.curves.len() - 1].end()]
}

pub(super) fn is_closed(figure: &Figure) -> bool {
    let [start, end] = ends(figure);
    start.distance(end) <= SAME_POINT && rough_size(&figure.curves) > 2.0 * SAME_POINT
}

impl Joined {
    fn add_contours(&mut self, graph: Graph) {
        let cycles = faces::contours(&graph);
        self.cycles.extend(cycles.iter().map(|cycle| Bridged::new(&graph, cycle)));
        let used = cycles.concat();
        self.pens.extend(used.iter().map(|step| PenKey::of(&graph.edges[step.edge()].figure)));
        self.keep_open(graph, &used);
    }

    fn keep_open(&mut self, graph: Graph, used: &[Step]) {
        let mut is_used = vec![false; graph.edges.len()];
        for step in used.iter() {
            is_used[step.edge()] = true;
        }
        let left = graph.edges.into_iter().zip(is_used).filter(|(edge, is_used)| edge.copies > 0 && !is_used);
        self.open.extend(left.map(|(edge, _)| edge.figure));
    }

    /// The open figures that are in the box of no closed one.
    fn take_lines_outside(&mut self, gap: f64, drawing: &Drawing) -> Result<Vec<Figure>> {
        if self.open.is_empty() {
            return Ok(Vec::new());
        }
        let bounds = |figure: &Figure| drawing.polyline(&figure.curves).map(Rect::around);
        let closed = self.closed.iter().chain(self.cycles.iter().map(|cycle| &cycle.figure));
        let boxes: Vec<Rect> = closed.map(|it| Ok(bounds(it)?.grown(gap))).collect::<Result<_>>()?;
        let index = BoxIndex::new(boxes.iter().copied());
        let mut outside = Vec::new();
        for figure in std::mem::take(&mut self.open) {
            let own = bounds(&figure)?;
            let is_inside = index.meeting(&own, &drawing.effort)?.iter().any(|&it| boxes[it].covers(&own));
            if is_inside { &mut self.open } else { &mut outside }.push(figure);
        }
        Ok(outside)
    }

    /// Closes the outlines whose gaps are tabs, or are slight and have one reading.
    fn bridge_wide_gaps(&mut self, settings: &Settings, drawing: &Drawing) -> Result<()> {
        let graph = joined_graph(std::mem::take(&mut self.open), settings.gap(), drawing)?;
        let outlines = open_outlines(&graph, drawing)?;
        let bridged: Vec<Bridged> = outlines.iter().map(|outline| Bridged::new(&graph, &outline.steps)).collect();
        let widths = TabWidths::of(self.cycles.iter().chain(&bridged));
        if settings.join.is_none() {
            for cycle in &mut self.cycles {
                cycle.take_tabs(&widths);
            }
        }
        self.keep_open(graph, &outlines.iter().flat_map(|outline| outline.steps.clone()).collect::<Vec<_>>());
        for (outline, mut bridged) in outlines.into_iter().zip(bridged) {
            bridged.take_tabs(&widths);
            let gaps = || bridged.bridges.iter().map(Bridge::width);
            let widest = (ON_A_LONG_OUTLINE.0 * bridged.length).clamp(WIDEST_MENDED_GAP, ON_A_LONG_OUTLINE.1);
            let is_slight = gaps().all(|gap| gap <= settings.join.unwrap_or(widest));
            if is_slight && gaps().sum::<f64>() <= MOST_MENDED * bridged.length {
                self.pens.extend(outline.figures.iter().map(PenKey::of));
                self.cycles.push(bridged);
            } else {
                self.unclosed.push(OpenOutline { bridged: Some(bridged.figure), ..outline });
            }
        }
        Ok(())
    }

    fn report_gaps(&self, drawing: &mut Drawing) {
        let bridges = self.cycles.iter().flat_map(|cycle| &cycle.bridges);
        let notable: Vec<&Bridge> = bridges.filter(|bridge| bridge.width() > NOTABLE_GAP).collect();
        if let Some(widest) = notable.iter().max_by(|a, b| a.width().total_cmp(&b.width())) {
            let count = notable.len();
            let width = widest.width();
            let at = drawing.place(widest.span.start);
            drawing.warnings.push(format!("closed gaps between lines ({count}); the widest is {width:.3} mm, at {at}"));
        }
        for Figure { curves, tabs, .. } in self.cycles.iter().map(|cycle| &cycle.figure) {
            for &tab in tabs {
                let remark =
                    "gaps that repeat along outlines are taken for holding tabs, and stay uncut; --join closes them";
                drawing.note_at(curves[tab].start(), remark);
            }
        }
    }
}
