//! Shortens a packing by many searches, of which the best go on. One search alone soon settles in a basin, whatever its time.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::descent::{descent, pace};
use super::tuning;
use crate::auto::bodies::packing::Packing;
use crate::auto::phase::Phase;
use crate::auto::worker::Worker;
use crate::search::guided::{Descent, Pace, descend_together, is_at_floor};

/// The shortest packing that `phase` finds from `start`, whose room ends with its parts.
///
/// `report` sees each shorter one. In a repeatable run, it sees only the winner of each round before the final.
pub(super) fn shortest(
    start: &Packing,
    floor: f64,
    workers: &mut [Worker<'_>],
    phase: &Phase<'_>,
    report: &(dyn Fn(&Packing) + Sync),
) -> Packing {
    let moves = phase.moves_that_take(workers[0].kernel.seconds_per_move()) * workers.len() as f64;
    let rounds = entrants_by_round(moves / start.movable.max(1) as f64, workers.len());
    let share = 1.0 / (rounds.len() + 1) as f64;
    let pace = pace(workers[0].catalog, start);
    let least_bits = AtomicU64::new(length(start).to_bits());
    let mut tournament = Tournament { floor, pace, is_opening: true, least_bits, report };
    let mut ranking = vec![start.clone()];
    for (entrants, survivors) in rounds {
        if tournament.is_won() {
            break;
        }
        ranking = tournament.round(&ranking, entrants, workers, &phase.part(share));
        ranking.truncate(survivors);
        tournament.is_opening = false;
    }
    tournament.search(&ranking[0], workers, &phase.rest(share), &|packing| tournament.note(packing))
}

/// How many searches each round before the final has, and how many of their packings go on.
fn entrants_by_round(moves_per_part: f64, threads: usize) -> Vec<(usize, usize)> {
    // More time goes in equal measure to more searches and to longer ones.
    let afforded = (moves_per_part / tuning::ENTRANT_MOVES.get()).sqrt() as usize;
    let mut left = if afforded < tuning::LEAST_ENTRANTS.get() { 1 } else { afforded.min(tuning::MOST_ENTRANTS.get()) };
    let mut rounds = Vec::new();
    while left > 1 {
        let entrants = left.next_multiple_of(threads);
        left = left.div_ceil(tuning::ENTRANTS_PER_SURVIVOR.get().max(2));
        rounds.push((entrants, left));
    }
    rounds
}

fn length(packing: &Packing) -> f64 {
    packing.room.size().x
}

struct Tournament<'t> {
    floor: f64,
    pace: Pace,
    /// Whether searches start from a packing that may be loose.
    is_opening: bool,
    /// The least length that any search has reached. Lengths are in the same order as their bits.
    least_bits: AtomicU64,
    report: &'t (dyn Fn(&Packing) + Sync),
}

impl Tournament<'_> {
    /// Makes `entrants` searches of one thread each, from `starts` in turn. Returns their packings, the shortest first.
    fn round(
        &self,
        starts: &[Packing],
        entrants: usize,
        workers: &mut [Worker<'_>],
        phase: &Phase<'_>,
    ) -> Vec<Packing> {
        let mut ranking: Vec<Packing> = starts.iter().cycle().take(entrants).cloned().collect();
        let turns = entrants / workers.len();
        // Of equally short packings the first to be reported is kept, so a repeatable run reports only the winner.
        let on_shorter = |packing: &Packing| {
            if !phase.is_repeatable() {
                self.note(packing);
            }
        };
        ranking.par_chunks_mut(turns).zip(workers.par_chunks_mut(1)).with_max_len(1).for_each(|(packings, worker)| {
            for packing in packings {
                *packing = self.search(packing, worker, &phase.part(1.0 / turns as f64), &on_shorter);
                if is_at_floor(length(packing), self.floor) {
                    break;
                }
            }
        });
        ranking.sort_by(|a, b| length(a).total_cmp(&length(b)));
        self.note(&ranking[0]);
        ranking
    }

    /// One search, which all `workers` make together.
    fn search(
        &self,
        start: &Packing,
        workers: &mut [Worker<'_>],
        phase: &Phase<'_>,
        on_shorter: &(dyn Fn(&Packing) + Sync),
    ) -> Packing {
        // In a repeatable run, no thread may be stopped by another's luck.
        let spent = |steps| if !phase.is_repeatable() && self.is_won() { 1.0 } else { phase.spent(steps) };
        if spent(0) >= 1.0 {
            return start.clone();
        }
        let descents = workers.iter_mut().map(|worker| self.descent(worker, start)).collect();
        let best = descend_together(descents, phase.is_repeatable(), &spent, &|found| on_shorter(&found.state));
        best.map_or_else(|| start.clone(), |best| best.state)
    }

    fn descent<'s, 'a>(&self, worker: &'s mut Worker<'a>, start: &Packing) -> Descent<'s, Worker<'a>> {
        let descent = descent(worker, start, self.floor).with_pace(self.pace);
        if self.is_opening { descent } else { descent.with_first_cut(self.pace.cut) }
    }

    fn note(&self, packing: &Packing) {
        let bits = length(packing).to_bits();
        if bits < self.least_bits.fetch_min(bits, Relaxed) {
            (self.report)(packing);
        }
    }

    fn is_won(&self) -> bool {
        is_at_floor(f64::from_bits(self.least_bits.load(Relaxed)), self.floor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moves_for(entrants: u32) -> f64 {
        tuning::ENTRANT_MOVES.get() * f64::from(entrants * entrants)
    }

    #[test]
    fn a_short_budget_has_only_the_final() {
        assert_eq!(entrants_by_round(0.0, 2), []);
        assert_eq!(entrants_by_round(moves_for(3), 16), []);
    }

    #[test]
    fn rounds_narrow_down_to_one_and_keep_every_thread_busy() {
        assert_eq!(entrants_by_round(moves_for(20), 1), [(20, 5), (5, 2), (2, 1)]);
        assert_eq!(entrants_by_round(moves_for(20), 8), [(24, 5), (8, 2), (8, 1)]);
        assert_eq!(entrants_by_round(f64::INFINITY, 2), [(256, 64), (64, 16), (16, 4), (4, 1)]);
    }
}
