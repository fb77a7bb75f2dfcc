//! Open figures as the edges of a graph, whose nodes are the places where their ends meet.

use std::collections::HashMap;

use nest_geom::Point;

use super::tolerance::SAME_POINT;
use super::{Drawing, Figure};
use crate::curves::{middle, path_length};
use crate::error::Result;
use crate::sets::Sets;

/// Two edges between the same nodes are one line drawn twice if their middles are this near.
pub(super) const SAME_MIDDLE: f64 = 0.1;
/// Real drawings have a few edges between two nodes, and a few ends near an end. Looking at more would be quadratic.
pub(super) const MOST_NEIGHBOURS: usize = 16;
/// Placing an edge takes about as long as this many comparisons.
const COST_OF_AN_EDGE: usize = 100;

pub(super) struct Edge {
    pub figure: Figure,
    pub points: Vec<Point>,
    pub nodes: [usize; 2],
    /// How often it is drawn. Only the first of the copies has the count; the others have 0.
    pub copies: usize,
}

/// One direction of an edge: twice the edge's number, plus one if it runs backwards.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Step(pub usize);

impl Step {
    pub fn new(edge: usize, backwards: bool) -> Self {
        Self(2 * edge + usize::from(backwards))
    }

    pub fn edge(self) -> usize {
        self.0 / 2
    }

    pub fn is_backwards(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn back(self) -> Self {
        Self(self.0 ^ 1)
    }
}

pub(super) struct Graph {
    /// In the order of the file.
    pub edges: Vec<Edge>,
    pub nodes: Vec<Point>,
}

impl Graph {
    /// Ends that coincide share a node.
    pub fn new(figures: Vec<Figure>, drawing: &Drawing) -> Result<Self> {
        let mut graph = Self { edges: Vec::new(), nodes: Vec::new() };
        drawing.effort.add(COST_OF_AN_EDGE * figures.len())?;
        let mut cells = HashMap::new();
        for figure in figures {
            let points = drawing.kept_polyline(&figure.curves)?;
            if path_length(&points) > SAME_POINT {
                let nodes = [points[0], points[points.len() - 1]].map(|end| graph.node_at(end, &mut cells));
                graph.edges.push(Edge { figure, points, nodes, copies: 1 });
            }
        }
        graph.count_copies();
        Ok(graph)
    }

    pub fn from(&self, step: Step) -> usize {
        self.edges[step.edge()].nodes[step.0 % 2]
    }

    pub fn to(&self, step: Step) -> usize {
        self.from(step.back())
    }

    pub fn points(&self, step: Step) -> impl Iterator<Item = Point> {
        let points = &self.edges[step.edge()].points;
        (0..points.len()).map(move |index| points[if step.is_backwards() { points.len() - 1 - index } else { index }])
    }

    /// For each node, a number that it shares with all nodes that the chosen edges connect it to.
    pub fn components(&self, chosen: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut sets = Sets::new(self.nodes.len());
        for [from, to] in chosen.into_iter().map(|edge| self.edges[edge].nodes) {
            sets.unite(from, to);
        }
        (0..self.nodes.len()).map(|node| sets.leader(node)).collect()
    }

    fn node_at(&mut self, point: Point, cells: &mut HashMap<[i64; 2], usize>) -> usize {
        let [x, y] = [point.x, point.y].map(|value| (value / (SAME_POINT / 3.0)).floor() as i64);
        let around = [0, -1, 1].into_iter().flat_map(|dx| [0, -1, 1].map(|dy| [x + dx, y + dy]));
        around.into_iter().find_map(|cell| cells.get(&cell).copied()).unwrap_or_else(|| {
            cells.insert([x, y], self.nodes.len());
            self.nodes.push(point);
            self.nodes.len() - 1
        })
    }

    pub fn count_copies(&mut self) {
        let mut between: HashMap<[usize; 2], Vec<(usize, Point)>> = HashMap::new();
        for index in 0..self.edges.len() {
            let Edge { nodes: [from, to], copies: copies @ 1.., .. } = self.edges[index] else { continue };
            let others = between.entry([from.min(to), from.max(to)]).or_default();
            let middle = middle(&self.edges[index].points);
            match others.iter().take(MOST_NEIGHBOURS).find(|(_, other)| other.distance(middle) < SAME_MIDDLE) {
                Some(&(first, _)) => {
                    self.edges[first].copies += copies;
                    self.edges[index].copies = 0;
                }
                None => others.push((index, middle)),
            }
        }
    }

    /// Makes one node of those that have been put together.
    pub fn merge_nodes(&mut self, mut sets: Sets) {
        for edge in &mut self.edges {
            edge.nodes = edge.nodes.map(|node| sets.leader(node));
        }
    }

    /// How many edges end at each node, without copies.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.nodes.len()];
        self.edges
            .iter()
            .filter(|edge| edge.copies > 0)
            .flat_map(|edge| edge.nodes)
            .for_each(|node| degrees[node] += 1);
        degrees
    }
}
