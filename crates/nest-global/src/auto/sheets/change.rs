//! Puts the results of one round into the solution, as far as they do not get in each other's way.

use crate::auto::bodies::catalog::spell_out;
use crate::auto::bodies::ids::{ByItem, ItemId};
use crate::auto::solution::{SheetPattern, Solution, sort_for_placing};
use crate::auto::start::construct::{Heuristic, add_to};
use crate::auto::worker::Worker;

/// Where the parts of a change come from, and where those go that it gives up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// Its own sheets have them all.
    Itself,
    Unplaced,
    LastSheet,
}

/// New sheets for old.
pub(super) struct Change {
    /// Indices of the solution's sheets.
    pub taken: Vec<usize>,
    pub sheets: Vec<SheetPattern>,
    /// How many repeats of each it is made on.
    pub times: usize,
    pub source: Source,
    /// In units of area.
    pub gain: f64,
}

/// Makes the `changes` in turn, and returns whether any was made.
pub(super) fn apply(solution: &mut Solution, changes: &[&Change], worker: &mut Worker<'_>) -> bool {
    let mut last = solution.sheets.len().saturating_sub(1);
    let made = changes.iter().filter_map(|change| apply_one(solution, change, &mut last, worker)).count();
    solution.tidy(worker.catalog);
    made > 0
}

fn apply_one(solution: &mut Solution, change: &Change, last: &mut usize, worker: &mut Worker<'_>) -> Option<()> {
    let catalog = worker.catalog;
    let times = change.times;
    let mut spare = solution.spare();
    for &index in &change.taken {
        let wanted = change.taken.iter().filter(|&&other| other == index).count() * times;
        solution.sheets[index].repeats.checked_sub(wanted)?;
        spare[solution.sheets[index].supply] += times;
    }
    for sheet in &change.sheets {
        spare[sheet.supply] = spare[sheet.supply].checked_sub(times)?;
    }
    let before = catalog.tally(change.taken.iter().flat_map(|&index| solution.sheets[index].items()));
    let after = catalog.tally(change.sheets.iter().flat_map(SheetPattern::items));
    let more = |ours: &ByItem<usize>, theirs: &ByItem<usize>| -> ByItem<usize> {
        ours.iter().zip(theirs).map(|(ours, theirs)| ours.saturating_sub(*theirs) * times).collect()
    };
    let drawn = more(&after, &before);
    let returned = spell_out(more(&before, &after));
    match change.source {
        Source::Itself => {}
        Source::Unplaced => {
            let waiting = catalog.tally(solution.unplaced.iter().copied().chain(returned));
            let left = waiting.iter().zip(drawn).map(|(waiting, drawn)| waiting.checked_sub(drawn));
            solution.unplaced = spell_out(left.collect::<Option<Vec<usize>>>()?);
        }
        Source::LastSheet => {
            let source = solution.sheets.get(*last).filter(|source| source.repeats == 1)?;
            let traded = traded(source, drawn, returned, worker)?;
            // A change that was planned on the old last sheet must not find it any more.
            solution.sheets[*last].repeats = 0;
            solution.sheets.push(traded);
            *last = solution.sheets.len() - 1;
        }
    }
    for &index in &change.taken {
        solution.sheets[index].repeats -= times;
    }
    solution.sheets.extend(change.sheets.iter().map(|sheet| sheet.repeated(times)));
    if change.taken.contains(last) {
        *last = solution.sheets.len() - 1;
    }
    Some(())
}

/// `source` without the `drawn` counts of each item, from its end on, and with the items that are `returned`.
fn traded(
    source: &SheetPattern,
    drawn: ByItem<usize>,
    mut returned: Vec<ItemId>,
    worker: &mut Worker<'_>,
) -> Option<SheetPattern> {
    let expected = source.packing.movable.checked_sub(drawn.iter().sum())?;
    let mut sheet = Some(source.without(drawn)).filter(|sheet| sheet.packing.movable == expected)?;
    sort_for_placing(worker.catalog, &mut returned);
    add_to(&mut sheet, &mut returned, Heuristic::default(), worker, &|| false);
    returned.is_empty().then_some(sheet)
}
