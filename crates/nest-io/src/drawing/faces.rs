//! Which cycles of a graph of loose lines are contours.
//!
//! Where lines branch, the contour is the rim around them: a fold or a slit across a part does not divide it. Only a
//! line that is drawn twice does, because then it is an edge of two parts that touch.

use std::collections::{BTreeMap, HashMap, VecDeque};

use nest_geom::{Angle, Point, ring};

use super::graph::{Graph, Step};
use crate::curves::path_length;

/// A cycle that is thinner than this on average is one line, there and back.
const SLIVER: f64 = 0.02;
/// A hole tied to its outline by a line, and a part tied to that hole.
const RIMS_WITHIN_RIMS: usize = 3;

pub(super) type Cycle = Vec<Step>;

pub(super) fn contours(graph: &Graph) -> Vec<Cycle> {
    let (mut cycles, mut left) = in_file_order(graph);
    left.retain(|&edge| graph.edges[edge].copies > 0);
    for _ in 0..RIMS_WITHIN_RIMS {
        let found = faces(graph, &cuts(graph, &left)).into_iter().flat_map(|face| simple_cycles(graph, face));
        let found: Vec<Cycle> = found.filter(|cycle| area(graph, cycle) > 0.0).collect();
        let mut is_used = vec![false; graph.nodes.len()];
        found.iter().flatten().for_each(|&step| is_used[graph.from(step)] = true);
        left.retain(|&edge| !graph.edges[edge].nodes.iter().any(|&node| is_used[node]));
        if found.is_empty() {
            break;
        }
        cycles.extend(found);
    }
    cycles
}

/// Most programs write one contour after another. Where that explains all lines that are connected, it settles which
/// belong together, however the contours touch. Also returns the edges that it does not explain.
fn in_file_order(graph: &Graph) -> (Vec<Cycle>, Vec<usize>) {
    let mut cycles = Vec::<Cycle>::new();
    let mut run = VecDeque::new();
    for edge in 0..graph.edges.len() {
        let steps = [false, true].map(|backwards| Step::new(edge, backwards));
        if let Some(&next) = steps.iter().find(|&&it| run.back().is_some_and(|&last| graph.to(last) == graph.from(it)))
        {
            run.push_back(next);
        } else if let Some(&before) =
            steps.iter().find(|&&it| run.front().is_some_and(|&first| graph.from(first) == graph.to(it)))
        {
            run.push_front(before);
        } else {
            run = VecDeque::from([steps[0]]);
        }
        if graph.from(run[0]) == graph.to(run[run.len() - 1]) {
            let found = simple_cycles(graph, run.drain(..).collect());
            cycles.extend(found.into_iter().filter(|cycle| area(graph, cycle) != 0.0));
        }
    }
    let components = graph.components(0..graph.edges.len());
    let component = |edge: usize| components[graph.edges[edge].nodes[0]];
    let mut unexplained = vec![0usize; graph.nodes.len()];
    for edge in 0..graph.edges.len() {
        unexplained[component(edge)] += 1;
    }
    cycles.iter().flatten().for_each(|step| unexplained[component(step.edge())] -= 1);
    cycles.retain(|cycle| unexplained[component(cycle[0].edge())] == 0);
    (cycles, (0..graph.edges.len()).filter(|&edge| unexplained[component(edge)] > 0).collect())
}

/// Those of `edges` that are on the rim of their component, or are drawn twice as often as its rim.
fn cuts(graph: &Graph, edges: &[usize]) -> Vec<usize> {
    let components = graph.components(edges.iter().copied());
    let mut rims: BTreeMap<usize, (f64, Cycle)> = BTreeMap::new();
    for face in faces(graph, edges) {
        let enclosed = ring::signed_area(&outline(graph, &face));
        let rim = rims.entry(components[graph.from(face[0])]).or_default();
        if enclosed < rim.0 {
            *rim = (enclosed, face);
        }
    }
    let mut is_rim = vec![false; graph.edges.len()];
    let mut rim_copies = vec![usize::MAX; graph.nodes.len()];
    for (component, (_, rim)) in rims {
        for step in rim {
            is_rim[step.edge()] = true;
            rim_copies[component] = rim_copies[component].min(graph.edges[step.edge()].copies);
        }
    }
    let is_shared = |edge: usize| graph.edges[edge].copies / 2 >= rim_copies[components[graph.edges[edge].nodes[0]]];
    edges.iter().copied().filter(|&edge| is_rim[edge] || is_shared(edge)).collect()
}

/// The walks that always take the sharpest left turn: counter-clockwise inside each face, and clockwise round a rim.
fn faces(graph: &Graph, edges: &[usize]) -> Vec<Cycle> {
    let heading = |step: Step| {
        let mut points = graph.points(step);
        points.next().zip(points.next()).map_or(0.0, |(from, to)| Angle::of(to - from).normalised().to_degrees())
    };
    let steps = edges.iter().flat_map(|&edge| [Step::new(edge, false), Step::new(edge, true)]);
    let mut leaving: Vec<(usize, f64, Step)> = steps.map(|step| (graph.from(step), heading(step), step)).collect();
    leaving.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut next = vec![None; 2 * graph.edges.len()];
    for fan in leaving.chunk_by(|a, b| a.0 == b.0) {
        for (index, &(_, _, step)) in fan.iter().enumerate() {
            next[step.back().0] = Some(fan[(index + fan.len() - 1) % fan.len()].2);
        }
    }
    let walks = (0..next.len()).map(|first| {
        let mut walk = Vec::new();
        let mut step = Step(first);
        while let Some(following) = next[step.0].take() {
            walk.push(step);
            step = following;
        }
        walk
    });
    walks.filter(|walk| !walk.is_empty()).collect()
}

/// Splits a closed walk wherever it comes back to a node.
fn simple_cycles(graph: &Graph, walk: Cycle) -> Vec<Cycle> {
    let mut cycles = Vec::new();
    let mut open = Vec::new();
    let mut seen = HashMap::new();
    for step in walk {
        seen.insert(graph.from(step), open.len());
        open.push(step);
        if let Some(&start) = seen.get(&graph.to(step)) {
            let cycle = open.split_off(start);
            cycle.iter().for_each(|&step| _ = seen.remove(&graph.from(step)));
            cycles.push(cycle);
        }
    }
    cycles
}

fn outline(graph: &Graph, cycle: &[Step]) -> Vec<Point> {
    cycle.iter().flat_map(|&step| graph.points(step)).collect()
}

/// Positive for a counter-clockwise cycle, and zero for a sliver.
fn area(graph: &Graph, cycle: &[Step]) -> f64 {
    let points = outline(graph, cycle);
    let area = ring::signed_area(&points);
    let length = path_length(&points);
    if 2.0 * area.abs() > length * SLIVER.min(1e-2 * length) { area } else { 0.0 }
}
