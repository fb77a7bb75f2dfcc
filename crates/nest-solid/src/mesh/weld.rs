//! Joins the vertices that files repeat.

use std::collections::HashMap;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::edges::edges;
use crate::geometry::{Bounds, Vector3};

/// Seams narrower than this share of the size come from rounding, as between the sines of 0 and 2π.
const SEAM: f64 = 1e-6;

/// Joins equal vertices and closes seams. Drops the vertices and faces that are then of no use.
pub fn weld(points: &mut Vec<Vector3>, faces: &mut Vec<[u32; 3]>) {
    join_equal(points, faces);
    let edges = edges(faces);
    let open = edges.chunk_by(|a, b| a.ends == b.ends).filter(|group| group.len() % 2 == 1);
    let mut loose: Vec<u32> = open.flat_map(|group| group[0].ends).collect();
    loose.sort_unstable();
    loose.dedup();
    if loose.is_empty() {
        return;
    }
    let reach = SEAM * Bounds::of(points.iter().copied()).size().max();
    let entries = loose.iter().map(|&index| GeomWithData::new(<[f64; 3]>::from(points[index as usize]), index));
    let tree = RTree::bulk_load(entries.collect());
    let mut is_joined = vec![false; points.len()];
    for index in loose {
        if !is_joined[index as usize] {
            let point = points[index as usize];
            for near in tree.locate_within_distance(point.into(), reach * reach) {
                if !std::mem::replace(&mut is_joined[near.data as usize], true) {
                    points[near.data as usize] = point;
                }
            }
        }
    }
    join_equal(points, faces);
}

fn join_equal(points: &mut Vec<Vector3>, faces: &mut Vec<[u32; 3]>) {
    faces.retain(|face| {
        let [a, b, c] = face.map(|corner| points[corner as usize]);
        a != b && b != c && c != a
    });
    let mut distinct = Vec::new();
    let mut known = HashMap::new();
    for corner in faces.iter_mut().flatten() {
        // Adding zero makes -0 and 0 one.
        let point = points[*corner as usize].add_scalar(0.0);
        *corner = *known.entry([point.x, point.y, point.z].map(f64::to_bits)).or_insert_with(|| {
            distinct.push(point);
            distinct.len() as u32 - 1
        });
    }
    *points = distinct;
}
