//! Rounds of moves, with the time going to whichever kind is paying.

use rayon::prelude::*;

use super::bandit::Bandit;
use super::change::{self, Change};
use super::moves::Move;
use super::planner::Planner;
use super::task::Task;
use super::tuning;
use crate::auto::nest::Nest;
use crate::auto::patterns::pool::Pool;
use crate::auto::stage::Stage;
use crate::auto::tuning::{COVER_SHARE, LEAST_ROUND_STEPS};
use crate::auto::workshop::Workshop;

/// What rounds are told.
pub(crate) struct Rounds<'s> {
    pub pool: &'s mut Pool,
    /// Whether a sheet may be taken out of its repeats.
    pub breaks_repeats: bool,
    /// Whether the last sheet is kept, so that its length matters and not only its parts.
    pub minds_length: bool,
    /// Sees each changed nest, and returns whether no better one can exist.
    pub report: &'s dyn Fn(&Nest) -> bool,
}

impl Rounds<'_> {
    /// Improves `nest` until the stage ends, or no move is left to make. Returns whether there was any.
    pub fn run(&mut self, nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> bool {
        let catalog = shops[0].catalog;
        let mut bandit = Bandit::new(Move::ALL.map(|choice| (choice, choice.prior(catalog))));
        let turns = (nest.sheets.len() as f64 / shops.len() as f64).max(4.0);
        let shortest = (tuning::SHORTEST_TURN / turns).max(tuning::LEAST_ROUND_MOVES / stage.moves()).min(0.5);
        let (mut share, mut steps, mut next_cover) = (shortest, 0, 0.0);
        // Filling the other sheets leaves the last one loose, so a shorter one is no gain unless it beats this.
        let mut tightest = nest.score(catalog);
        while stage.spent(steps) < 1.0 {
            let began = stage.spent(steps);
            if began >= next_cover {
                next_cover = began + tuning::COVER_INTERVAL;
                if self.pool.cheapen(nest, catalog, &stage.part(COVER_SHARE)) && (self.report)(nest) {
                    break;
                }
            }
            let Some((changes, made)) = self.round(nest, &bandit, shops, &stage.part(share)) else { break };
            steps += made;
            let took = (stage.spent(steps) - began).max(shortest / 10.0);
            let gains = |change: &Change| change.gain > 1e-9 * catalog.unit.powi(2);
            let mut wanted = Vec::new();
            for (choice, change) in &changes {
                tracing::trace!(
                    "{choice:?} on {} sheets gained {:.3}",
                    change.taken.len(),
                    change.gain / catalog.unit.powi(2)
                );
                bandit.reward(*choice, change.gain / took);
                change.sheets.iter().for_each(|sheet| self.pool.add(sheet, catalog));
                let end = change.sheets.last().map_or(0.0, |sheet| sheet.scene.end());
                let is_tighter =
                    self.minds_length && *choice == Move::Regroup && nest.score_with_end(catalog, end).beats(&tightest);
                wanted.extend((gains(change) || is_tighter).then_some(change));
            }
            let has_changed = change::apply(nest, &wanted, &mut shops[0]);
            let growth = if has_changed && wanted.into_iter().any(gains) {
                tuning::ROUND_SHRINKING
            } else {
                tuning::ROUND_GROWTH
            };
            share = (share * growth).min(tuning::LONGEST_ROUND).max(shortest);
            if has_changed {
                let score = nest.score(catalog);
                tightest = if score.beats(&tightest) { score } else { tightest };
                if (self.report)(nest) {
                    break;
                }
            }
        }
        nest.tidy(catalog);
        steps > 0
    }

    /// Makes a move on each thread. Returns their changes, the greatest gain first, and the most steps that one took.
    fn round(
        &self,
        nest: &mut Nest,
        bandit: &Bandit<Move>,
        shops: &mut [Workshop<'_>],
        slice: &Stage<'_>,
    ) -> Option<(Vec<(Move, Change)>, u64)> {
        nest.single_out_last();
        let tasks = self.plan(nest, bandit, shops);
        let work = |(shop, (choice, task)): (&mut Workshop<'_>, (Move, Task))| {
            let (change, steps) = task.run(nest, shop, slice);
            ((choice, change), steps)
        };
        let (mut changes, steps): (Vec<(Move, Change)>, Vec<u64>) =
            shops.par_iter_mut().zip(tasks).with_max_len(1).map(work).unzip();
        changes.sort_by(|(_, a), (_, b)| b.gain.total_cmp(&a.gain));
        Some((changes, steps.into_iter().max()?.max(LEAST_ROUND_STEPS)))
    }

    fn plan(&self, nest: &Nest, bandit: &Bandit<Move>, shops: &mut [Workshop<'_>]) -> Vec<(Move, Task)> {
        let (catalog, threads, random) = (shops[0].catalog, shops.len(), &mut shops[0].random);
        let mut planner = Planner::new(nest, catalog, threads, self.breaks_repeats, random);
        let mut draw = || {
            let choice = bandit.draw(random)?;
            Some((choice, planner.plan(choice, random)?))
        };
        (0..tuning::MOVE_DRAWS * threads).filter_map(|_| draw()).take(threads).collect()
    }
}
