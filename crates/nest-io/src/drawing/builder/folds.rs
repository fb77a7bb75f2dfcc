//! Finds the slits that would cut a part in pieces.

use std::collections::{BTreeMap, BTreeSet};

use nest_geom::{Point, Rect, Segment};

use super::lines::Placed;
use crate::box_index::BoxIndex;
use crate::curves::length;
use crate::drawing::Drawing;
use crate::drawing::join::{NOTABLE_GAP, ends, is_closed};
use crate::drawing::surfaces::Surfaces;
use crate::error::Result;
use crate::sets::Sets;

/// Lines that are this many times as long as their two ends are apart go around a notch. A fold is straighter.
const ROUNDABOUT: f64 = 1.5;

/// The numbers of the slits that lead from an edge back to that edge, directly or by way of holes. Those around a
/// notch are not among them.
pub(super) fn severing(lines: &[Placed], surfaces: Surfaces, drawing: &Drawing) -> Result<Vec<usize>> {
    let slits: Vec<usize> = (0..lines.len()).filter(|&it| lines[it].is_slit && !is_closed(&lines[it].figure)).collect();
    let mut on_edges = Vec::new();
    let mut free_ends = Vec::new();
    for &slit in &slits {
        for end in ends(&lines[slit].figure) {
            match surfaces.edge_at(end, &drawing.effort)? {
                Some(contour) => on_edges.push((slit, contour, end)),
                None => free_ends.push((slit, end)),
            }
        }
    }
    if on_edges.len() < 2 {
        return Ok(Vec::new());
    }
    let mut networks = networks(lines, &slits, &free_ends, drawing)?;
    // Slits that meet the edge in one place have one contact between them. Contours are numbered after the lines.
    let cell = |end: Point| [end.x, end.y].map(|value| (value / NOTABLE_GAP).round() as i64);
    let contacts: BTreeSet<_> = on_edges
        .iter()
        .map(|&(slit, contour, end)| (networks.leader(slit), lines.len() + contour, cell(end)))
        .collect();
    let links = contacts.into_iter().map(|(network, contour, _)| [network, contour]).collect();
    let degrees = degrees_in_cycles(links, lines.len() + surfaces.kinds.len());
    let mut extents: BTreeMap<usize, (Vec<Point>, f64)> = BTreeMap::new();
    for &(slit, _, end) in on_edges.iter() {
        extents.entry(networks.leader(slit)).or_default().0.push(end);
    }
    for &slit in &slits {
        extents.entry(networks.leader(slit)).or_default().1 +=
            lines[slit].figure.curves.iter().map(length).sum::<f64>();
    }
    let is_notch = |network| matches!(&extents[&network], (ends, drawn) if ends.len() == 2 && *drawn > ROUNDABOUT * ends[0].distance(ends[1]));
    let divides = |network: usize| degrees[network] > 0 && !is_notch(network);
    Ok(slits.into_iter().filter(|&slit| divides(networks.leader(slit))).collect())
}

/// Puts each slit together with those that it ends on.
fn networks(lines: &[Placed], slits: &[usize], free_ends: &[(usize, Point)], drawing: &Drawing) -> Result<Sets> {
    let index = BoxIndex::new(free_ends.iter().map(|&(_, end)| Rect::new(end, end)));
    let mut networks = Sets::new(lines.len());
    for &slit in slits {
        for pair in drawing.polyline(&lines[slit].figure.curves)?.windows(2) {
            let edge = Segment::new(pair[0], pair[1]);
            let near = index.meeting(&edge.bounds().grown(NOTABLE_GAP), &drawing.effort)?;
            let touching =
                near.into_iter().map(|it| free_ends[it]).filter(|&(_, end)| edge.distance(end) <= NOTABLE_GAP);
            for (other, _) in touching {
                networks.unite(other, slit);
            }
        }
    }
    Ok(networks)
}

/// How many links each node has left once all dead ends are pruned.
fn degrees_in_cycles(links: Vec<[usize; 2]>, nodes: usize) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); nodes];
    for [one, other] in links {
        neighbours[one].push(other);
        neighbours[other].push(one);
    }
    let mut degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut leaves: Vec<usize> = (0..nodes).filter(|&node| degrees[node] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        degrees[leaf] = 0;
        for &next in &neighbours[leaf] {
            degrees[next] = degrees[next].saturating_sub(1);
            if degrees[next] == 1 {
                leaves.push(next);
            }
        }
    }
    degrees
}
