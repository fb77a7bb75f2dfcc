//! The pairs of pieces at which two bodies meet.

use pulp::Arch;

use super::tuning;
use crate::cover::Node;
use crate::geometry::Vector3;
use crate::search::depth::{Convex, Couple};
use crate::search::packing::Body;
use crate::search::shapes::Shapes;
use crate::search::slabs::Along;

/// One of our pieces keeps its spacing to one of theirs after moving `depth` along `normal`.
#[derive(Debug, Clone, Copy)]
pub struct Contact {
    /// The two pieces, by their nodes.
    pub pieces: [usize; 2],
    pub normal: Vector3,
    pub depth: f64,
}

pub struct ContactFinder<'a> {
    pub shapes: &'a Shapes<'a>,
    arch: Arch,
    /// For each item, its share in the cost of a pair.
    sizes: Vec<f64>,
    stack: Vec<[usize; 2]>,
    found: Vec<Contact>,
}

impl<'a> ContactFinder<'a> {
    pub fn new(shapes: &'a Shapes<'a>) -> Self {
        let catalog = shapes.catalog;
        let sizes = catalog.items.iter().map(|item| (item.bulk / catalog.unit).powf(tuning::SIZE_POWER)).collect();
        Self { shapes, arch: Arch::new(), sizes, stack: Vec::new(), found: Vec::new() }
    }

    /// The contacts of our body with theirs that are deeper than `floor`. Each comes with its index in the packing.
    pub fn contacts(&mut self, ours: (usize, &Body), theirs: (usize, &Body), floor: f64) -> &[Contact] {
        // Depths are only locally least, so both bodies must look at their pair from the same side.
        let (bodies, sign) = if ours.0 > theirs.0 { ([theirs.1, ours.1], 1.0) } else { ([ours.1, theirs.1], -1.0) };
        let arch = self.arch;
        vectorised(
            arch,
            #[inline(always)]
            || self.collect(bodies, sign, floor),
        );
        &self.found
    }

    /// What the overlap of two bodies costs for each unit of depth.
    pub fn price(&self, first: &Body, second: &Body) -> f64 {
        [first, second].map(|body| self.sizes[self.shapes.catalog.orientations[body.orientation].item]).iter().product()
    }

    /// One depth for all the contacts of two bodies, with the constant. Zero if they only touch.
    pub fn severity(&self, depths: impl Iterator<Item = f64>) -> f64 {
        let catalog = self.shapes.catalog;
        let squares: f64 = depths.filter(|&depth| depth > catalog.slack).map(|depth| depth * depth).sum();
        if squares > 0.0 { squares.sqrt() / catalog.unit + tuning::CONSTANT } else { 0.0 }
    }

    #[inline(always)]
    fn collect(&mut self, [first, second]: [&Body; 2], sign: f64, floor: f64) {
        let fixed = self.shapes.get(first.orientation);
        let moving = self.shapes.get(second.orientation);
        let spacing = self.shapes.catalog.job.spacing;
        let along = Along::new(second.at - first.at);
        let offset = (second.at + moving.orientation.pivot) - (first.at + fixed.orientation.pivot);
        let clearance = first.clearance(second);
        self.found.clear();
        self.stack.push([0, 0]);
        while let Some(pair) = self.stack.pop() {
            let slabs = [&fixed.slabs[pair[0]], &moving.slabs[pair[1]]];
            if !slabs[0].is_near(slabs[1], &along, spacing - floor) {
                continue;
            }
            let (Node::Piece(a), Node::Piece(b)) = (&fixed.cover.nodes[pair[0]], &moving.cover.nodes[pair[1]]) else {
                self.stack.extend(fixed.open(&moving, pair).into_iter().flatten());
                continue;
            };
            let pieces = [
                Convex { vertices: &a.vertices, turn: &fixed.orientation.turn },
                Convex { vertices: &b.vertices, turn: &moving.orientation.turn },
            ];
            let guess = slabs[0].way_out(slabs[1], &along);
            let couple = Couple { pieces, offset, sweep: Vector3::zeros(), clearance };
            if let Some(found) = couple.depth(guess, floor - spacing) {
                self.found.push(Contact { pieces: pair, normal: found.normal * sign, depth: found.depth + spacing });
            }
        }
    }
}

/// Runs `work` with the processor's widest vectors. The bound lets it be inlined, without which it would not get them.
#[inline(always)]
fn vectorised(arch: Arch, work: impl FnOnce()) {
    arch.dispatch(work);
}
