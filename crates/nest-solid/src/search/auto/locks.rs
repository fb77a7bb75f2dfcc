//! Bodies that hold each other in a ring of three or more, though any two of them would come apart.
//!
//! No pair shows this, so it is looked for once nothing overlaps. The body with the fewest others in its way is then
//! promised that way out, and those others count as overlapping it until they are clear of it.

use crate::geometry::Bounds;
use crate::removal::{DIRECTIONS, Exit, Peeling};
use crate::search::packing::{Body, Packing};
use crate::search::shapes::Shapes;
use crate::search::sweep::Passage;

/// A body that is in the way of another.
#[derive(Clone, Copy)]
pub struct Lock {
    pub exit: Exit,
    pub blocker: usize,
}

impl Lock {
    /// The other one, if `body` is one of the two.
    pub fn partner(&self, body: usize) -> Option<usize> {
        let pair = [self.exit.body, self.blocker];
        pair.iter().position(|&own| own == body).map(|side| pair[1 - side])
    }

    /// Whether it still holds, with the body at `index` moved to `body`.
    pub fn holds(&self, shapes: &Shapes<'_>, packing: &Packing, (index, body): (usize, &Body)) -> bool {
        let pair = [self.blocker, self.exit.body].map(|own| if own == index { body } else { &packing.bodies[own] });
        pair[0].build == pair[1].build
            && Passage::new(shapes, pair, shapes.catalog.slack).is_blocked(self.exit.direction)
    }
}

/// Locks without which `packing` would come apart. There are none if it does, or need not.
pub fn find(shapes: &Shapes<'_>, packing: &Packing) -> Vec<Lock> {
    let mut locks = Vec::new();
    if shapes.catalog.job.allow_linked {
        return locks;
    }
    let bodies = &packing.bodies;
    let slack = shapes.catalog.slack;
    let bounds: Vec<Bounds> = bodies.iter().map(Body::bounds).collect();
    let blocks = |exit: Exit, other: usize| {
        Passage::new(shapes, [&bodies[other], &bodies[exit.body]], slack).is_blocked(exit.direction)
    };
    for members in packing.members() {
        let mut peeling = Peeling::new(&bounds, members, slack, &blocks);
        peeling.peel();
        while let Some(exit) = easiest_exit(&peeling) {
            locks.extend(peeling.blockers(exit).map(|blocker| Lock { exit, blocker }));
            peeling.remove(exit.body);
            peeling.peel();
        }
    }
    locks
}

/// The exit with the fewest blockers, unless no body is left.
fn easiest_exit(peeling: &Peeling<'_, impl Fn(Exit, usize) -> bool>) -> Option<Exit> {
    let stuck = peeling.remaining();
    let mut easiest = None;
    let mut fewest = usize::MAX;
    for direction in 0..DIRECTIONS.len() {
        for exit in stuck.iter().map(|&body| Exit { body, direction }) {
            let count = peeling.blockers(exit).take(fewest).count();
            if count == 1 {
                return Some(exit);
            }
            if count < fewest {
                easiest = Some(exit);
                fewest = count;
            }
        }
    }
    easiest
}
