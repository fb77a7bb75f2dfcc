//! Whether one body's cover can move straight past another's. If it can, so can its mesh.

use std::sync::LazyLock;

use super::depth::{Convex, Couple};
use super::packing::Body;
use super::shapes::{Shape, Shapes};
use super::slabs::{Along, Pace};
use crate::cover::Node;
use crate::geometry::Vector3;
use crate::removal::{AXIAL, DIRECTIONS};

static PACES: LazyLock<Vec<Pace>> = LazyLock::new(|| DIRECTIONS.iter().map(|&it| Pace::new(it)).collect());

/// Whether two bodies are linked, and may not be. Each comes with its index in the packing.
pub fn are_linked(shapes: &Shapes<'_>, ours: (usize, &Body), theirs: (usize, &Body), allowance: f64) -> bool {
    // Depths are only locally least, so both bodies must look at their pair from the same side.
    let pair = if ours.0 < theirs.0 { [ours.1, theirs.1] } else { [theirs.1, ours.1] };
    !shapes.catalog.job.allow_linked && Passage::new(shapes, pair, allowance).is_linked()
}

/// A fixed body and a moving one.
pub struct Passage<'a> {
    shapes: [Shape<'a>; 2],
    /// From the fixed body's centre to the moving one's.
    offset: Vector3,
    along: Along,
    /// Pieces that are no deeper than this in each other slide past.
    allowance: f64,
    clearance: f64,
}

impl<'a> Passage<'a> {
    pub fn new(shapes: &'a Shapes<'a>, [fixed, moving]: [&Body; 2], allowance: f64) -> Self {
        let offset = moving.at - fixed.at;
        let shapes = [fixed, moving].map(|body| shapes.get(body.orientation));
        Self { shapes, offset, along: Along::new(offset), allowance, clearance: fixed.clearance(moving) }
    }

    pub fn is_blocked(&self, direction: usize) -> bool {
        self.nodes_meet([0, 0], direction)
    }

    /// Whether the two hold each other along every axis, with no plane between them.
    fn is_linked(&self) -> bool {
        let [fixed, moving] = &self.shapes;
        let are_convex = fixed.cover.nodes.len() == 1 && moving.cover.nodes.len() == 1;
        if are_convex || !fixed.slabs[0].is_near(&moving.slabs[0], &self.along, -self.allowance) {
            return false;
        }
        let mut outward: [usize; AXIAL] = std::array::from_fn(|direction| direction);
        outward.sort_by(|&a, &b| DIRECTIONS[b].dot(&self.offset).total_cmp(&DIRECTIONS[a].dot(&self.offset)));
        outward.into_iter().all(|direction| self.is_blocked(direction))
    }

    fn nodes_meet(&self, pair: [usize; 2], direction: usize) -> bool {
        let [fixed, moving] = &self.shapes;
        let slabs = [&fixed.slabs[pair[0]], &moving.slabs[pair[1]]];
        let Some([enters, leaves]) = slabs[0].passage(slabs[1], &self.along, &PACES[direction], self.allowance) else {
            return false;
        };
        let (Node::Piece(a), Node::Piece(b)) = (&fixed.cover.nodes[pair[0]], &moving.cover.nodes[pair[1]]) else {
            return fixed.open(moving, pair).into_iter().flatten().any(|pair| self.nodes_meet(pair, direction));
        };
        let way = DIRECTIONS[direction];
        let couple = Couple {
            pieces: [
                Convex { vertices: &a.vertices, turn: &fixed.orientation.turn },
                Convex { vertices: &b.vertices, turn: &moving.orientation.turn },
            ],
            offset: self.offset + moving.orientation.pivot - fixed.orientation.pivot + way * enters,
            sweep: way * (leaves - enters),
            clearance: self.clearance,
        };
        let nearest = if enters > 0.0 { (enters + leaves) / 2.0 } else { 0.0 };
        let guess = slabs[0].way_out(slabs[1], &Along::new(self.offset + way * nearest));
        couple.depth(guess, self.allowance).is_some()
    }
}
