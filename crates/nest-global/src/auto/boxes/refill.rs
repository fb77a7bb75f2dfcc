//! Fills sheets with the rectangles that are worth most.

use nest_geom::Point;
use rand::RngExt;
use rand::seq::index::sample;

use super::packer::{Packer, Packing};
use super::sequence::Sequence;
use super::skyline::{Entry, Spot, Style};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::bodies::scene::Scene;
use crate::auto::nest::take_off;
use crate::auto::stage::Stage;
use crate::random::Random;

/// Fills an empty scene from `waiting` at once, with a preference for the parts that come first in it.
pub(crate) fn fill(scene: &mut Scene, waiting: &mut Vec<usize>, catalog: &Catalog<'_>, stop: &dyn Fn() -> bool) {
    let top = waiting.iter().map(|&kind| catalog.kinds[kind].priority).max().unwrap_or(0);
    // Large parts are the hard ones to place later.
    let worth = catalog
        .parts()
        .iter()
        .map(|kind| kind.worth * kind.area.powf(0.2) * if kind.priority < top { 1e-6 } else { 1.0 });
    let mut packer = Packer::new(catalog, worth.collect());
    let end = |packing: &Packing| {
        let ends = packing
            .spots
            .iter()
            .map(|spot| spot.corner.x + packing.sequence.entries[spot.entry].size_at(spot.is_turned).x);
        ends.fold(0.0, f64::max)
    };
    let merit = |packing: &Packing| packing.worth * (1.0 + 1e-7 * catalog.unit / (catalog.unit + end(packing)));
    let share = (scene.room.area() / catalog.area_of(waiting.iter().copied())).min(1.0);
    let is_enough = |steps: u64| steps as f64 > share * tuning::FIRST_PACKING_STEPS || stop();
    let packing = packer.best_of_usual(packer.entries(waiting), scene.room.size(), &merit, &is_enough);
    scene.set_parts(packer.bodies(&packing, 0));
    take_off(waiting, catalog.tally(scene.kinds()), 1);
}

/// Makes `scenes` hold more `worth`, by kind, with parts from `waiting`, which gets those that they give up.
/// A part of infinite worth is never left out. Returns the steps made.
pub(crate) fn refill(
    scenes: &mut [Scene],
    waiting: &mut Vec<usize>,
    worth: &[f64],
    catalog: &Catalog<'_>,
    random: &mut Random,
    stage: &Stage<'_>,
) -> u64 {
    let mut all = catalog.tally(scenes.iter().flat_map(Scene::kinds).chain(waiting.iter().copied()));
    let finite = (0..all.len()).filter(|&kind| worth[kind].is_finite()).map(|kind| worth[kind] * all[kind] as f64);
    let more_than_all = 2.0 * finite.sum::<f64>();
    let mut packer = Packer::new(catalog, worth.iter().map(|worth| worth.min(more_than_all)).collect());
    match scenes {
        [scene] => refill_one(scene, &all, &mut packer, random, stage),
        _ => refill_several(scenes, waiting, &mut packer, random, stage),
    }
    scenes.iter().flat_map(Scene::kinds).for_each(|kind| all[kind] -= 1);
    *waiting = spell_out(all);
    packer.steps()
}

/// Climbs from one sorted sequence of `all` parts after another.
fn refill_one(scene: &mut Scene, all: &[usize], packer: &mut Packer<'_>, random: &mut Random, stage: &Stage<'_>) {
    let (room, stop) = (scene.room.size(), |steps| stage.spent(steps) >= 1.0);
    let most = |kind: usize| all[kind].min((scene.room.area() / packer.catalog.kinds[kind].footprint) as usize + 1);
    let entries: Vec<Entry> =
        (0..all.len()).filter(|&kind| all[kind] > 0).map(|kind| packer.entry(kind, most(kind))).collect();
    let mut most_worth: f64 = scene.kinds().map(|kind| packer.worth[kind]).sum();
    while !stop(packer.steps()) {
        let mut packing = packer.at_random(&entries, room, random.random_bool(tuning::SEEKING_WITH_WASTE), random);
        let patience = tuning::CHOOSING_PATIENCE * (entries.len() + 4) * (packing.spots.len().min(50) + 4);
        packer.climb(&mut packing, &[room], patience, random, &stop);
        if packing.worth > most_worth * (1.0 + 1e-12) {
            most_worth = packing.worth;
            scene.set_parts(packer.bodies(&packing, 0));
        }
        if packing.holds_all() {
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
    fn of_scene(scene: &Scene, packer: &Packer<'_>) -> Self {
        let mut bodies = scene.parts().to_vec();
        bodies.sort_by(|a, b| a.bounds().min.x.total_cmp(&b.bounds().min.x));
        let entries = bodies.iter().map(|body| {
            let entry = packer.entry(body.kind, 1);
            let is_turned = (body.extent.size().x - entry.size.y).abs() < (body.extent.size().x - entry.size.x).abs();
            Entry { prefers_turned: entry.may_turn && is_turned, ..entry }
        });
        Self { sequence: Sequence { entries: entries.collect(), style: Style::default() }, bodies }
    }

    fn of_packing(packing: &Packing, room: usize, packer: &Packer<'_>) -> Self {
        let entry =
            |spot: &Spot| Entry { count: 1, prefers_turned: spot.is_turned, ..packing.sequence.entries[spot.entry] };
        let entries = packing.spots_in(room).iter().map(entry).collect();
        Self { bodies: packer.bodies(packing, room), sequence: Sequence { entries, style: packing.sequence.style } }
    }
}

/// Packs one or two sheets anew at a time. Parts gain weight while they wait, so that the hard ones get in.
fn refill_several(
    scenes: &mut [Scene],
    waiting: &[usize],
    packer: &mut Packer<'_>,
    random: &mut Random,
    stage: &Stage<'_>,
) {
    let (worth, stop) = (packer.worth.clone(), |steps| stage.spent(steps) >= 1.0);
    let mut loads: Vec<Load> = scenes.iter().map(|scene| Load::of_scene(scene, packer)).collect();
    let mut waiting = waiting.to_vec();
    let missing = |waiting: &[usize]| waiting.iter().map(|&kind| worth[kind]).sum::<f64>();
    let mut least_missing = missing(&waiting);
    while !waiting.is_empty() && !stop(packer.steps()) {
        let count = 1 + usize::from(random.random_bool(tuning::PAIR_SHARE));
        let chosen = sample(random, loads.len(), count).into_vec();
        let rooms: Vec<Point> = chosen.iter().map(|&index| scenes[index].room.size()).collect();
        let offered = sample(random, waiting.len(), waiting.len().min(tuning::OFFERED_BOXES)).into_vec();
        let mut packing = Packing::default();
        let sequence = &mut packing.sequence;
        sequence.style = loads[chosen[0]].sequence.style;
        sequence.entries.extend(chosen.iter().flat_map(|&index| &loads[index].sequence.entries));
        let (held, held_worth) =
            (sequence.entries.len(), sequence.entries.iter().map(|entry| packer.worth[entry.kind]).sum::<f64>());
        sequence.entries.extend(offered.iter().map(|&index| packer.entry(waiting[index], 1)));
        if random.random_bool(tuning::RESORTING_SHARE) {
            sequence.style = Style { grows_along_y: random.random(), seeks_fits: random.random() };
            sequence.sort(|entry| packer.worth[entry.kind] * (1.0 + random.random::<f64>()));
        } else {
            sequence.entries[random.random_range(0..=held)..=held].rotate_right(1);
        }
        packer.pack(&mut packing, &rooms);
        let patience = tuning::GROUP_PATIENCE * packing.sequence.entries.len();
        packer.climb(&mut packing, &rooms, patience, random, &stop);
        if packing.worth >= held_worth * (1.0 - 1e-12) {
            for (room, &index) in chosen.iter().enumerate() {
                let old = std::mem::replace(&mut loads[index], Load::of_packing(&packing, room, packer));
                waiting.extend(old.bodies.iter().map(|body| body.kind));
            }
            for body in chosen.iter().flat_map(|&index| &loads[index].bodies) {
                waiting.iter().rposition(|&kind| kind == body.kind).map(|index| waiting.swap_remove(index));
            }
            if waiting.is_empty() || missing(&waiting) < least_missing {
                least_missing = missing(&waiting);
                scenes.iter_mut().zip(&loads).for_each(|(scene, load)| scene.set_parts(load.bodies.iter().copied()));
            }
        }
        if let Some(&kind) = waiting.get(random.random_range(0..waiting.len().max(1))) {
            packer.worth[kind] += tuning::WEIGHT_GROWTH * worth[kind];
        }
    }
}
