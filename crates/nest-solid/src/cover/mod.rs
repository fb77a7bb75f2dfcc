//! A few convex pieces that together hold a mesh, so that the search's cost does not grow with its faces.
//!
//! Planes cut space into cells, the most hollow cell first. Each cell's share of the solid is then wrapped in a
//! polytope. Pieces that are apart prove that the meshes are. Flat-faced solids are covered exactly.

mod cell;
mod cut;
mod facet;
mod tuning;
mod wrap;

use self::cell::Cell;
use crate::Mesh;
use crate::geometry::{Polytope, Vector3};

/// How closely a cover follows its mesh.
#[derive(Debug, Clone, Copy)]
pub struct Detail {
    pub pieces: usize,
    /// How far a piece's corners may stand off a curved face, as a share of the mesh's longest side.
    pub bulge: f64,
}

/// Its coordinates start at the centre of the mesh's bounds.
pub struct Cover {
    /// A binary tree, each parent before its children.
    pub nodes: Vec<Node>,
    /// Whether more detail would change nothing.
    pub is_exact: bool,
}

pub enum Node {
    Split([usize; 2]),
    Piece(Piece),
}

pub struct Piece {
    pub polytope: Polytope,
    pub vertices: Vec<Vector3>,
}

impl Cover {
    /// Once `hurry` holds, it makes do with the pieces that it has.
    pub fn new(mesh: &Mesh, detail: Detail, hurry: &dyn Fn() -> bool) -> Self {
        let mut cells = vec![(0, Cell::whole(mesh))];
        let mut nodes = vec![Node::Split([0; 2])];
        while cells.len() < detail.pieces && !hurry() {
            let hollow = (0..cells.len()).filter(|&index| cells[index].1.waste > 0.0);
            let Some(index) = hollow.max_by(|&a, &b| cells[a].1.waste.total_cmp(&cells[b].1.waste)) else { break };
            let Some(halves) = cells[index].1.halves() else {
                cells[index].1.waste = 0.0;
                continue;
            };
            let children = [nodes.len(), nodes.len() + 1];
            nodes[cells.swap_remove(index).0] = Node::Split(children);
            nodes.extend(children.map(|_| Node::Split([0; 2])));
            cells.extend(children.into_iter().zip(halves));
        }
        let mut is_exact = true;
        for (node, cell) in cells {
            let wrapped = wrap::wrap(mesh, &cell, detail.bulge);
            is_exact &= wrapped.is_exact && cell.waste == 0.0;
            nodes[node] = Node::Piece(Piece { vertices: wrapped.polytope.vertices(), polytope: wrapped.polytope });
        }
        Self { nodes, is_exact }
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.nodes.iter().filter_map(|node| if let Node::Piece(piece) = node { Some(piece) } else { None })
    }
}

#[cfg(test)]
mod tests;
