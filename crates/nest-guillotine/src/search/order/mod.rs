//! The search for a cut list: a first one, the pool of patterns, and then ruin and recreation of single sheets.

mod anneal;
mod catalog;
mod clock;
mod draft;
mod first_fit;
mod goals;
mod listing;
mod pool;
mod pricing;
mod refill;
mod restock;
mod sheet;
mod slots;
#[cfg(test)]
mod tests;
mod tuning;

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use self::catalog::Catalog;
use self::clock::Clock;
use self::draft::{Draft, Score};
use self::goals::Search;
use crate::{Budget, CutList, GuillotineError, Order};

impl Order {
    /// The cheapest cut list that is found within `budget`, with the largest offcut. It has passed [`CutList::check`].
    ///
    /// It holds no more than the quantities, and less only where sheets run out or are too small.
    /// `on_better` sees the first list and each cheaper or fuller one, from any thread.
    pub fn solve(&self, budget: &Budget, on_better: &(dyn Fn(&CutList) + Sync)) -> Result<CutList, GuillotineError> {
        self.validate()?;
        let started = Instant::now();
        let shown = Mutex::new(None::<Score>);
        let on_thread = |thread: usize| {
            let catalog = Catalog::new(self)?;
            let show = |draft: &Draft, score: &Score| {
                let mut shown = shown.lock().unwrap_or_else(PoisonError::into_inner);
                if shown.as_ref().is_none_or(|shown| score.saves_on(shown)) {
                    *shown = Some(score.clone());
                    listing::cut_list(&catalog, draft).iter().for_each(on_better);
                }
            };
            let mut random = Random::seed_from_u64(budget.seed);
            (0..thread).for_each(|_| random.jump());
            let (draft, score) = Search::new(&catalog, Clock::new(budget, started), random, &show).run();
            Ok::<_, GuillotineError>((listing::cut_list(&catalog, &draft)?, score))
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if budget.threads == 0 { cores() } else { budget.threads };
        std::thread::scope(|scope| {
            // A thread that cannot be started only means less search.
            let spawn = |thread| std::thread::Builder::new().spawn_scoped(scope, move || on_thread(thread)).ok();
            let others: Vec<_> = (1..threads).filter_map(spawn).collect();
            let mut best = on_thread(0)?;
            for other in others {
                let found = other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
                if found.1.beats(&best.1) {
                    best = found;
                }
            }
            Ok(best.0)
        })
    }
}
