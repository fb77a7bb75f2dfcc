//! Puts the results of one round into the nest, as far as they do not get in each other's way.

use crate::auto::bodies::catalog::spell_out;
use crate::auto::nest::{Nest, Sheet, sort_for_placing};
use crate::auto::start::construct::{Recipe, add_to};
use crate::auto::workshop::Workshop;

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
    /// Indices of the nest's sheets.
    pub taken: Vec<usize>,
    pub sheets: Vec<Sheet>,
    /// How many repeats of each it is made on.
    pub times: usize,
    pub source: Source,
    /// In units of area.
    pub gain: f64,
}

/// Makes the `changes` in turn, and returns whether any was made.
pub(super) fn apply(nest: &mut Nest, changes: &[&Change], shop: &mut Workshop<'_>) -> bool {
    let mut last = nest.sheets.len().saturating_sub(1);
    let made = changes.iter().filter_map(|change| apply_one(nest, change, &mut last, shop)).count();
    nest.tidy(shop.catalog);
    made > 0
}

fn apply_one(nest: &mut Nest, change: &Change, last: &mut usize, shop: &mut Workshop<'_>) -> Option<()> {
    let (catalog, times) = (shop.catalog, change.times);
    let mut spare = nest.spare();
    for &index in &change.taken {
        let wanted = change.taken.iter().filter(|&&other| other == index).count() * times;
        nest.sheets[index].repeats.checked_sub(wanted)?;
        spare[nest.sheets[index].supply] += times;
    }
    for sheet in &change.sheets {
        spare[sheet.supply] = spare[sheet.supply].checked_sub(times)?;
    }
    let before = catalog.tally(change.taken.iter().flat_map(|&index| nest.sheets[index].kinds()));
    let after = catalog.tally(change.sheets.iter().flat_map(Sheet::kinds));
    let more = |ours: &[usize], theirs: &[usize]| -> Vec<usize> {
        ours.iter().zip(theirs).map(|(ours, theirs)| ours.saturating_sub(*theirs) * times).collect()
    };
    let (drawn, returned) = (more(&after, &before), spell_out(more(&before, &after)));
    match change.source {
        Source::Itself => {}
        Source::Unplaced => {
            let waiting = catalog.tally(nest.unplaced.iter().copied().chain(returned));
            let left = waiting.iter().zip(drawn).map(|(waiting, drawn)| waiting.checked_sub(drawn));
            nest.unplaced = spell_out(left.collect::<Option<Vec<usize>>>()?);
        }
        Source::LastSheet => {
            let source = nest.sheets.get(*last).filter(|source| source.repeats == 1)?;
            let traded = traded(source, drawn, returned, shop)?;
            // A change that was planned on the old last sheet must not find it any more.
            nest.sheets[*last].repeats = 0;
            nest.sheets.push(traded);
            *last = nest.sheets.len() - 1;
        }
    }
    change.taken.iter().for_each(|&index| nest.sheets[index].repeats -= times);
    nest.sheets.extend(change.sheets.iter().map(|sheet| sheet.repeated(times)));
    if change.taken.contains(last) {
        *last = nest.sheets.len() - 1;
    }
    Some(())
}

/// `source` without the `drawn` counts of each kind, from its end on, and with the kinds that are `returned`.
fn traded(source: &Sheet, drawn: Vec<usize>, mut returned: Vec<usize>, shop: &mut Workshop<'_>) -> Option<Sheet> {
    let expected = source.scene.movable.checked_sub(drawn.iter().sum())?;
    let mut sheet = Some(source.without(drawn)).filter(|sheet| sheet.scene.movable == expected)?;
    sort_for_placing(shop.catalog, &mut returned);
    add_to(&mut sheet, &mut returned, Recipe::default(), shop, &|| false);
    returned.is_empty().then_some(sheet)
}
