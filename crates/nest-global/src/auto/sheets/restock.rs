//! Puts the parts of a few sheets on a cheaper set of stock.

use nest_geom::Rect;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::change::{Change, Source};
use super::fill::fill;
use super::moves::Filler;
use super::tuning;
use super::worth::Worth;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ItemId, SupplyId};
use crate::auto::phase::Phase;
use crate::auto::solution::{SheetPattern, Solution, sort_for_placing};
use crate::auto::start::construct::{Heuristic, add_to};
use crate::auto::worker::Worker;
use crate::search::random::Random;

/// The most sheets that one offer drops, and the most that it adds.
const MOST_SHEETS: usize = 3;
/// An offer is the likeliest of this many random ones.
const DRAWS: usize = 200;
/// The share of what is left of the refund that a roll may cost. Shortening it gains the rest.
const ROLL_SHARE: f64 = 0.995;

/// Cheaper stock that has the area for the parts of some sheets.
pub(super) struct Offer {
    /// Indices of the solution's sheets. One repeat of each goes.
    dropped: Vec<usize>,
    /// Supplies, each with the length that may be used of it.
    added: Vec<(SupplyId, f64)>,
}

/// A random offer, rather one that leaves room and saves much. `None` if none was drawn that could work.
pub(super) fn offer(solution: &Solution, catalog: &Catalog<'_>, random: &mut Random) -> Option<Offer> {
    if catalog.supplies.len() < 2 || solution.sheets.is_empty() {
        return None;
    }
    let usual = solution.usual_density(catalog);
    let offers = (0..DRAWS).filter_map(|_| {
        let (offer, load, saving) = Offer::draw(solution, catalog, random)?;
        Some(((load - usual).max(0.0) - 0.2 * saving + 0.1 * random.random::<f64>(), offer))
    });
    offers.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, offer)| offer)
}

impl Offer {
    /// With the density that it needs, and the share of the price that it saves.
    fn draw(solution: &Solution, catalog: &Catalog<'_>, random: &mut Random) -> Option<(Self, f64, f64)> {
        let supplies = &catalog.supplies;
        let towards_the_last = |random: &mut Random| {
            solution.sheets.len() - 1 - (solution.sheets.len() as f64 * random.random::<f64>().powi(3)) as usize
        };
        let dropped: Vec<usize> = (0..random.random_range(1..=MOST_SHEETS)).map(|_| towards_the_last(random)).collect();
        let old = || dropped.iter().map(|&index| &solution.sheets[index]);
        let is_on_hand =
            |&index: &usize| dropped.iter().filter(|&&other| other == index).count() <= solution.sheets[index].repeats;
        if !dropped.iter().all(is_on_hand)
            || old().map(|sheet| sheet.packing.movable).sum::<usize>() > tuning::MOST_ON_A_SHEET
        {
            return None;
        }
        let mut spare = solution.spare();
        for sheet in old() {
            spare[sheet.supply] += 1;
        }
        let refund: f64 = old().map(|sheet| sheet.price(catalog)).sum();
        let mut added = Vec::new();
        let mut left = refund * (1.0 - 1e-9);
        for _ in 0..random.random_range(1..=MOST_SHEETS) {
            let is_affordable = |&index: &SupplyId| spare[index] > 0 && supplies[index].price(0.0) < left;
            let affordable: Vec<SupplyId> = spare.keys().filter(is_affordable).collect();
            let Some(&index) = affordable.choose(random) else { break };
            let supply = &supplies[index];
            let length = match supply.is_roll() {
                true => supply.bay.pinned_reach.x + ROLL_SHARE * left / supply.bay.price,
                false => supply.room.max.x,
            };
            spare[index] -= 1;
            left -= supply.price(length);
            added.push((index, length));
        }
        let room: f64 = added.iter().map(|&(index, length)| supplies[index].area(length)).sum();
        let load = catalog.area_of(old().flat_map(SheetPattern::items)) / room;
        let offer = Self { dropped: dropped.clone(), added };
        let holds = |item: ItemId| offer.rooms(catalog).any(|room| catalog.may_hold(room, item));
        let may_work = load <= 1.0 + 1e-9 && room.is_finite() && old().flat_map(SheetPattern::items).all(holds);
        may_work.then(|| (offer, load, left / refund))
    }

    fn rooms<'s>(&'s self, catalog: &'s Catalog<'_>) -> impl Iterator<Item = Rect> + 's {
        self.added.iter().map(|&(supply, length)| {
            let mut room = catalog.supplies[supply].room;
            room.max.x = length;
            room
        })
    }

    pub fn run(self, solution: &Solution, worker: &mut Worker<'_>, phase: &Phase<'_>) -> (Change, u64) {
        let catalog = worker.catalog;
        let mut old: Vec<&SheetPattern> = self.dropped.iter().map(|&index| &solution.sheets[index]).collect();
        let refund: f64 = old.iter().map(|sheet| sheet.price(catalog)).sum();
        let mut sheets = Vec::new();
        let mut waiting = Vec::new();
        for (&(supply, _), room) in self.added.iter().zip(self.rooms(catalog)) {
            let mut sheet = SheetPattern::new(catalog, supply);
            sheet.packing.room = room;
            take_over(&mut sheet, &mut old, &mut waiting, catalog);
            sheets.push(sheet);
        }
        waiting.extend(old.into_iter().flat_map(SheetPattern::items));
        sort_for_placing(catalog, &mut waiting);
        for sheet in sheets.iter_mut() {
            add_to(sheet, &mut waiting, Heuristic::default(), worker, &|| phase.is_run_over());
        }

        let filler = Filler::bandit(catalog).draw(&mut worker.random).unwrap_or(Filler::Admit);
        let worth = Worth::of_prices(catalog.parts().iter().map(|item| item.area));
        let steps = fill(filler, &mut sheets, &mut waiting, &worth, None, worker, phase);
        for sheet in sheets.iter_mut() {
            sheet.packing.room = catalog.supplies[sheet.supply].room;
        }
        sheets.retain(|sheet| sheet.packing.movable > 0);
        let saving = refund - sheets.iter().map(|sheet| sheet.price(catalog)).sum::<f64>();
        let area = catalog.area_of(sheets.iter().flat_map(SheetPattern::items));
        let gain = if waiting.is_empty() { area * saving / refund } else { f64::NEG_INFINITY };
        (Change { taken: self.dropped, sheets, times: 1, source: Source::Itself, gain }, steps)
    }
}

/// Gives the empty `sheet` the parts of one of the `old` that go into it as they lie, if they fill it well.
/// The rest of that one's parts go to `waiting`.
fn take_over(sheet: &mut SheetPattern, old: &mut Vec<&SheetPattern>, waiting: &mut Vec<ItemId>, catalog: &Catalog<'_>) {
    let room = sheet.packing.room.grown(0.3 * catalog.tolerance);
    let stays = |from: &SheetPattern, body: &Body| {
        (from.supply == sheet.supply || catalog.supplies[sheet.supply].is_plain()) && room.covers(&body.bounds())
    };
    let kept_area = |from: &SheetPattern| {
        catalog.area_of(from.packing.parts().iter().filter(|body| stays(from, body)).map(|body| body.item))
    };
    let best = (0..old.len()).max_by(|&a, &b| kept_area(old[a]).total_cmp(&kept_area(old[b])));
    let is_worth_it =
        |&index: &usize| kept_area(old[index]) > 0.8 * old[index].packing.part_area(catalog).min(0.8 * room.area());
    let Some(index) = best.filter(is_worth_it) else { return };
    let from = old.swap_remove(index);
    let (kept, rest): (Vec<Body>, Vec<Body>) = from.packing.parts().iter().partition(|body| stays(from, body));
    waiting.extend(rest.iter().map(|body| body.item));
    sheet.packing.set_parts(kept);
}
