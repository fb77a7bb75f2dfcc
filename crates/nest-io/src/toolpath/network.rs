//! All that is cut in one stage, as links between the places where a run may start or turn off.

use std::collections::HashMap;

use nest_geom::Point;

use super::span::{self, Span};

/// A closed cut may start at about this many places.
const ENTRIES: f64 = 16.0;
/// An arc is split so that a cut may start after each turn of this many radians.
const ENTRY_SWEEP: f64 = 0.55;

pub(super) struct Link {
    /// They run from the first node to the second.
    pub spans: Vec<Span>,
    pub nodes: [usize; 2],
    /// What it is a part of. A contour lies on its left.
    pub source: usize,
    /// The contour on its right, if it is a common cut.
    pub neighbour: Option<usize>,
    pub is_one_way: bool,
}

impl Link {
    pub fn sources(&self) -> impl Iterator<Item = usize> + use<> {
        [self.source].into_iter().chain(self.neighbour)
    }
}

/// A link, taken in one direction.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub link: usize,
    pub is_backwards: bool,
}

impl Step {
    pub fn back(self) -> Self {
        Self { is_backwards: !self.is_backwards, ..self }
    }
}

/// Steps that follow each other.
pub(super) type Trail = Vec<Step>;

#[derive(Default)]
pub(super) struct Network {
    pub nodes: Vec<Point>,
    pub links: Vec<Link>,
    /// The nodes that several contours share, by the numbers that those know them by.
    junctions: HashMap<usize, usize>,
}

impl Network {
    /// Adds a path that starts at one of its ends. A closed one has only one.
    pub fn add_path(&mut self, spans: Vec<Span>, source: usize, is_one_way: bool) {
        let (Some(first), Some(last)) = (spans.first(), spans.last()) else { return };
        let from = self.add_node(first.start);
        let to = if first.start.distance(last.end) < 1e-9 { from } else { self.add_node(last.end) };
        self.links.push(Link { spans, nodes: [from, to], source, neighbour: None, is_one_way });
    }

    /// Adds a closed path that may start at several of its corners, and on its arcs.
    pub fn add_loop(&mut self, spans: &[Span], source: usize) {
        let stride = span::length(spans) / ENTRIES;
        let first = self.add_node(spans[0].start);
        let mut chain = Vec::new();
        let mut length = 0.0;
        let count =
            |span: &Span| (span.sweep().abs() / ENTRY_SWEEP).min(span.length() / stride).ceil().max(1.0) as usize;
        for span in spans.iter().flat_map(|span| span.pieces(count(span))) {
            if length >= 0.5 * stride {
                let to = self.add_node(span.start);
                self.add_chain(std::mem::take(&mut chain), [to - 1, to], source);
                length = 0.0;
            }
            length += span.length();
            chain.push(span);
        }
        self.add_chain(chain, [self.nodes.len() - 1, first], source);
    }

    /// Adds a path between two `junctions`.
    pub fn add_between(&mut self, spans: Vec<Span>, junctions: [usize; 2], source: usize, neighbour: Option<usize>) {
        let nodes =
            [(junctions[0], spans[0].start), (junctions[1], spans[spans.len() - 1].end)].map(|(junction, at)| {
                *self.junctions.entry(junction).or_insert_with(|| {
                    self.nodes.push(at);
                    self.nodes.len() - 1
                })
            });
        self.links.push(Link { spans, nodes, source, neighbour, is_one_way: false });
    }

    fn add_chain(&mut self, spans: Vec<Span>, nodes: [usize; 2], source: usize) {
        self.links.push(Link { spans, nodes, source, neighbour: None, is_one_way: true });
    }

    fn add_node(&mut self, at: Point) -> usize {
        self.nodes.push(at);
        self.nodes.len() - 1
    }

    /// The node that `step` leaves.
    pub fn origin(&self, step: Step) -> usize {
        self.links[step.link].nodes[usize::from(step.is_backwards)]
    }

    /// The node that `step` reaches.
    pub fn target(&self, step: Step) -> usize {
        self.origin(step.back())
    }

    pub fn start(&self, trail: &[Step]) -> Point {
        self.nodes[self.origin(trail[0])]
    }

    pub fn end(&self, trail: &[Step]) -> Point {
        self.nodes[self.target(trail[trail.len() - 1])]
    }

    /// The spans of `step`, as it takes them.
    pub fn spans(&self, step: Step) -> impl Iterator<Item = Span> + '_ {
        let spans = &self.links[step.link].spans;
        let nth = move |index: usize| {
            if step.is_backwards { spans[spans.len() - 1 - index].reversed() } else { spans[index] }
        };
        (0..spans.len()).map(nth)
    }

    /// The direction in which `step` leaves its node.
    pub fn heading(&self, step: Step) -> Point {
        self.spans(step).next().map_or(Point::ZERO, |span| span.direction(0.0))
    }
}
