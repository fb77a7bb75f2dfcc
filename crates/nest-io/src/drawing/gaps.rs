//! Joins the loose ends of a graph, which a file's rounding or a draughtsman's haste has left apart.

use nest_geom::{Point, Rect};

use super::graph::{Graph, MOST_NEIGHBOURS, SAME_MIDDLE};
use super::{Drawing, Figure};
use crate::box_index::BoxIndex;
use crate::curves::{middle, path_length};
use crate::error::Result;
use crate::sets::Sets;

/// Lines shorter in all than this many of the widest gap are no loop, however near their ends are.
const SHORTEST_LOOP: f64 = 4.0;
/// A search among the points takes about as long as this many comparisons.
const COST_OF_A_SEARCH: usize = 50;

/// The graph of `figures`, in which each loose end shares a node with what is nearest to it within `gap`.
pub(super) fn joined_graph(figures: Vec<Figure>, gap: f64, drawing: &Drawing) -> Result<Graph> {
    let mut graph = Graph::new(figures, drawing)?;
    merge_near_copies(&mut graph, gap, drawing)?;
    graph.count_copies();
    close(&mut graph, gap, drawing)?;
    graph.count_copies();
    Ok(graph)
}

/// Gives a line that nearly repeats another the same nodes. Otherwise the two would close each other's gaps.
fn merge_near_copies(graph: &mut Graph, gap: f64, drawing: &Drawing) -> Result<()> {
    let degrees = graph.degrees();
    let middles: Vec<Point> = graph.edges.iter().map(|edge| middle(&edge.points)).collect();
    let index = BoxIndex::new(middles.iter().map(|&at| Rect::new(at, at)));
    let mut sets = Sets::new(graph.nodes.len());
    for (number, edge) in graph.edges.iter().enumerate() {
        if edge.copies == 0 || edge.nodes.iter().all(|&node| degrees[node] > 1) {
            continue;
        }
        let reach = SAME_MIDDLE.min(gap).min(path_length(&edge.points) / 4.0);
        for other in neighbours(&index, &middles, number, reach, drawing)? {
            let [from, to] = edge.nodes;
            let [start, end] = graph.edges[other].nodes;
            let is_near = |&(one, other): &(usize, usize)| graph.nodes[one].distance(graph.nodes[other]) <= reach;
            let pairings = [[(from, start), (to, end)], [(from, end), (to, start)]];
            let pairs = pairings.into_iter().find(|pairs| pairs.iter().all(is_near));
            pairs.into_iter().flatten().for_each(|(one, other)| sets.unite(one, other));
        }
    }
    graph.merge_nodes(sets);
    Ok(())
}

/// Joins each loose end to another within `gap`, the nearest pairs first, and those that remain to any node.
fn close(graph: &mut Graph, gap: f64, drawing: &Drawing) -> Result<()> {
    let mut degrees = graph.degrees();
    let index = BoxIndex::new(graph.nodes.iter().map(|&node| Rect::new(node, node)));
    let mut pairs = Vec::new();
    for end in (0..graph.nodes.len()).filter(|&node| degrees[node] == 1) {
        let near = neighbours(&index, &graph.nodes, end, gap, drawing)?.into_iter().filter(|&it| degrees[it] > 0);
        pairs.extend(near.map(|other| (graph.nodes[end].distance(graph.nodes[other]), end, other)));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut chains = Chains::new(graph);
    let mut joined = Sets::new(graph.nodes.len());
    let drawn = graph.edges.iter().filter(|edge| edge.copies > 0);
    for edge in drawn {
        chains.link(edge.nodes[0], edge.nodes[1], path_length(&edge.points));
    }
    let was_loose: Vec<bool> = degrees.iter().map(|&degree| degree == 1).collect();
    for &(_, end, other) in &pairs {
        if degrees[end] == 1 && degrees[other] == 1 && !chains.is_short_loop(end, other, gap) {
            joined.unite(end, other);
            chains.link(end, other, 0.0);
            degrees[end] = 2;
            degrees[other] = 2;
        }
    }
    // Among lines as short as their gaps an end may have lost its partner, so it gathers all that were loose near it.
    let is_left: Vec<bool> = degrees.iter().map(|&degree| degree == 1).collect();
    for &(_, end, other) in pairs.iter().filter(|&&(_, end, _)| is_left[end]) {
        if (degrees[end] == 1 || was_loose[other]) && !chains.is_short_loop(end, other, gap) {
            joined.unite(end, other);
            degrees[end] = 2;
        }
    }
    let moved = (0..graph.edges.len()).filter(|&edge| graph.edges[edge].nodes.iter().any(|&node| was_loose[node]));
    let moved = moved.collect();
    graph.merge_nodes(joined);
    drop_knots(graph, moved, gap);
    Ok(())
}

/// Drops those of `edges` that now close tiny loops. Their directions would mislead the search for contours.
fn drop_knots(graph: &mut Graph, edges: Vec<usize>, gap: f64) {
    let mut chains = Chains::new(graph);
    for number in edges {
        let edge = &mut graph.edges[number];
        let [from, to] = edge.nodes;
        let length = path_length(&edge.points);
        match edge.copies > 0 && length <= gap {
            true if chains.is_short_loop(from, to, gap) => edge.copies = 0,
            true => chains.link(from, to, length),
            false => {}
        }
    }
}

/// The nearest few other points within `reach` of point number `of`.
fn neighbours(index: &BoxIndex, points: &[Point], of: usize, reach: f64, drawing: &Drawing) -> Result<Vec<usize>> {
    drawing.effort.add(COST_OF_A_SEARCH)?;
    let apart = |other: &usize| points[of].distance(points[*other]);
    let mut near = index.meeting(&Rect::around([points[of]]).grown(reach), &drawing.effort)?;
    // Measuring and ranking each one costs more than finding it.
    drawing.effort.add(5 * near.len())?;
    near.retain(|other| *other != of && apart(other) <= reach);
    if near.len() > MOST_NEIGHBOURS {
        near.select_nth_unstable_by(MOST_NEIGHBOURS, |a, b| apart(a).total_cmp(&apart(b)));
        near.truncate(MOST_NEIGHBOURS);
    }
    Ok(near)
}

/// Which nodes are connected so far, and by how long a set of lines.
struct Chains {
    sets: Sets,
    /// By the set's leader.
    lengths: Vec<f64>,
}

impl Chains {
    fn new(graph: &Graph) -> Self {
        Self { sets: Sets::new(graph.nodes.len()), lengths: vec![0.0; graph.nodes.len()] }
    }

    fn link(&mut self, node: usize, other: usize, length: f64) {
        let brought = std::mem::take(&mut self.lengths[self.sets.leader(node)]);
        self.sets.unite(node, other);
        self.lengths[self.sets.leader(other)] += brought + length;
    }

    fn is_short_loop(&mut self, node: usize, other: usize, gap: f64) -> bool {
        let leader = self.sets.leader(node);
        leader == self.sets.leader(other) && self.lengths[leader] <= SHORTEST_LOOP * gap
    }
}
