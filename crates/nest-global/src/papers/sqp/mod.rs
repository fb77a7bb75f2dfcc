//! The swap and insert strategies of Yu (2009).

pub(crate) mod batches;
pub(crate) mod insert;
mod search;
mod stagnation;
mod stock;
pub(crate) mod swap;

use rayon::prelude::*;

pub(crate) use self::search::Search;
use crate::search::run::Run;

pub(crate) fn swap(run: &Run<'_>) {
    on_each_thread(run, swap::search_until_over);
}

pub(crate) fn insert(run: &Run<'_>) {
    on_each_thread(run, insert::search);
}

/// Threads search apart, each from its own random start.
fn on_each_thread(run: &Run<'_>, strategy: fn(&mut Search<'_, '_>)) {
    (0..run.threads as u64).into_par_iter().for_each(|thread| {
        batches::search(run, thread, &strategy);
    });
    if run.strip.pieces().len() > batches::UNHURRIED_PIECES {
        run.fall_back_on_boxes();
    }
}
