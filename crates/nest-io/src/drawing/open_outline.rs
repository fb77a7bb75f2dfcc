//! Lines that would be an outline but for their gaps.

use nest_geom::{Point, Rect, Segment, ring};

use super::graph::{Graph, Step};
use super::tolerance::SAME_POINT;
use super::{Drawing, Figure};
use crate::box_index::BoxIndex;
use crate::curves::path_length;
use crate::error::{Error, Result};

/// One line was meant to close if its gap is at most this share of its length, as in a box that lacks a side.
const WIDEST_ONLY_GAP: f64 = 0.5;
/// The same for several lines and all their gaps. It is less, because any two parallel lines could be joined.
const WIDEST_GAPS: f64 = 0.15;
/// On a part, a line with wider gaps than this is a tab or a letter, and was not meant as a hole.
const SLIGHT_GAPS: f64 = 0.05;
/// A few places are enough to find the trouble.
const MOST_NAMED: usize = 4;
/// A search for the nearest end takes about as long as this many comparisons.
const COST_OF_A_SEARCH: usize = 100;

#[derive(Default)]
pub(super) struct OpenOutline {
    pub steps: Vec<Step>,
    /// The figure of each step.
    pub figures: Vec<Figure>,
    pub points: Vec<Point>,
    pub gaps: Vec<Segment>,
    /// It with a line across each gap, once that has been tried.
    pub bridged: Option<Figure>,
}

impl OpenOutline {
    /// The length of its gaps as a share of that of its lines.
    pub fn gap_share(&self) -> f64 {
        self.gaps.iter().map(|gap| gap.vector().length()).sum::<f64>() / path_length(&self.points)
    }

    pub fn is_nearly_closed(&self) -> bool {
        self.gap_share() <= SLIGHT_GAPS
    }

    fn was_meant_to_close(&self) -> bool {
        let allowed = if self.gaps.len() == 1 { WIDEST_ONLY_GAP } else { WIDEST_GAPS };
        let has_area = ring::signed_area(&self.points).abs() > 1e-3 * path_length(&self.points).powi(2);
        // Two straight lines that meet are an arrow or a pair of leaders.
        let edges = self.points.windows(2).filter(|pair| pair[0].distance(pair[1]) > SAME_POINT).count();
        self.gap_share() <= allowed && has_area && edges > 2
    }

    pub fn describe(&self, drawing: &Drawing) -> String {
        let describe = |gap: &Segment| {
            let width = gap.vector().length();
            let from = drawing.place(gap.start);
            let to = drawing.place(gap.end);
            format!("a gap of {width:.3} mm between {from} and {to}")
        };
        let named: Vec<String> = self.gaps.iter().take(MOST_NAMED).map(describe).collect();
        let more = if self.gaps.len() > MOST_NAMED { ", and more" } else { "" };
        format!("an outline{} does not close: it has {}{more}", drawing.on_layer(&self.figures[0]), named.join(", "))
    }
}

/// The outlines that form when each loose end goes to the nearest other.
pub(super) fn open_outlines(graph: &Graph, drawing: &Drawing) -> Result<Vec<OpenOutline>> {
    let mut leaving = vec![Vec::new(); graph.nodes.len()];
    let steps = (0..2 * graph.edges.len()).map(Step).filter(|step| graph.edges[step.edge()].copies > 0);
    for step in steps {
        leaving[graph.from(step)].push(step);
    }
    let across = pair_loose_ends(graph, &leaving, drawing)?;
    let mut found = Vec::new();
    let mut is_walked = vec![false; graph.edges.len()];
    for start in (0..graph.nodes.len()).filter(|&node| across[node].is_some()) {
        let mut outline = OpenOutline::default();
        let mut node = start;
        while let Some(&step) = leaving[node].iter().find(|step| !is_walked[step.edge()]) {
            drawing.effort.add(leaving[node].len())?;
            is_walked[step.edge()] = true;
            node = graph.to(step);
            outline.steps.push(step);
            outline.points.extend(graph.points(step));
            if let Some(other) = across[node] {
                outline.gaps.push(Segment::new(graph.nodes[node], graph.nodes[other]));
                node = other;
            }
        }
        if node == start && outline.was_meant_to_close() {
            outline.figures = outline.steps.iter().map(|step| graph.edges[step.edge()].figure.clone()).collect();
            found.push(outline);
        }
    }
    Ok(found)
}

fn pair_loose_ends(graph: &Graph, leaving: &[Vec<Step>], drawing: &Drawing) -> Result<Vec<Option<usize>>> {
    let ends: Vec<usize> = (0..graph.nodes.len()).filter(|&node| leaving[node].len() == 1).collect();
    let index = BoxIndex::new(ends.iter().map(|&end| Rect::around([graph.nodes[end]])));
    let nearest = |end: usize| {
        let point = graph.nodes[end];
        let mut reach = 1.0;
        loop {
            drawing.effort.add(COST_OF_A_SEARCH)?;
            let near = index.meeting(&Rect::around([point]).grown(reach), &drawing.effort)?;
            let others = near.iter().map(|&it| ends[it]).filter(|&other| other != end);
            let best =
                others.map(|other| (graph.nodes[other].distance(point), other)).min_by(|a, b| a.0.total_cmp(&b.0));
            if near.len() == ends.len() || best.is_some_and(|(apart, _)| apart <= reach) {
                return Ok::<_, Error>(best.map(|(_, other)| other));
            }
            reach *= 2.0;
        }
    };
    let mut across = vec![None; graph.nodes.len()];
    for &end in &ends {
        across[end] = nearest(end)?;
    }
    Ok((0..across.len()).map(|end| across[end].filter(|&other| across[other] == Some(end))).collect())
}
