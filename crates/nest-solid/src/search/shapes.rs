//! The covers of a job's parts, with slabs for each orientation that comes into use.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::catalog::Catalog;
use super::orientation::Orientation;
use super::slabs::Slabs;
use crate::cover::{Cover, Detail, Node};

pub struct Shapes<'a> {
    pub catalog: &'a Catalog<'a>,
    covers: Vec<Cover>,
    slabs: Vec<OnceLock<Vec<Slabs>>>,
}

/// A cover in one orientation.
#[derive(Clone, Copy)]
pub struct Shape<'a> {
    pub orientation: &'a Orientation,
    pub cover: &'a Cover,
    /// One for each of the cover's nodes.
    pub slabs: &'a [Slabs],
}

impl<'a> Shapes<'a> {
    pub fn new(catalog: &'a Catalog<'a>, detail: Detail, hurry: &(dyn Fn() -> bool + Sync)) -> Self {
        let covers = catalog.items.par_iter().map(|item| Cover::new(item.mesh, detail, hurry)).collect();
        Self { catalog, covers, slabs: catalog.orientations.iter().map(|_| OnceLock::new()).collect() }
    }

    /// Finer covers, unless `stop` holds before all are made.
    pub fn finer(&self, detail: Detail, stop: &(dyn Fn() -> bool + Sync)) -> Option<Self> {
        let finer = self.catalog.items.par_iter().map(|item| (!stop()).then(|| Cover::new(item.mesh, detail, stop)));
        let covers = finer.collect::<Option<_>>().filter(|_| !stop())?;
        Some(Self { catalog: self.catalog, covers, slabs: self.slabs.iter().map(|_| OnceLock::new()).collect() })
    }

    pub fn are_exact(&self) -> bool {
        self.covers.iter().all(|cover| cover.is_exact)
    }

    pub fn get(&self, index: usize) -> Shape<'_> {
        let orientation = &self.catalog.orientations[index];
        let cover = &self.covers[orientation.item];
        let slabs = self.slabs[index].get_or_init(|| {
            let mut slabs = vec![Slabs::EMPTY; cover.nodes.len()];
            for (index, node) in cover.nodes.iter().enumerate().rev() {
                slabs[index] = match node {
                    Node::Split([first, second]) => slabs[*first].joined(&slabs[*second]),
                    Node::Piece(piece) => {
                        Slabs::of(piece.vertices.iter().map(|&it| orientation.turn * it + orientation.pivot))
                    }
                };
            }
            slabs
        });
        Shape { orientation, cover, slabs }
    }
}

impl Shape<'_> {
    /// The two pairs of nodes that replace `pair` when its larger node is opened, unless both are pieces.
    #[inline(always)]
    pub fn open(&self, other: &Self, [ours, theirs]: [usize; 2]) -> Option<[[usize; 2]; 2]> {
        match (&self.cover.nodes[ours], &other.cover.nodes[theirs]) {
            (Node::Piece(_), Node::Piece(_)) => None,
            (Node::Split(children), Node::Piece(_)) => Some(children.map(|child| [child, theirs])),
            (Node::Split(children), _) if self.slabs[ours].girth() > other.slabs[theirs].girth() => {
                Some(children.map(|child| [child, theirs]))
            }
            (_, Node::Split(children)) => Some(children.map(|child| [ours, child])),
        }
    }
}
