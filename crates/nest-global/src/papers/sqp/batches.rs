//! Jobs that are too large for a dense solver. The thesis's have at most 50 parts.

use std::cmp::Reverse;

use nest_sqp::Nesting;
use rand::seq::SliceRandom;

use super::search::Search;
use crate::search::run::Run;

/// An iteration's work grows with the cube of the number of objects, so beyond this many they go in batches.
const MOST_AT_ONCE: usize = 64;
/// Small batches settle fastest, and large ones leave the fewest seams.
const BATCH: usize = 24;
/// The first pass goes on for this many pieces whatever the budget, which takes a moment.
pub(super) const UNHURRIED_PIECES: usize = 2_400;
/// Each pass gives a batch this many times the runs of the pass before.
const GROWTH: u64 = 3;

/// Runs `strategy` on all pieces at once if they are few, and returns the number of runs of the solver.
///
/// Otherwise it nests batch after batch, each with those before it as virtual objects. It does so in passes of
/// growing effort, the first without the solver, so that there is a whole layout whenever the budget ends.
pub(crate) fn search(run: &Run<'_>, thread: u64, strategy: &dyn Fn(&mut Search<'_, '_>)) -> u64 {
    let mut pieces: Vec<usize> = (0..run.strip.pieces().len()).collect();
    if pieces.len() <= MOST_AT_ONCE {
        let mut search = Search::new(run, thread);
        search.take_up(&pieces, 0.0, u64::MAX);
        strategy(&mut search);
        return search.runs;
    }
    pieces.shuffle(&mut run.random(!thread));
    pieces.sort_by_key(|&piece| Reverse(run.strip.shape_of(piece).priority));
    let mut search = Search::new(run, thread);
    let mut runs_per_batch = 0;
    loop {
        let mut arrangement = vec![None; pieces.len()];
        let mut start = 0.0;
        for (rank, batch) in pieces.chunks(BATCH).enumerate() {
            search.take_up(batch, start, runs_per_batch);
            strategy(&mut search);
            let objects = std::mem::take(&mut search.shortest);
            search.nesting.fix(&objects);
            let mut reached = Vec::new();
            for (object, &piece) in objects.iter().zip(batch).filter(|(object, _)| object.is_placed) {
                arrangement[piece] = Some(object.pose);
                reached.push(object.pose.translation.x);
            }
            reached.sort_by(f64::total_cmp);
            start = reached.get(reached.len() / 2).copied().unwrap_or(start);
            if (runs_per_batch > 0 || rank * BATCH >= UNHURRIED_PIECES) && run.is_over(0) {
                return search.runs;
            }
        }
        run.offer(&arrangement);
        if run.is_over(search.runs) {
            return search.runs;
        }
        search.nesting = Nesting::new(run.strip);
        runs_per_batch = runs_per_batch.saturating_mul(GROWTH).max(1);
    }
}
