//! A first layout: sheet after sheet, each of the stock that it uses most cheaply, and as often as the order allows.

use super::rolls::pack_roll;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BySupply, ItemId, SupplyId};
use crate::auto::solution::{SheetPattern, Solution, sort_by_priority_and, sort_for_placing, take_off};
use crate::auto::worker::Worker;
use crate::auto::{boxes, tuning};

/// One of the ways to make a first layout.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Heuristic {
    /// Whether empty, plain stock is filled by the rectangle packer, and not by first fit.
    pub packs_boxes: bool,
    /// Whether the parts that are worth most for their bulk come first, and not the bulkiest.
    pub by_worth: bool,
    /// A supply to use for as long as it takes any part.
    pub supply: Option<SupplyId>,
}

/// Places unplaced parts on the sheets in use, and then on new ones.
pub(crate) fn construct(
    solution: &mut Solution,
    heuristic: Heuristic,
    worker: &mut Worker<'_>,
    stop: &dyn Fn() -> bool,
) {
    let catalog = worker.catalog;
    match heuristic.by_worth {
        true => {
            sort_by_priority_and(catalog, &mut solution.unplaced, |item| catalog.items[item].worth / catalog.bulk(item))
        }
        false => sort_for_placing(catalog, &mut solution.unplaced),
    }
    for sheet in &mut solution.sheets {
        if worker.must_end(stop) {
            break;
        }
        top_up(sheet, &mut solution.unplaced, worker, stop);
    }
    let mut spare = solution.spare();
    while !solution.unplaced.is_empty()
        && !stop()
        && let Some((mut sheet, left)) = next_sheet(&solution.unplaced, &mut spare, heuristic, worker, stop)
    {
        solution.unplaced = left;
        let most = spare[sheet.supply];
        repeat(&mut sheet, most, &mut solution.unplaced, catalog);
        spare[sheet.supply] -= sheet.repeats;
        solution.add(sheet);
    }
}

/// Adds to `sheet` what it can of `waiting`, in that order.
pub(crate) fn add_to(
    sheet: &mut SheetPattern,
    waiting: &mut Vec<ItemId>,
    heuristic: Heuristic,
    worker: &mut Worker<'_>,
    stop: &dyn Fn() -> bool,
) {
    if waiting.is_empty() {
        return;
    }
    if heuristic.packs_boxes && sheet.packing.bodies.is_empty() {
        let pack = if sheet.is_roll() { pack_roll } else { boxes::fill };
        return pack(&mut sheet.packing, waiting, worker.catalog, stop);
    }
    worker.packing.clone_from(&sheet.packing);
    if sheet.is_roll() {
        worker.fill_roll(waiting, stop)
    } else {
        worker.first_fit(waiting, stop)
    }
    sheet.packing.clone_from(&worker.packing);
}

/// Adds to each repeat of `sheet` what it can of `waiting`, in that order.
fn top_up(sheet: &mut SheetPattern, waiting: &mut Vec<ItemId>, worker: &mut Worker<'_>, stop: &dyn Fn() -> bool) {
    let catalog = worker.catalog;
    let held = sheet.packing.movable;
    let mut offered = waiting.chunk_by(ItemId::eq).flat_map(|run| &run[..run.len() / sheet.repeats]).copied().collect();
    add_to(sheet, &mut offered, Heuristic::default(), worker, stop);
    let added = catalog.tally(sheet.items().skip(held));
    take_off(waiting, added, sheet.repeats);
}

/// Repeats `sheet` up to `most` times in all, for as long as `waiting` has its parts.
fn repeat(sheet: &mut SheetPattern, most: usize, waiting: &mut Vec<ItemId>, catalog: &Catalog<'_>) {
    let needed = catalog.tally(sheet.items());
    let available = catalog.tally(waiting.iter().copied());
    let further = sheet.items().map(|item| available[item] / needed[item]).fold(most - 1, usize::min);
    sheet.repeats += further;
    take_off(waiting, needed, further);
}

/// The best new sheet, and the parts that it leaves. A supply that takes none of `waiting` is struck off `spare`.
fn next_sheet(
    waiting: &[ItemId],
    spare: &mut BySupply<usize>,
    heuristic: Heuristic,
    worker: &mut Worker<'_>,
    stop: &dyn Fn() -> bool,
) -> Option<(SheetPattern, Vec<ItemId>)> {
    let catalog = worker.catalog;
    let mut candidates: Vec<SupplyId> = spare.keys().filter(|&supply| spare[supply] > 0).collect();
    let holds = |supply: SupplyId, item: ItemId| catalog.may_hold(catalog.supplies[supply].room, item);
    let is_favoured = |supply: SupplyId| catalog.supplies[supply].has_pins() || heuristic.supply == Some(supply);
    // Stock that the largest part needs comes first, so that smaller parts can fill it up.
    let leader = *waiting.iter().find(|&&item| candidates.iter().any(|&supply| holds(supply, item)))?;
    candidates
        .sort_by_key(|&supply| (!catalog.supplies[supply].has_pins(), !holds(supply, leader), !is_favoured(supply)));
    let can_buy_more = catalog.supplies.iter().any(|supply| !supply.bay.is_counted || supply.is_roll());
    let mut best = None::<(f64, SheetPattern, Vec<ItemId>)>;
    let mut tried = 0;
    for index in candidates {
        let supply = &catalog.supplies[index];
        if best.is_some() && (tried == tuning::TRIED_SUPPLIES || supply.is_roll() || !holds(index, leader)) {
            break;
        }
        let mut sheet = SheetPattern::new(catalog, index);
        let mut left = waiting.to_vec();
        add_to(&mut sheet, &mut left, heuristic, worker, stop);
        if sheet.packing.movable == 0 {
            spare[index] = 0;
            continue;
        }
        // Remnants are used up before new stock is bought.
        if tried == 0 && (is_favoured(index) || (supply.bay.is_counted && can_buy_more)) {
            return Some((sheet, left));
        }
        let rate = sheet.price(catalog) / sheet.packing.part_area(catalog);
        if best.as_ref().is_none_or(|(least, ..)| rate < tuning::SUPPLY_HANDICAP * least) {
            best = Some((rate, sheet, left));
        }
        tried += 1;
    }
    best.map(|(_, sheet, left)| (sheet, left))
}
