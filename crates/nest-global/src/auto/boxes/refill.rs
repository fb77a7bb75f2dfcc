//! Fills sheets with the rectangles that are worth most.

use nest_geom::Point;
use rand::RngExt;
use rand::seq::index::sample;

use super::packer::{BoxPacking, Packer};
use super::sequence::Sequence;
use super::skyline::{Entry, Spot, Style};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::bodies::ids::{ByItem, ItemId};
use crate::auto::bodies::packing::Packing;
use crate::auto::phase::Phase;
use crate::auto::solution::take_off;
use crate::search::random::Random;

/// Fills an empty packing from `waiting` at once, with a preference for the parts that come first in it.
pub(crate) fn fill(packing: &mut Packing, waiting: &mut Vec<ItemId>, catalog: &Catalog<'_>, stop: &dyn Fn() -> bool) {
    let top = waiting.iter().map(|&item| catalog.items[item].priority).max().unwrap_or(0);
    // Large parts are the hard ones to place later.
    let worth = catalog
        .parts()
        .iter()
        .map(|item| item.worth * item.area.powf(0.2) * if item.priority < top { 1e-6 } else { 1.0 });
    let mut packer = Packer::new(catalog, worth.collect());
    let end = |packed: &BoxPacking| {
        let ends = packed
            .spots
            .iter()
            .map(|spot| spot.corner.x + packed.sequence.entries[spot.entry].size_at(spot.is_turned).x);
        ends.fold(0.0, f64::max)
    };
    let merit = |packed: &BoxPacking| packed.worth * (1.0 + 1e-7 * catalog.unit / (catalog.unit + end(packed)));
    let share = (packing.room.area() / catalog.area_of(waiting.iter().copied())).min(1.0);
    let is_enough = |steps: u64| steps as f64 > share * tuning::FIRST_PACKING_STEPS || stop();
    let packed = packer.best_of_usual(packer.entries(waiting), packing.room.size(), &merit, &is_enough);
    packing.set_parts(packer.bodies(&packed, 0));
    take_off(waiting, catalog.tally(packing.items()), 1);
}

/// Makes `packings` hold more `worth`, by item, with parts from `waiting`, which gets those that they give up.
/// A part of infinite worth is never left out. Returns the steps made.
pub(crate) fn refill(
    packings: &mut [Packing],
    waiting: &mut Vec<ItemId>,
    worth: &ByItem<f64>,
    catalog: &Catalog<'_>,
    random: &mut Random,
    phase: &Phase<'_>,
) -> u64 {
    let mut all = catalog.tally(packings.iter().flat_map(Packing::items).chain(waiting.iter().copied()));
    let finite = all.keys().filter(|&item| worth[item].is_finite()).map(|item| worth[item] * all[item] as f64);
    let more_than_all = 2.0 * finite.sum::<f64>();
    let mut packer = Packer::new(catalog, worth.iter().map(|worth| worth.min(more_than_all)).collect());
    match packings {
        [packing] => refill_one(packing, &all, &mut packer, random, phase),
        _ => refill_several(packings, waiting, &mut packer, random, phase),
    }
    packings.iter().flat_map(Packing::items).for_each(|item| all[item] -= 1);
    *waiting = spell_out(all);
    packer.steps()
}

/// Climbs from one sorted sequence of `all` parts after another.
fn refill_one(
    packing: &mut Packing,
    all: &ByItem<usize>,
    packer: &mut Packer<'_>,
    random: &mut Random,
    phase: &Phase<'_>,
) {
    let room = packing.room.size();
    let stop = |steps| phase.spent(steps) >= 1.0;
    let most = |item: ItemId| all[item].min((packing.room.area() / packer.catalog.items[item].footprint) as usize + 1);
    let entries: Vec<Entry> =
        all.keys().filter(|&item| all[item] > 0).map(|item| packer.entry(item, most(item))).collect();
    let mut most_worth: f64 = packing.items().map(|item| packer.worth[item]).sum();
    while !stop(packer.steps()) {
        let mut packed = packer.at_random(&entries, room, random.random_bool(tuning::SEEKING_WITH_WASTE), random);
        let patience = tuning::CHOOSING_PATIENCE * (entries.len() + 4) * (packed.spots.len().min(50) + 4);
        packer.climb(&mut packed, &[room], patience, random, &stop);
        if packed.worth > most_worth * (1.0 + 1e-12) {
            most_worth = packed.worth;
            packing.set_parts(packer.bodies(&packed, 0));
        }
        if packed.holds_all() {
            break;
        }
    }
}

/// One sheet's parts, and a sequence that packs them much as they lie.
struct Load {
    bodies: Vec<Body>,
    sequence: Sequence,
}

impl Load {
    fn of_packing(packing: &Packing, packer: &Packer<'_>) -> Self {
        let mut bodies = packing.parts().to_vec();
        bodies.sort_by(|a, b| a.bounds().min.x.total_cmp(&b.bounds().min.x));
        let entries = bodies.iter().map(|body| {
            let entry = packer.entry(body.item, 1);
            let is_turned = (body.extent.size().x - entry.size.y).abs() < (body.extent.size().x - entry.size.x).abs();
            Entry { prefers_turned: entry.may_turn && is_turned, ..entry }
        });
        Self { sequence: Sequence { entries: entries.collect(), style: Style::default() }, bodies }
    }

    fn of_boxes(packed: &BoxPacking, room: usize, packer: &Packer<'_>) -> Self {
        let entry =
            |spot: &Spot| Entry { count: 1, prefers_turned: spot.is_turned, ..packed.sequence.entries[spot.entry] };
        let entries = packed.spots_in(room).iter().map(entry).collect();
        Self { bodies: packer.bodies(packed, room), sequence: Sequence { entries, style: packed.sequence.style } }
    }
}

/// Packs one or two sheets anew at a time. Parts gain weight while they wait, so that the hard ones get in.
fn refill_several(
    packings: &mut [Packing],
    waiting: &[ItemId],
    packer: &mut Packer<'_>,
    random: &mut Random,
    phase: &Phase<'_>,
) {
    let worth = packer.worth.clone();
    let stop = |steps| phase.spent(steps) >= 1.0;
    let mut loads: Vec<Load> = packings.iter().map(|packing| Load::of_packing(packing, packer)).collect();
    let mut waiting = waiting.to_vec();
    let missing = |waiting: &[ItemId]| waiting.iter().map(|&item| worth[item]).sum::<f64>();
    let mut least_missing = missing(&waiting);
    while !waiting.is_empty() && !stop(packer.steps()) {
        let count = 1 + usize::from(random.random_bool(tuning::PAIR_SHARE));
        let chosen = sample(random, loads.len(), count).into_vec();
        let rooms: Vec<Point> = chosen.iter().map(|&index| packings[index].room.size()).collect();
        let offered = sample(random, waiting.len(), waiting.len().min(tuning::OFFERED_BOXES)).into_vec();
        let mut packed = BoxPacking::default();
        let sequence = &mut packed.sequence;
        sequence.style = loads[chosen[0]].sequence.style;
        sequence.entries.extend(chosen.iter().flat_map(|&index| &loads[index].sequence.entries));
        let held = sequence.entries.len();
        let held_worth = sequence.entries.iter().map(|entry| packer.worth[entry.item]).sum::<f64>();
        sequence.entries.extend(offered.iter().map(|&index| packer.entry(waiting[index], 1)));
        if random.random_bool(tuning::RESORTING_SHARE) {
            sequence.style = Style { grows_along_y: random.random(), seeks_fits: random.random() };
            sequence.sort(|entry| packer.worth[entry.item] * (1.0 + random.random::<f64>()));
        } else {
            sequence.entries[random.random_range(0..=held)..=held].rotate_right(1);
        }
        packer.pack(&mut packed, &rooms);
        let patience = tuning::GROUP_PATIENCE * packed.sequence.entries.len();
        packer.climb(&mut packed, &rooms, patience, random, &stop);
        if packed.worth >= held_worth * (1.0 - 1e-12) {
            for (room, &index) in chosen.iter().enumerate() {
                let old = std::mem::replace(&mut loads[index], Load::of_boxes(&packed, room, packer));
                waiting.extend(old.bodies.iter().map(|body| body.item));
            }
            for body in chosen.iter().flat_map(|&index| &loads[index].bodies) {
                if let Some(index) = waiting.iter().rposition(|&item| item == body.item) {
                    waiting.swap_remove(index);
                }
            }
            if waiting.is_empty() || missing(&waiting) < least_missing {
                least_missing = missing(&waiting);
                for (packing, load) in packings.iter_mut().zip(&loads) {
                    packing.set_parts(load.bodies.iter().copied());
                }
            }
        }
        if let Some(&item) = waiting.get(random.random_range(0..waiting.len().max(1))) {
            packer.worth[item] += tuning::WEIGHT_GROWTH * worth[item];
        }
    }
}
