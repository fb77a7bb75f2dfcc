//! Tells holding tabs from gaps that were left by mistake.

use nest_geom::{Point, Segment};
use nest_stock::Curve;

use super::Figure;
use super::graph::{Graph, Step};
use super::tolerance::SAME_POINT;
use crate::curves::{backwards, path_length};

/// In millimetres. A narrower tab would be burnt through, and a router's are the widest.
const TAB_WIDTHS: std::ops::RangeInclusive<f64> = 0.15..=15.0;
/// Tabs take at most this share of an outline. With more it is a perforation.
const MOST_IN_TABS: f64 = 0.1;
/// Tabs on curves differ by up to this share of their width.
const ALIKE: f64 = 0.15;
/// A tab carries its line on: the cosine of the angle between them is at least this.
const IN_LINE: f64 = 0.85;
/// An outline's only gap is a tab if the drawing has this many alike.
const LEAST_LONE_TABS: usize = 3;

/// A line across a gap.
pub(super) struct Bridge {
    pub span: Segment,
    /// Its place among the figure's curves.
    index: usize,
    may_be_a_tab: bool,
}

impl Bridge {
    pub fn width(&self) -> f64 {
        self.span.vector().length()
    }
}

/// The figures of a cycle as one, with a line across each gap.
pub(super) struct Bridged {
    pub figure: Figure,
    pub bridges: Vec<Bridge>,
    /// Of its drawn lines.
    pub length: f64,
}

impl Bridged {
    /// It takes the pen of the longest figure.
    pub fn new(graph: &Graph, cycle: &[Step]) -> Self {
        let mut curves = Vec::new();
        let mut bridges = Vec::new();
        for (&step, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let drawn = &graph.edges[step.edge()].figure.curves;
            curves.extend(if step.is_backwards() { backwards(drawn) } else { drawn.clone() });
            let [start, before] = first_edge(graph, step.back());
            let [end, after] = first_edge(graph, next);
            if start.distance(end) > SAME_POINT {
                let is_in_line =
                    [start - before, after - end].iter().any(|it| it.unit().dot((end - start).unit()) > IN_LINE);
                let may_be_a_tab = is_in_line && TAB_WIDTHS.contains(&start.distance(end));
                bridges.push(Bridge { span: Segment::new(start, end), index: curves.len(), may_be_a_tab });
                curves.push(Curve::Line { start, end });
            }
        }
        let lengths: Vec<f64> = cycle.iter().map(|step| path_length(&graph.edges[step.edge()].points)).collect();
        let longest = (0..cycle.len()).max_by(|&a, &b| lengths[a].total_cmp(&lengths[b])).unwrap_or(0);
        let mut figure = graph.edges[cycle[longest].edge()].figure.with_curves(curves);
        figure.area = None;
        Self { figure, bridges, length: lengths.iter().sum() }
    }

    /// Makes tabs of the bridges that repeat along it, or once on each of several outlines.
    pub fn take_tabs(&mut self, in_the_drawing: &TabWidths) {
        let own = TabWidths::of([&*self]);
        let is_tab = |bridge: &Bridge| {
            let is_lone_tab = own.0.len() == 1 && in_the_drawing.alike(bridge) >= LEAST_LONE_TABS;
            bridge.may_be_a_tab && (own.alike(bridge) > 1 || is_lone_tab)
        };
        let in_tabs: f64 = self.bridges.iter().filter(|it| is_tab(it)).map(Bridge::width).sum();
        if in_tabs <= MOST_IN_TABS * self.length {
            self.figure.tabs = self.bridges.extract_if(.., |it| is_tab(it)).map(|tab| tab.index).collect();
        }
    }
}

fn first_edge(graph: &Graph, step: Step) -> [Point; 2] {
    let mut points = graph.points(step);
    [(); 2].map(|()| points.next().unwrap_or(Point::ZERO))
}

/// The widths of bridges that may be tabs, rising.
pub(super) struct TabWidths(Vec<f64>);

impl TabWidths {
    pub fn of<'a>(outlines: impl IntoIterator<Item = &'a Bridged>) -> Self {
        let bridges = outlines.into_iter().flat_map(|outline| &outline.bridges);
        let mut widths: Vec<f64> = bridges.filter(|it| it.may_be_a_tab).map(Bridge::width).collect();
        widths.sort_by(f64::total_cmp);
        Self(widths)
    }

    fn alike(&self, bridge: &Bridge) -> usize {
        let below = |factor: f64| self.0.partition_point(|&width| width < factor * bridge.width());
        below(1.0 + ALIKE) - below(1.0 / (1.0 + ALIKE))
    }
}
