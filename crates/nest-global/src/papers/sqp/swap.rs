//! The swap strategy, section 3.4.3.

use rand::RngExt;

use super::search::{Optimum, Search};
use super::stagnation::Progress;

/// The strategy as the thesis has it, for so many iterations.
pub(crate) fn search(search: &mut Search<'_, '_>, iterations: u64) {
    from_one_start(search, Some(iterations));
}

/// The strategy under a budget: from one start after another, each for as long as its layout gets shorter.
pub(crate) fn search_until_over(search: &mut Search<'_, '_>) {
    from_one_start(search, None);
    while !search.is_over() {
        from_one_start(search, None);
    }
}

/// Iteration k tries up to k swaps of two objects' positions, and stops at one that beats the best so far.
/// The next iteration starts from the best of those swaps, even if that is worse: a cooling without a temperature.
fn from_one_start(search: &mut Search<'_, '_>, iterations: Option<u64>) {
    let mut base = search.first();
    let mut progress = Progress::new(base.length, base.objects.len());
    for iteration in 1..=iterations.unwrap_or(u64::MAX) {
        let to_beat = search.best_cost();
        let mut best_swap: Option<Optimum> = None;
        for _ in 0..iteration {
            if search.is_over() || (iterations.is_none() && progress.has_stopped()) {
                return;
            }
            let mut objects = base.objects.clone();
            let count = base.objects.len();
            let first = search.random.random_range(0..count);
            let second = (first + search.random.random_range(1..count.max(2))) % count;
            for (to, from) in [(first, second), (second, first)] {
                objects[to].pose.translation = base.objects[from].pose.translation;
                objects[to].is_placed = base.objects[from].is_placed;
                search.redraw_choices(&mut objects[to]);
            }
            let found = search.minimise(objects);
            progress.note(found.length);
            let is_record = found.cost < to_beat;
            if best_swap.as_ref().is_none_or(|best| found.cost < best.cost) {
                best_swap = Some(found);
            }
            if is_record {
                break;
            }
        }
        base = best_swap.unwrap_or(base);
    }
}
