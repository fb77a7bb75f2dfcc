//! A first layout: sheet after sheet, each of the stock that it uses most cheaply, and as often as the order allows.

use crate::auto::bodies::catalog::Catalog;
use crate::auto::nest::{Nest, Sheet, sort_by_priority_and, sort_for_placing, take_off};
use crate::auto::workshop::Workshop;
use crate::auto::{boxes, tuning};

/// One of the ways to make a first layout.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Recipe {
    /// Whether empty, plain stock is filled by the rectangle packer, and not by first fit.
    pub packs_boxes: bool,
    /// Whether the parts that are worth most for their bulk come first, and not the bulkiest.
    pub by_worth: bool,
    /// A supply to use for as long as it takes any part.
    pub supply: Option<usize>,
}

/// Places unplaced parts on the sheets in use, and then on new ones.
pub(crate) fn construct(nest: &mut Nest, recipe: Recipe, shop: &mut Workshop<'_>, stop: &dyn Fn() -> bool) {
    let catalog = shop.catalog;
    match recipe.by_worth {
        true => {
            sort_by_priority_and(catalog, &mut nest.unplaced, |kind| catalog.kinds[kind].worth / catalog.bulk(kind))
        }
        false => sort_for_placing(catalog, &mut nest.unplaced),
    }
    for sheet in &mut nest.sheets {
        top_up(sheet, &mut nest.unplaced, shop, stop);
    }
    let mut spare = nest.spare();
    while !nest.unplaced.is_empty()
        && !stop()
        && let Some((mut sheet, left)) = next_sheet(&nest.unplaced, &mut spare, recipe, shop, stop)
    {
        nest.unplaced = left;
        let most = spare[sheet.supply];
        repeat(&mut sheet, most, &mut nest.unplaced, catalog);
        spare[sheet.supply] -= sheet.repeats;
        nest.add(sheet);
    }
}

/// Adds to `sheet` what it can of `waiting`, in that order.
pub(crate) fn add_to(
    sheet: &mut Sheet,
    waiting: &mut Vec<usize>,
    recipe: Recipe,
    shop: &mut Workshop<'_>,
    stop: &dyn Fn() -> bool,
) {
    if waiting.is_empty() {
        return;
    }
    if recipe.packs_boxes && sheet.scene.bodies.is_empty() {
        return boxes::fill(&mut sheet.scene, waiting, shop.catalog, stop);
    }
    shop.scene.clone_from(&sheet.scene);
    if sheet.is_roll() {
        shop.fill_roll(waiting, stop)
    } else {
        shop.first_fit(waiting, stop)
    }
    sheet.scene.clone_from(&shop.scene);
}

/// Adds to each repeat of `sheet` what it can of `waiting`, in that order.
fn top_up(sheet: &mut Sheet, waiting: &mut Vec<usize>, shop: &mut Workshop<'_>, stop: &dyn Fn() -> bool) {
    let (catalog, held) = (shop.catalog, sheet.scene.movable);
    let mut offered = waiting.chunk_by(usize::eq).flat_map(|run| &run[..run.len() / sheet.repeats]).copied().collect();
    add_to(sheet, &mut offered, Recipe::default(), shop, stop);
    let added = catalog.tally(sheet.kinds().skip(held));
    take_off(waiting, added, sheet.repeats);
}

/// Repeats `sheet` up to `most` times in all, for as long as `waiting` has its parts.
fn repeat(sheet: &mut Sheet, most: usize, waiting: &mut Vec<usize>, catalog: &Catalog<'_>) {
    let (needed, available) = (catalog.tally(sheet.kinds()), catalog.tally(waiting.iter().copied()));
    let further = sheet.kinds().map(|kind| available[kind] / needed[kind]).fold(most - 1, usize::min);
    sheet.repeats += further;
    take_off(waiting, needed, further);
}

/// The best new sheet, and the parts that it leaves. A supply that takes none of `waiting` is struck off `spare`.
fn next_sheet(
    waiting: &[usize],
    spare: &mut [usize],
    recipe: Recipe,
    shop: &mut Workshop<'_>,
    stop: &dyn Fn() -> bool,
) -> Option<(Sheet, Vec<usize>)> {
    let catalog = shop.catalog;
    let mut candidates: Vec<usize> = (0..spare.len()).filter(|&supply| spare[supply] > 0).collect();
    let holds = |supply: usize, kind: usize| catalog.may_hold(catalog.supplies[supply].room, kind);
    let is_favoured = |supply: usize| catalog.supplies[supply].has_pins() || recipe.supply == Some(supply);
    // Stock that the largest part needs comes first, so that smaller parts can fill it up.
    let leader = *waiting.iter().find(|&&kind| candidates.iter().any(|&supply| holds(supply, kind)))?;
    candidates
        .sort_by_key(|&supply| (!catalog.supplies[supply].has_pins(), !holds(supply, leader), !is_favoured(supply)));
    let can_buy_more = catalog.supplies.iter().any(|supply| !supply.bay.is_counted || supply.is_roll());
    let (mut best, mut tried) = (None::<(f64, Sheet, Vec<usize>)>, 0);
    for index in candidates {
        let supply = &catalog.supplies[index];
        if best.is_some() && (tried == tuning::TRIED_SUPPLIES || supply.is_roll() || !holds(index, leader)) {
            break;
        }
        let (mut sheet, mut left) = (Sheet::new(catalog, index), waiting.to_vec());
        add_to(&mut sheet, &mut left, recipe, shop, stop);
        if sheet.scene.movable == 0 {
            spare[index] = 0;
            continue;
        }
        // Remnants are used up before new stock is bought.
        if tried == 0 && (is_favoured(index) || (supply.bay.is_counted && can_buy_more)) {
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
