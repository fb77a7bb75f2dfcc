//! Changes to the sheets of a draft that are worth trying to fill.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Random;
use super::catalog::Catalog;
use super::draft::Draft;
use super::refill::{self, Batch};
use super::sheet::Sheet;
use super::tuning::{FURTHER_SHEET_CHANCE, MOST_BOUGHT, MOST_PROPOSALS, PROPOSALS_COMPARED};
use crate::Axis;
use crate::search::size::Ticks;

/// How often each exchange has been tried, by the supplies that it drops and those that it buys.
pub(super) type Attempts = HashMap<[Vec<usize>; 2], u32>;

/// Some sheets for others.
struct Exchange {
    /// Indices in the draft.
    dropped: Vec<usize>,
    /// Supplies.
    bought: Vec<usize>,
    gained_area: f64,
}

impl Exchange {
    fn supplies(&self, draft: &Draft) -> [Vec<usize>; 2] {
        let dropped = self.dropped.iter().map(|&index| draft.sheets[index].supply).collect();
        let mut supplies = [dropped, self.bought.clone()];
        supplies.iter_mut().for_each(|list| list.sort_unstable());
        supplies
    }
}

/// The draft on cheaper sheets, which have the area for all its blanks and a size for each. Some blanks are then
/// absent. It comes with the number of earlier `attempts` at those sheets, and counts as one more.
pub(super) fn cheaper(
    catalog: &Catalog<'_>,
    draft: &Draft,
    spare: &[u32],
    attempts: &mut Attempts,
    random: &mut Random,
) -> Option<(Draft, u32)> {
    let blanks = draft.all_blanks();
    let free = draft.room() - least_area(catalog, &blanks) * (1.0 - 1e-9);
    let has_sizes = |exchange: &Exchange| {
        let kept = (0..draft.sheets.len()).filter(|index| !exchange.dropped.contains(index));
        let mut supplies: Vec<usize> = kept.map(|index| draft.sheets[index].supply).collect();
        supplies.extend(&exchange.bought);
        supplies.sort_unstable();
        supplies.dedup();
        blanks.iter().all(|batch| supplies.iter().any(|&supply| catalog.takes(supply, batch.item)))
    };
    let mut lightest_first: Vec<usize> = (0..draft.sheets.len()).collect();
    lightest_first.sort_by(|&a, &b| draft.sheets[a].plan.value.total_cmp(&draft.sheets[b].plan.value));
    let proposals = (0..MOST_PROPOSALS).filter_map(|_| propose(catalog, draft, &lightest_first, spare, random));
    let feasible = proposals.filter(|exchange| free + exchange.gained_area >= 0.0 && has_sizes(exchange));
    let tried = |exchange: &Exchange| attempts.get(&exchange.supplies(draft)).copied().unwrap_or(0);
    let by_promise = |a: &Exchange, b: &Exchange| tried(b).cmp(&tried(a)).then(a.gained_area.total_cmp(&b.gained_area));
    let mut exchange = feasible.take(PROPOSALS_COMPARED).max_by(by_promise)?;
    let earlier = tried(&exchange);
    attempts.insert(exchange.supplies(draft), earlier + 1);

    let mut draft = draft.clone();
    exchange.dropped.sort_unstable();
    exchange.dropped.iter().rev().for_each(|&index| draft.drop_sheet(index));
    draft.sheets.extend(exchange.bought.iter().map(|&supply| Sheet::empty(catalog, supply, Axis::X)));
    Some((draft, earlier))
}

/// Drops the lightest sheets of random supplies, and buys others for as long as that still saves something.
fn propose(
    catalog: &Catalog<'_>,
    draft: &Draft,
    lightest_first: &[usize],
    spare: &[u32],
    random: &mut Random,
) -> Option<Exchange> {
    let supply_of = |index: usize| draft.sheets[index].supply;
    let mut dropped = Vec::new();
    while dropped.is_empty() || (spare.len() > 1 && random.random_bool(FURTHER_SHEET_CHANCE)) {
        let supply = supply_of(*lightest_first.choose(random)?);
        dropped.extend(lightest_first.iter().find(|&&index| supply_of(index) == supply && !dropped.contains(&index)));
    }
    let mut spare = spare.to_vec();
    dropped.iter().for_each(|&index| spare[supply_of(index)] = 0);
    let mut money = (1.0 - 1e-8) * dropped.iter().map(|&index| catalog.cost(supply_of(index))).sum::<f64>();
    let mut gained_area = -dropped.iter().map(|&index| draft.sheets[index].room.area()).sum::<f64>();
    if money <= 0.0 {
        return None;
    }
    let mut bought: Vec<usize> = Vec::new();
    // Sheets that cost next to nothing could be bought without end.
    while gained_area < catalog.tiles.sheet.area() && bought.len() < MOST_BOUGHT {
        let affordable: Vec<usize> = (0..spare.len()).filter(|&it| spare[it] > 0 && catalog.cost(it) < money).collect();
        let Some(&supply) = affordable.choose(random) else { break };
        spare[supply] -= 1;
        money -= catalog.cost(supply);
        gained_area += catalog.rooms[supply].area();
        bought.push(supply);
    }
    Some(Exchange { dropped, bought, gained_area })
}

/// The draft with so much less room on its lightest sheet along `axis` that the offcut grows by at least `gain`.
pub(super) fn shorter(catalog: &Catalog<'_>, draft: &Draft, axis: Axis, gain: f64) -> Option<Draft> {
    let offcut = draft.offcut(catalog);
    let all_free = draft.room() - least_area(catalog, &draft.all_blanks());
    let mut draft = draft.clone();
    let sheet = draft.sheets.iter_mut().max_by(|a, b| a.free_area().total_cmp(&b.free_area()))?;
    let freed = ((offcut + gain) / sheet.room[axis.other()] as f64).ceil() as Ticks;
    let length = sheet.room[axis].checked_sub(freed).filter(|_| offcut + gain <= all_free)?;
    refill::unload(&sheet.plan, &mut draft.absent);
    refill::merge(&mut draft.absent);
    let room = sheet.room.with(axis, length);
    *sheet = Sheet { room, keeps_offcut: true, ..Sheet::empty(catalog, sheet.supply, axis) };
    Some(draft)
}

/// No layout of the `blanks` takes less room.
fn least_area(catalog: &Catalog<'_>, blanks: &[Batch]) -> f64 {
    blanks.iter().map(|batch| catalog.least_area(batch.item) * f64::from(batch.count)).sum()
}
