//! Removes whichever body is free, until none is. A removal never blocks another, so the order cannot matter.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

use super::DIRECTIONS;
use crate::geometry::{Bounds, Vector3};

type Entry = GeomWithData<Rectangle<[f64; 3]>, usize>;

/// A body, and a straight way out for it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Exit {
    pub body: usize,
    /// An index into the directions.
    pub direction: usize,
}

/// `blocks` tells whether an exit leads through another body.
pub struct Peeling<'a, F> {
    bounds: &'a [Bounds],
    /// Boxes that overlap by no more than this slide past each other.
    slack: f64,
    blocks: F,
    remaining: RTree<Entry>,
    is_gone: Vec<bool>,
    /// For each body, the exits that it was found to block.
    blocked: Vec<Vec<Exit>>,
    /// The last is tried first.
    untried: Vec<Exit>,
}

impl<'a, F: Fn(Exit, usize) -> bool> Peeling<'a, F> {
    /// Only the `bodies` take part. They are indices into `bounds`.
    pub fn new(bounds: &'a [Bounds], mut bodies: Vec<usize>, slack: f64, blocks: F) -> Self {
        bodies.sort_by(|&a, &b| bounds[a].max.z.total_cmp(&bounds[b].max.z));
        let remaining = RTree::bulk_load(bodies.iter().map(|&body| entry(bounds, body)).collect());
        let along = |direction| bodies.iter().map(move |&body| Exit { body, direction });
        let untried = (0..DIRECTIONS.len()).rev().flat_map(along).collect();
        let is_gone = vec![false; bounds.len()];
        Self { bounds, slack, blocks, remaining, is_gone, blocked: vec![Vec::new(); bounds.len()], untried }
    }

    /// Removes all that can leave, and returns their exits in order.
    pub fn peel(&mut self) -> Vec<Exit> {
        let mut order = Vec::new();
        while let Some(exit) = self.untried.pop() {
            if self.is_gone[exit.body] {
                continue;
            }
            let blocker = self.blockers(exit).next();
            match blocker {
                Some(blocker) => self.blocked[blocker].push(exit),
                None => {
                    self.remove(exit.body);
                    order.push(exit);
                }
            }
        }
        order
    }

    /// Takes a body away, whether it is free or not.
    pub fn remove(&mut self, body: usize) {
        self.remaining.remove(&entry(self.bounds, body));
        self.is_gone[body] = true;
        self.untried.append(&mut self.blocked[body]);
    }

    /// The bodies that are still there, by rising index.
    pub fn remaining(&self) -> Vec<usize> {
        let mut bodies: Vec<usize> = self.remaining.iter().map(|entry| entry.data).collect();
        bodies.sort_unstable();
        bodies
    }

    /// The remaining bodies that `exit` leads through.
    pub fn blockers(&self, exit: Exit) -> impl Iterator<Item = usize> {
        let path = Path { start: self.bounds[exit.body], direction: DIRECTIONS[exit.direction], slack: self.slack };
        let passed = self.remaining.locate_with_selection_function(path).map(|entry| entry.data);
        passed.filter(move |&other| other != exit.body && (self.blocks)(exit, other))
    }
}

fn entry(bounds: &[Bounds], body: usize) -> Entry {
    Entry::new(Rectangle::from_corners(bounds[body].min.into(), bounds[body].max.into()), body)
}

/// The space that a box passes through.
struct Path {
    start: Bounds,
    direction: Vector3,
    slack: f64,
}

impl SelectionFunction<Entry> for Path {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 3]>) -> bool {
        self.start.runs_into(&Bounds::from(*envelope), self.direction, self.slack)
    }

    fn should_unpack_leaf(&self, entry: &Entry) -> bool {
        self.should_unpack_parent(&entry.envelope())
    }
}
