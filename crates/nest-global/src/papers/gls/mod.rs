//! The guided local search of Egeblad, Nielsen and Odgaard (2007), on the area of overlap.

mod catalog;
mod geometry;
mod guided;
mod line;
mod placement;
mod profile;
mod searcher;
mod solution;
mod sweep;
#[cfg(test)]
mod sweep_tests;
#[cfg(test)]
mod tests;
mod tuning;

use nest_stock::{Arrangement, Strip};
use rayon::prelude::*;

use self::catalog::Catalog;
use self::searcher::Searcher;
use self::solution::Solution;
use self::tuning::*;
use crate::search::run::Run;
use crate::search::shelves;

/// Threads search apart for a round of equal work, and then share the best layout. They meet nowhere else, which
/// keeps a run repeatable.
pub(crate) fn search(run: &Run<'_>) {
    let strip = run.strip;
    let mut first = run.start_arrangement().unwrap_or_else(|| shelves::arrange(strip));

    if !run.offer(&first) {
        first.fill(None);
    }
    let run = &Run { start: None, ..run.leaving_time_to_check() };
    if run.is_over(0) || strip.bays().is_empty() {
        return;
    }

    make_way_for_priority(strip, &mut first);
    let mut catalog = Catalog::new(strip);
    let positions =
        first.iter().enumerate().map(|(piece, pose)| pose.map(|pose| catalog.admit(piece, &pose))).collect();
    let mut leader = Solution::new(&catalog, positions, strip.used_length(&first));
    let searcher = |thread| Searcher::new(&catalog, leader.clone(), run.random(thread as u64));
    let mut searchers: Vec<Searcher<'_>> = (0..run.threads).map(searcher).collect();
    let vertices: usize = (0..first.len()).map(|piece| strip.shape_of(piece).outline.vertex_count()).sum();
    let work = ROUND_WORK.max(ROUND_WORK_PER_VERTEX * vertices as u64);

    while searchers.iter().any(|searcher| !run.is_over(searcher.steps)) {
        searchers.par_iter_mut().for_each(|searcher| searcher.advance(run, work));
        let bests = searchers.iter().map(|searcher| &searcher.best);
        let best = bests.fold(&leader, |best, other| if other.beats(best) { other } else { best });
        if best.beats(&leader) && run.offer(&best.arrangement(&catalog)) {
            leader = best.clone();
        }
        for searcher in
            searchers.iter_mut().filter(|searcher| searcher.best.beats(&leader) || leader.beats(&searcher.best))
        {
            searcher.follow(&leader);
        }
    }
}

/// Takes off every piece of a lower priority than an unplaced one, so that pieces are added in order.
fn make_way_for_priority(strip: &Strip, arrangement: &mut Arrangement) {
    let priority = |piece: usize| strip.shape_of(piece).priority;
    let waiting = (0..arrangement.len()).filter(|&piece| arrangement[piece].is_none()).map(priority).max();
    for (piece, pose) in arrangement.iter_mut().enumerate() {
        pose.take_if(|_| Some(priority(piece)) < waiting);
    }
}
