//! Trades the emptiest sheets for a cheaper set, when there are several kinds of stock.

use super::fill::accommodate;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::nest::{Nest, Sheet};
use crate::auto::reporter::Reporter;
use crate::auto::stage::Stage;
use crate::auto::start::construct::top_up;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;

/// The most sheets that one change drops, and the most that it adds.
const MOST_SHEETS: usize = 3;
/// Sets are made of this many supplies at most, since their number grows with the cube.
const MOST_SUPPLIES: usize = 24;

struct Change {
    /// Indices of sheets, the highest first.
    dropped: Vec<usize>,
    /// Supplies.
    added: Vec<usize>,
    saving: f64,
    /// The density that the sheets must reach for the dropped parts to find room.
    load: f64,
}

/// Tries the change that saves most among those that look possible, and grows warier with each failure.
pub(crate) fn restock(nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>, reporter: &Reporter<'_>) {
    let catalog = shops[0].catalog;
    let fits_nowhere = |&kind: &usize| !catalog.supplies.iter().any(|supply| catalog.may_hold(supply.room, kind));
    if nest.sheets.is_empty() || !nest.unplaced.iter().all(fits_nowhere) {
        return;
    }
    let usual = usual_density(nest, catalog);
    let (mut most_load, mut steps) = ((usual + tuning::RESTOCK_OPTIMISM).min(1.0 + 1e-6), 0);
    while stage.spent(steps) < 1.0 && !nest.ends_in_roll() {
        let possible = changes(nest, catalog, usual).into_iter().filter(|change| change.load <= most_load);
        let Some(change) = possible.max_by(|a, b| a.saving.total_cmp(&b.saving)) else { return };
        let mut trial = Nest { sheets: nest.sheets.clone(), unplaced: Vec::new() };
        change.dropped.iter().for_each(|&index| trial.unplaced.extend(trial.sheets.remove(index).kinds()));
        change.added.iter().for_each(|&supply| trial.add(Sheet::new(catalog, supply)));
        top_up(&mut trial, &mut shops[0], &|| stage.spent(0) >= 1.0);
        steps += 1 + accommodate(&mut trial, shops, &stage.part(tuning::RESTOCK_TRIAL));
        trial.tidy(catalog);
        if trial.unplaced.is_empty() && trial.price(catalog) < nest.price(catalog) {
            nest.sheets = trial.sheets;
            reporter.result(nest);
        } else {
            most_load = (change.load - 0.01).min((change.load + usual) / 2.0);
        }
    }
}

/// The density of the full sheets, or of the used length of the only one.
fn usual_density(nest: &Nest, catalog: &Catalog<'_>) -> f64 {
    match nest.sheets.as_slice() {
        [Sheet { scene, .. }] => (scene.part_area(catalog) / (scene.end() * scene.room.size().y)).max(0.7),
        sheets => sheets.iter().map(|sheet| sheet.density(catalog)).fold(0.0, f64::max),
    }
}

/// Each way to replace some of the emptiest sheets that would cost less.
fn changes(nest: &Nest, catalog: &Catalog<'_>, usual: f64) -> Vec<Change> {
    let (supplies, mut changes) = (&catalog.supplies, Vec::new());
    for dropped in droppable(nest, catalog) {
        let (mut spare, mut kinds, mut refund) = (nest.spare(catalog), Vec::new(), 0.0);
        for sheet in dropped.iter().map(|&index| &nest.sheets[index]) {
            spare[sheet.supply] += 1;
            kinds.extend(sheet.kinds());
            refund += sheet.price(catalog);
        }
        let area: f64 = kinds.iter().map(|&kind| catalog.kinds[kind].area).sum();
        let kept = nest.sheets.iter().enumerate().filter(|(index, _)| !dropped.contains(index));
        // Only the emptiest of the other sheets is counted on to take more.
        let helper = kept.map(|(_, sheet)| sheet).min_by(|a, b| a.density(catalog).total_cmp(&b.density(catalog)));
        let (held, room) = helper.map_or((0.0, 0.0), |s| (s.scene.part_area(catalog), supplies[s.supply].area));
        kinds.sort_unstable();
        kinds.dedup();
        let amount =
            |supply: usize| if supplies[supply].is_roll() { area / usual / supplies[supply].area } else { 1.0 };
        let mut affordable: Vec<usize> = (0..spare.len()).filter(|&supply| spare[supply] > 0).collect();
        affordable.retain(|&supply| supplies[supply].price * amount(supply) < refund);
        affordable.truncate(MOST_SUPPLIES);
        for added in multisets(&affordable, &spare) {
            let saving = refund - added.iter().map(|&supply| supplies[supply].price * amount(supply)).sum::<f64>();
            let new_room: f64 = added.iter().map(|&supply| supplies[supply].area * amount(supply)).sum();
            let holds = |&kind: &usize| added.iter().any(|&supply| catalog.may_hold(supplies[supply].room, kind));
            if saving > 1e-9 * refund && (added.is_empty() || kinds.iter().all(holds)) {
                let load = (area / new_room).min((area + held) / (new_room + room));
                changes.push(Change { dropped: dropped.clone(), added, saving, load });
            }
        }
    }
    changes
}

/// The few emptiest sheets together, and the emptiest of each supply alone and with the emptiest of all.
fn droppable(nest: &Nest, catalog: &Catalog<'_>) -> Vec<Vec<usize>> {
    let mut order: Vec<usize> = (0..nest.sheets.len()).collect();
    order.sort_by(|&a, &b| nest.sheets[a].density(catalog).total_cmp(&nest.sheets[b].density(catalog)));
    let mut sets: Vec<Vec<usize>> = (1..=order.len().min(MOST_SHEETS)).map(|count| order[..count].to_vec()).collect();
    let mut seen = vec![false; catalog.supplies.len()];
    let others = order[1..].iter().filter(|&&index| !std::mem::replace(&mut seen[nest.sheets[index].supply], true));
    sets.extend(others.take(MOST_SUPPLIES).flat_map(|&index| [vec![index], vec![index, order[0]]]));
    sets.iter_mut().for_each(|set| set.sort_unstable_by(|a, b| b.cmp(a)));
    sets
}

/// Each choice of up to [`MOST_SHEETS`] from `supplies` that `spare` allows, the empty one too.
fn multisets(supplies: &[usize], spare: &[usize]) -> Vec<Vec<usize>> {
    let mut sets = vec![Vec::new()];
    for &supply in supplies {
        for index in 0..sets.len() {
            let counts = 1..=spare[supply].min(MOST_SHEETS - sets[index].len());
            let longer: Vec<Vec<usize>> =
                counts.map(|count| [&sets[index][..], &vec![supply; count]].concat()).collect();
            sets.extend(longer);
        }
    }
    sets
}
