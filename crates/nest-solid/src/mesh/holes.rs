//! Closes small holes: a triangle that was lost, or the crack where a corner lies on another face's edge.

use std::collections::{BTreeMap, HashMap};

use super::edges::edges;
use super::polygon;
use crate::geometry::{Triangle, Vector3};
use crate::limits;

/// A hole is small up to this share of the surface. The shape of a larger one would be a guess, unless it is a triangle.
const LARGEST_HOLE: f64 = 0.02;
/// If more than this share of the surface is missing in all, the faces are no solid with flaws.
const MOST_MISSING: f64 = 0.1;

/// Adds faces that close all holes, and returns how many there were. Unless all are small, nothing changes.
pub fn close(points: &[Vector3], faces: &mut Vec<[u32; 3]>) -> usize {
    let rims = rims(faces);
    if rims.is_empty() || rims.iter().any(|rim| rim.len() > limits::FACE_CORNERS) {
        return 0;
    }
    let area = |faces: &[[u32; 3]]| -> f64 {
        faces.iter().map(|face| Triangle(face.map(|corner| points[corner as usize])).vector_area().norm()).sum()
    };
    let surface = area(faces);
    let mut patches = Vec::new();
    for rim in &rims {
        let start = patches.len();
        polygon::triangulate(points, rim, &mut patches);
        if rim.len() > 3 && area(&patches[start..]) > LARGEST_HOLE * surface {
            return 0;
        }
    }
    if area(&patches) > MOST_MISSING * surface {
        return 0;
    }
    faces.extend(patches);
    rims.len()
}

/// The loops of edges that have one face. Faces may be inverted, so a loop may run either way.
/// There are none if an edge has a face too many, which no patch can mend.
fn rims(faces: &[[u32; 3]]) -> Vec<Vec<u32>> {
    let mut neighbours = BTreeMap::<u32, Vec<u32>>::new();
    for group in edges(faces).chunk_by(|a, b| a.ends == b.ends).filter(|group| group.len() % 2 == 1) {
        let [edge] = group else { return Vec::new() };
        let [from, to] = edge.ends;
        neighbours.entry(from).or_default().push(to);
        neighbours.entry(to).or_default().push(from);
    }
    let mut rims = Vec::new();
    while let Some(&start) = neighbours.keys().next() {
        let mut path = vec![start];
        let mut ranks = HashMap::from([(start, 0)]);
        // Holes may meet at a corner, so each loop is cut off the path as soon as it closes.
        while let Some(next) = follow(&mut neighbours, path[path.len() - 1]) {
            let rank = *ranks.entry(next).or_insert(path.len());
            let rim = path.split_off(rank);
            for corner in rim.iter().skip(1) {
                ranks.remove(corner);
            }
            rims.extend((!rim.is_empty()).then_some(rim));
            path.push(next);
        }
        neighbours.remove(&start);
    }
    rims
}

/// Uses up one edge at `corner`, and returns its other end.
fn follow(neighbours: &mut BTreeMap<u32, Vec<u32>>, corner: u32) -> Option<u32> {
    let next = neighbours.get_mut(&corner)?.pop()?;
    let back = neighbours.get_mut(&next)?;
    back.swap_remove(back.iter().rposition(|&end| end == corner)?);
    Some(next)
}
