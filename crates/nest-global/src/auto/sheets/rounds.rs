//! Rounds of moves, with the time going to whichever kind is paying.

use rayon::prelude::*;

use super::bandit::Bandit;
use super::change::{self, Change};
use super::moves::Move;
use super::planner::Planner;
use super::task::Task;
use super::tuning;
use crate::auto::patterns::pool::Pool;
use crate::auto::phase::Phase;
use crate::auto::solution::Solution;
use crate::auto::tuning::{COVER_SHARE, LEAST_ROUND_STEPS};
use crate::auto::worker::Worker;

/// What rounds are told.
pub(crate) struct Rounds<'s> {
    pub pool: &'s mut Pool,
    /// Whether a sheet may be taken out of its repeats.
    pub breaks_repeats: bool,
    /// Whether the last sheet is kept, so that its length matters and not only its parts.
    pub minds_length: bool,
    /// Sees each changed solution, and returns whether no better one can exist.
    pub report: &'s dyn Fn(&Solution) -> bool,
}

impl Rounds<'_> {
    /// Improves `solution` until the phase ends, or no move is left to make. Returns whether there was any.
    pub fn run(&mut self, solution: &mut Solution, workers: &mut [Worker<'_>], phase: &Phase<'_>) -> bool {
        let catalog = workers[0].catalog;
        let mut bandit = Bandit::new(Move::ALL.map(|choice| (choice, choice.prior(catalog))));
        let turns = (solution.sheets.len() as f64 / workers.len() as f64).max(4.0);
        let shortest = (tuning::SHORTEST_TURN / turns).max(tuning::LEAST_ROUND_MOVES / phase.moves()).min(0.5);
        let mut share = shortest;
        let mut steps = 0;
        let mut next_cover = 0.0;
        // Filling the other sheets leaves the last one loose, so a shorter one is no gain unless it beats this.
        let mut tightest = solution.score(catalog);
        while phase.spent(steps) < 1.0 {
            let began = phase.spent(steps);
            if began >= next_cover {
                next_cover = began + tuning::COVER_INTERVAL;
                if self.pool.cheapen(solution, catalog, &phase.part(COVER_SHARE)) && (self.report)(solution) {
                    break;
                }
            }
            let Some((changes, made)) = self.round(solution, &bandit, workers, &phase.part(share)) else { break };
            steps += made;
            let took = (phase.spent(steps) - began).max(shortest / 10.0);
            let gains = |change: &Change| change.gain > 1e-9 * catalog.unit.powi(2);
            let mut wanted = Vec::new();
            for (choice, change) in &changes {
                tracing::trace!(
                    "{choice:?} on {} sheets gained {:.3}",
                    change.taken.len(),
                    change.gain / catalog.unit.powi(2)
                );
                bandit.reward(*choice, change.gain / took);
                for sheet in &change.sheets {
                    self.pool.add(sheet, catalog);
                }
                let end = change.sheets.last().map_or(0.0, |sheet| sheet.packing.end());
                let is_tighter = self.minds_length
                    && *choice == Move::Regroup
                    && solution.score_with_end(catalog, end).beats(&tightest);
                if gains(change) || is_tighter {
                    wanted.push(change);
                }
            }
            let has_changed = change::apply(solution, &wanted, &mut workers[0]);
            let growth = if has_changed && wanted.into_iter().any(gains) {
                tuning::ROUND_SHRINKING
            } else {
                tuning::ROUND_GROWTH
            };
            share = (share * growth).min(tuning::LONGEST_ROUND).max(shortest);
            if has_changed {
                let score = solution.score(catalog);
                tightest = if score.beats(&tightest) { score } else { tightest };
                if (self.report)(solution) {
                    break;
                }
            }
        }
        solution.tidy(catalog);
        steps > 0
    }

    /// Makes a move on each thread. Returns their changes, the greatest gain first, and the most steps that one took.
    fn round(
        &self,
        solution: &mut Solution,
        bandit: &Bandit<Move>,
        workers: &mut [Worker<'_>],
        slice: &Phase<'_>,
    ) -> Option<(Vec<(Move, Change)>, u64)> {
        solution.single_out_last();
        let tasks = self.plan(solution, bandit, workers);
        let work = |(worker, (choice, task)): (&mut Worker<'_>, (Move, Task))| {
            let (change, steps) = task.run(solution, worker, slice);
            ((choice, change), steps)
        };
        let (mut changes, steps): (Vec<(Move, Change)>, Vec<u64>) =
            workers.par_iter_mut().zip(tasks).with_max_len(1).map(work).unzip();
        changes.sort_by(|(_, a), (_, b)| b.gain.total_cmp(&a.gain));
        Some((changes, steps.into_iter().max()?.max(LEAST_ROUND_STEPS)))
    }

    fn plan(&self, solution: &Solution, bandit: &Bandit<Move>, workers: &mut [Worker<'_>]) -> Vec<(Move, Task)> {
        let catalog = workers[0].catalog;
        let threads = workers.len();
        let random = &mut workers[0].random;
        let mut planner = Planner::new(solution, catalog, threads, self.breaks_repeats, random);
        let mut draw = || {
            let choice = bandit.draw(random)?;
            Some((choice, planner.plan(choice, random)?))
        };
        (0..tuning::MOVE_DRAWS * threads).filter_map(|_| draw()).take(threads).collect()
    }
}
