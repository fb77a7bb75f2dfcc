//! The search for common cuts. A strategy nests the parts at their full spacing, singly and in mated clusters, and
//! then they are moved together on the sheets that it found.

mod board;
mod body;
mod draw;
mod grid;
mod joining;
mod mated;
mod mates;
mod pins;
mod rails;
mod reinsert;
mod schedule;
mod task;
mod tuning;
mod worth;

use nest_stock::{Checker, Job, Layout};

use self::schedule::Schedule;
use crate::attempt::Attempt;
use crate::search::detail::strip_within;
use crate::search::record::Record;
use crate::search::{bound, plan};
use crate::{Budget, Outcome};

/// Nests the job of `record`. `start` is a valid layout of it.
pub(crate) fn search(
    attempt: Attempt<'_>,
    mut record: Record<'_>,
    start: Option<&Layout>,
    budget: Budget,
) -> Option<Outcome> {
    record.scoring = worth::score;
    let supported = start.map(|start| pins::supported(record.job, start));
    if let Some((supported, start)) = supported.zip(start).filter(|(supported, start)| supported != *start) {
        let pass_on = |better: &Outcome| _ = record.offer(pins::as_asked(&better.layout, start));
        search(
            attempt,
            Record::new(record.job, budget.started, record.target, Some(&pass_on)),
            Some(&supported),
            budget,
        );
        return record.best();
    }
    let pins = start.map(Layout::pins_alone).unwrap_or_default();

    record.least_sheets = least_sheets(record.job, &pins, &budget);
    if let Some(start) = start {
        record.offer(start.clone());
    }
    // A strategy cannot go on from parts that are nearer than the spacing.
    let start = start.map(|start| if keeps_the_spacing(record.job, start) { start } else { &pins });
    Schedule { attempt, record: &record, pins: &pins, budget }.run(start);
    record.best()
}

fn keeps_the_spacing(job: &Job, layout: &Layout) -> bool {
    let mut apart = job.clone();
    apart.common_cuts = None;
    Checker::new(&apart).allowing_unplaced().faults(layout).is_empty()
}

/// No layout has fewer sheets, even if all its parts are only a kerf apart.
fn least_sheets(job: &Job, pins: &Layout, budget: &Budget) -> Option<usize> {
    if job.parts.iter().map(|part| part.outline.vertex_count()).sum::<usize>() > tuning::MOST_BOUND_VERTICES {
        return None;
    }
    let closest = job.clone().with_spacing(job.kerf);
    bound::least_sheets(&closest, &strip_within(budget, &closest, pins, &plan::around(&closest, pins)))
}

/// Whether the job has common cuts, and a part with an edge for one.
pub(crate) fn can_share(job: &Job) -> bool {
    let mut ordered = job.parts.iter().filter(|part| part.quantity > 0);
    job.common_cuts.is_some_and(|shortest| ordered.any(|part| !part.straight_edges(shortest, job.kerf).is_empty()))
}
