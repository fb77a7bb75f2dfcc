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
use super::bodies::scene::Scene;
use super::stage::Stage;
use super::workshop::Workshop;
use crate::guided::{Descent, Found, Space};
use crate::random::Random;

/// Makes the last of `scenes` smaller along `axis`, down to empty, while all share their parts. Returns the steps made.
pub(crate) fn shorten_last(scenes: &mut [Scene], axis: Axis, shop: &mut Workshop<'_>, stage: &Stage<'_>) -> u64 {
    let (group, steps) = descend(JointSpace::shortening(shop, scenes, axis), stage);
    group.write_to(scenes);
    steps
}

/// Makes `scenes` hold more `worth`, by kind, with parts from `waiting`, which gets those that they give up.
/// A part of infinite worth is never left out. Returns the steps made.
pub(crate) fn admit(
    scenes: &mut [Scene],
    waiting: &mut Vec<usize>,
    worth: &[f64],
    shop: &mut Workshop<'_>,
    stage: &Stage<'_>,
) -> u64 {
    let (group, steps) = descend(JointSpace::admitting(shop, scenes, waiting, worth), stage);
    group.write_to(scenes);
    *waiting = group.left_out().map(|part| group.kind(part)).collect();
    steps
}

fn descend(space: JointSpace<'_, '_>, stage: &Stage<'_>) -> (Group, u64) {
    let mut random = Random::from_rng(&mut space.shop.random);
    let first_cut = tuning::FIRST_CUT * random.random::<f64>().powi(2);
    let patience = stage.moves() / (tuning::MOVES_PER_PART_AND_PATIENCE * space.body_counts().1 as f64);
    let (start, floor) = (Found::new(space.state().clone(), space.length()), space.floor());
    let descent = Descent::new(space, random, start, floor).with_first_cut(first_cut);
    let mut descent = descent.with_patience(patience as u32).learning_difficulty();
    while !descent.is_done() && stage.spent(descent.steps()) < 1.0 {
        descent.advance(&|steps| stage.spent(steps));
    }
    (descent.best().state.clone(), descent.steps())
}
