//! Whether a layout can be taken apart.

use super::sweep::Sweep;
use super::{Fault, Solid};
use crate::geometry::Bounds;
use crate::removal::{DIRECTIONS, Exit, Peeling};

/// One step in taking a layout apart.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Removal {
    /// The index into the layout's placements.
    pub placement: usize,
    /// The copy can go this way for ever, once those before it are gone. The length is one.
    pub direction: [f64; 3],
}

/// The `solids` that can leave, in order, and what holds the others.
pub fn take_apart(solids: &[Solid<'_>], tolerance: f64) -> (Vec<Removal>, Vec<Fault>) {
    let bounds: Vec<Bounds> = solids.iter().map(|solid| solid.bounds).collect();
    let blocks = |exit: Exit, other: usize| {
        let pair = [&solids[other], &solids[exit.body]];
        Sweep::new(pair.map(|it| it.mesh), pair.map(|it| it.pose), DIRECTIONS[exit.direction], tolerance).is_blocked()
    };
    let mut peeling = Peeling::new(&bounds, (0..solids.len()).collect(), tolerance, &blocks);
    let removal =
        |exit: Exit| Removal { placement: solids[exit.body].copy, direction: DIRECTIONS[exit.direction].into() };
    let removals = peeling.peel().into_iter().map(removal).collect();

    let stuck = peeling.remaining();
    let mut faults = Vec::new();
    for (rank, &body) in stuck.iter().enumerate() {
        for &other in stuck[rank + 1..].iter().filter(|&&other| bounds[other].is_near(&bounds[body], 0.0)) {
            if (0..DIRECTIONS.len()).all(|direction| blocks(Exit { body, direction }, other)) {
                faults.push(Fault::Linked { copies: [solids[body].copy, solids[other].copy] });
            }
        }
    }
    if faults.is_empty() && !stuck.is_empty() {
        faults.push(Fault::Locked { copies: stuck.iter().map(|&body| solids[body].copy).collect() });
    }
    (removals, faults)
}
