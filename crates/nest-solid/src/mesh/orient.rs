//! Makes neighbouring faces turn the same way, and finds out whether they close.

use std::collections::BTreeSet;

use super::MeshError;
use super::edges::{Edge, edges};
use crate::geometry::Vector3;

/// Turns over the faces that disagree with most of their patch. Returns the faces of each closed shell.
pub fn orient(points: &[Vector3], faces: &mut [[u32; 3]]) -> Result<Vec<Vec<usize>>, MeshError> {
    let edges = edges(faces);
    let groups = || edges.chunk_by(|a, b| a.ends == b.ends);
    let ends = |group: &[Edge]| group[0].ends.map(|end| <[f64; 3]>::from(points[end as usize]));
    let mut open = groups().filter(|group| group.len() % 2 == 1);
    if let Some([from, to]) = open.next().map(ends) {
        return Err(MeshError::NotClosed { edges: open.count() + 1, from, to });
    }

    let mut neighbours = vec![Vec::new(); faces.len()];
    for group in groups() {
        if let [a, b] = group {
            neighbours[a.face as usize].push((b.face, a.is_forward == b.is_forward));
            neighbours[b.face as usize].push((a.face, a.is_forward == b.is_forward));
        }
    }
    let Patches { members, patch_of, is_turned } = Patches::new(&neighbours);
    let balance = |edge: &Edge| if edge.is_forward == is_turned[edge.face as usize] { -1 } else { 1 };
    let mut unclosed = BTreeSet::new();
    for group in groups() {
        if group.iter().map(balance).sum::<i32>() != 0 {
            let [from, to] = ends(group);
            return Err(MeshError::NoInside { from, to });
        }
        if group.len() > 2 {
            let mut sides: Vec<_> = group.iter().map(|edge| (patch_of[edge.face as usize], balance(edge))).collect();
            sides.sort_unstable();
            let lopsided = sides.chunk_by(|a, b| a.0 == b.0).filter(|own| own.iter().map(|it| it.1).sum::<i32>() != 0);
            unclosed.extend(lopsided.map(|own| own[0].0));
        }
    }
    for (face, _) in faces.iter_mut().zip(&is_turned).filter(|(_, is_turned)| **is_turned) {
        face.reverse();
    }

    // Patches that only close together, as where two bodies share a wall, count as one shell.
    let mut shells = Vec::new();
    let mut joint = Vec::new();
    for (patch, faces) in members.into_iter().enumerate() {
        if unclosed.contains(&patch) { joint.extend(faces) } else { shells.push(faces) }
    }
    if !joint.is_empty() {
        shells.push(joint);
    }
    Ok(shells)
}

/// Faces that hang together by edges with just two faces.
struct Patches {
    members: Vec<Vec<usize>>,
    patch_of: Vec<usize>,
    is_turned: Vec<bool>,
}

impl Patches {
    /// `neighbours` lists, for each face, the next faces and whether each disagrees with it.
    fn new(neighbours: &[Vec<(u32, bool)>]) -> Self {
        let mut patch_of = vec![usize::MAX; neighbours.len()];
        let mut is_turned = vec![false; neighbours.len()];
        let mut members = Vec::new();
        for seed in 0..neighbours.len() {
            if patch_of[seed] != usize::MAX {
                continue;
            }
            patch_of[seed] = members.len();
            let mut patch = vec![seed];
            let mut done = 0;
            while let Some(&face) = patch.get(done) {
                done += 1;
                for &(next, disagrees) in &neighbours[face] {
                    if patch_of[next as usize] == usize::MAX {
                        patch_of[next as usize] = members.len();
                        is_turned[next as usize] = is_turned[face] != disagrees;
                        patch.push(next as usize);
                    }
                }
            }
            if 2 * patch.iter().filter(|&&face| is_turned[face]).count() > patch.len() {
                for &face in patch.iter() {
                    is_turned[face] ^= true;
                }
            }
            members.push(patch);
        }
        Self { members, patch_of, is_turned }
    }
}
