//! A first layout: first fit on sheet after sheet, each of the stock that it uses most cheaply.

use crate::auto::nest::{Nest, Sheet, sort_for_placing};
use crate::auto::tuning;
use crate::auto::workshop::Workshop;

/// Places unplaced parts on the sheets in use, and then on new ones.
pub(crate) fn construct(nest: &mut Nest, shop: &mut Workshop<'_>, stop: &dyn Fn() -> bool) {
    top_up(nest, shop, stop);
    let mut spare = nest.spare(shop.catalog);
    while !nest.unplaced.is_empty()
        && !stop()
        && let Some((sheet, left)) = next_sheet(&nest.unplaced, &mut spare, shop, stop)
    {
        spare[sheet.supply] -= 1;
        nest.unplaced = left;
        nest.add(sheet);
    }
}

/// Places unplaced parts on the sheets in use.
pub(crate) fn top_up(nest: &mut Nest, shop: &mut Workshop<'_>, stop: &dyn Fn() -> bool) {
    sort_for_placing(shop.catalog, &mut nest.unplaced);
    for sheet in &mut nest.sheets {
        add_to(sheet, &mut nest.unplaced, shop, stop);
    }
}

fn add_to(sheet: &mut Sheet, waiting: &mut Vec<usize>, shop: &mut Workshop<'_>, stop: &dyn Fn() -> bool) {
    shop.scene.clone_from(&sheet.scene);
    if sheet.is_roll() {
        shop.fill_roll(waiting, stop)
    } else {
        shop.first_fit(waiting, stop)
    }
    sheet.scene.clone_from(&shop.scene);
}

/// The best new sheet, and the parts that it leaves. A supply that takes none of `waiting` is struck off `spare`.
fn next_sheet(
    waiting: &[usize],
    spare: &mut [usize],
    shop: &mut Workshop<'_>,
    stop: &dyn Fn() -> bool,
) -> Option<(Sheet, Vec<usize>)> {
    let catalog = shop.catalog;
    let mut candidates: Vec<usize> = (0..spare.len()).filter(|&supply| spare[supply] > 0).collect();
    let holds = |supply: usize, kind: usize| catalog.may_hold(catalog.supplies[supply].room, kind);
    // Stock that the largest part needs comes first, so that smaller parts can fill it up.
    let leader = *waiting.iter().find(|&&kind| candidates.iter().any(|&supply| holds(supply, kind)))?;
    candidates.sort_by_key(|&supply| !holds(supply, leader));
    let can_buy_more = catalog.supplies.iter().any(|supply| !supply.is_counted || supply.is_roll());
    let (mut best, mut tried) = (None::<(f64, Sheet, Vec<usize>)>, 0);
    for index in candidates {
        let supply = &catalog.supplies[index];
        if best.is_some() && (tried == tuning::TRIED_SUPPLIES || supply.is_roll() || !holds(index, leader)) {
            break;
        }
        let (mut sheet, mut left) = (Sheet::new(catalog, index), waiting.to_vec());
        add_to(&mut sheet, &mut left, shop, stop);
        if sheet.scene.movable == 0 {
            spare[index] = 0;
            continue;
        }
        // Remnants are used up before new stock is bought.
        if tried == 0 && supply.is_counted && can_buy_more {
            return Some((sheet, left));
        }
        let rate = sheet.price(catalog) / sheet.scene.part_area(catalog);
        if best.as_ref().is_none_or(|(least, ..)| rate < tuning::SUPPLY_HANDICAP * least) {
            best = Some((rate, sheet, left));
        }
        tried += 1;
    }
    best.map(|(_, sheet, left)| (sheet, left))
}
