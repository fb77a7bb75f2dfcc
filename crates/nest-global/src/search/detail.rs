//! Outlines as coarse as a budget needs. It is reckoned from sizes, never timed, so that runs are repeatable.

use std::time::Duration;

use nest_stock::{Detail, Job, Layout, StockId, Strip};

use super::budget::Budget;

/// The vertices of one outline in a search of a second. They grow with the root of the time, as a pair's work grows
/// with their square.
const VERTICES_IN_A_SECOND: f64 = 300.0;
/// With more, a single step of set-up could outlast half a second, and so would Ctrl-C.
const MOST_VERTICES: f64 = 2_000.0;
/// The vertices of all outlines together, for each second.
const ALL_VERTICES_PER_SECOND: f64 = 20_000.0;
/// The fewest and the most seconds that count for that.
const COUNTED_SECONDS: [f64; 2] = [1.0, 25.0];
/// After this share of the time, the outlines that are not prepared yet are taken for their boxes.
const HURRY_SHARE: f64 = 0.5;
/// Ordinary jobs are prepared by then, so that even no time at all gives them their own shapes.
const LEAST_TIME: Duration = Duration::from_millis(150);

/// [`Strip::around`], in the detail that `budget` can afford.
pub(crate) fn strip_within(budget: &Budget, job: &Job, pinned: &Layout, stocks: &[StockId]) -> Strip {
    let seconds = budget.seconds();
    let each = (VERTICES_IN_A_SECOND * seconds.sqrt()).min(MOST_VERTICES);
    let in_all = ALL_VERTICES_PER_SECOND * seconds.clamp(COUNTED_SECONDS[0], COUNTED_SECONDS[1]);
    let is_late = budget.alarm(HURRY_SHARE);
    let hurry = || budget.started.elapsed() > LEAST_TIME && is_late();
    Strip::around(job, pinned, stocks, Detail::new(each as usize, in_all as usize, &hurry))
}
