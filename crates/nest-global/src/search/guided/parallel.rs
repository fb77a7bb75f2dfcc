use rand::SeedableRng;
use rayon::prelude::*;

use super::board::Board;
use super::{Descent, Found, Space};
use crate::Budget;
use crate::search::random::Random;

/// Steps between two meetings of repeatable threads: a few milliseconds, against microseconds for the meeting.
const EPOCH: u64 = 500;

/// Looks for ever shorter states than `start` until `budget` is spent or the length is down to `floor`.
///
/// Each of `spaces` is searched by one thread of the current rayon pool. `report` sees each shorter state.
/// With a budget of steps, the same seed and spaces give the same result.
pub fn descend<S: Space>(
    mut spaces: Vec<S>,
    start: Found<S::State>,
    floor: f64,
    seed: u64,
    budget: &Budget,
    report: &(dyn Fn(&Found<S::State>) + Sync),
) -> Found<S::State> {
    let mut random = Random::seed_from_u64(seed);
    let descents =
        spaces.iter_mut().map(|space| Descent::new(space, Random::from_rng(&mut random), start.clone(), floor));
    descend_together(descents.collect(), budget.steps.is_some(), &|steps| budget.spent(steps), report).unwrap_or(start)
}

/// Runs one descent on each thread of the current rayon pool until the budget is spent, and returns the best state.
///
/// `spent` maps one thread's steps to the share of the budget that is gone. `report` sees each shorter state.
/// Threads take up each other's best states and failures at once, or, if `repeatable`, only when all have made the same steps.
pub fn descend_together<S: Space>(
    mut descents: Vec<Descent<'_, S>>,
    repeatable: bool,
    spent: &(dyn Fn(u64) -> f64 + Sync),
    report: &(dyn Fn(&Found<S::State>) + Sync),
) -> Option<Found<S::State>> {
    let board = Board::new(descents.first()?.best().clone());
    let goes_on = |descent: &Descent<'_, S>| !descent.is_done() && spent(descent.steps()) < 1.0;
    let mut meeting = 0;
    while descents.iter().all(goes_on) {
        meeting = if repeatable { meeting + EPOCH } else { u64::MAX };
        descents.par_iter_mut().with_max_len(1).for_each(|descent| {
            let mut seen = None;
            while descent.steps() < meeting && goes_on(descent) {
                descent.advance(spent);
                if !repeatable {
                    board.exchange(descent, &mut seen, report);
                }
            }
        });
        descents.sort_by(|a, b| a.best().length.total_cmp(&b.best().length));
        descents.iter_mut().for_each(|descent| board.exchange(descent, &mut None, report));
    }
    Some(board.into_best())
}
