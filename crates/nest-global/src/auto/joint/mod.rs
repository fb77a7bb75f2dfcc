//! The guided search over several sheets at once. Parts move between them, and to and from a list of those left out.

mod group;
mod left_out;
mod moves;
mod settling;
mod space;
mod tuning;

use rand::{RngExt, SeedableRng};

use self::group::Group;
use self::left_out::LeftOut;
use self::space::JointSpace;
use super::bodies::axis::Axis;
use super::bodies::ids::{ByItem, ItemId};
use super::bodies::packing::Packing;
use super::phase::Phase;
use super::worker::Worker;
use crate::search::guided::{Descent, Found, Space};
use crate::search::random::Random;

/// Makes the last of `packings` smaller along `axis`, down to empty, while all share their parts. Returns the steps made.
pub(crate) fn shorten_last(packings: &mut [Packing], axis: Axis, worker: &mut Worker<'_>, phase: &Phase<'_>) -> u64 {
    let (group, steps) = descend(JointSpace::shortening(worker, packings, axis), phase);
    group.write_to(packings);
    steps
}

/// Makes `packings` hold more `worth`, by item, with parts from `waiting`, which gets those that they give up.
/// A part of infinite worth is never left out. `met` gets the valid sheets that are passed on the way. Returns the steps made.
pub(crate) fn admit(
    packings: &mut [Packing],
    waiting: &mut Vec<ItemId>,
    worth: &ByItem<f64>,
    met: Option<&mut Vec<Packing>>,
    worker: &mut Worker<'_>,
    phase: &Phase<'_>,
) -> u64 {
    let space = JointSpace { met, ..JointSpace::admitting(worker, packings, waiting, worth) };
    let (group, steps) = descend(space, phase);
    group.write_to(packings);
    *waiting = group.left_out().map(|part| group.item(part)).collect();
    steps
}

fn descend(mut space: JointSpace<'_, '_>, phase: &Phase<'_>) -> (Group, u64) {
    let mut random = Random::from_rng(&mut space.worker.random);
    let first_cut = tuning::FIRST_CUT * random.random::<f64>().powi(2);
    let patience = phase.moves() / (tuning::MOVES_PER_PART_AND_PATIENCE * space.body_counts().1 as f64);
    let start = Found::new(space.state().clone(), space.length());
    let floor = space.floor();
    let descent = Descent::new(&mut space, random, start, floor).with_first_cut(first_cut);
    let mut descent = descent.with_patience(patience as u32).learning_difficulty();
    while !descent.is_done() && phase.spent(descent.steps()) < 1.0 {
        descent.advance(&|steps| phase.spent(steps));
    }
    (descent.best().state.clone(), descent.steps())
}
