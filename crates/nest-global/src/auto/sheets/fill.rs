//! Makes sheets hold more of the parts that wait.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::moves::Filler;
use super::tuning;
use super::worth::Worth;
use crate::auto::bodies::scene::Scene;
use crate::auto::merit::sort_by_merit;
use crate::auto::nest::{Sheet, sort_for_placing};
use crate::auto::stage::Stage;
use crate::auto::start::construct::{Recipe, add_to};
use crate::auto::workshop::Workshop;
use crate::auto::{boxes, joint};

/// Makes `sheets` hold more `worth`, with parts from `waiting`, which gets those that they give up. Returns the steps made.
pub(crate) fn fill(
    filler: Filler,
    sheets: &mut [Sheet],
    waiting: &mut Vec<usize>,
    worth: &Worth,
    shop: &mut Workshop<'_>,
    stage: &Stage<'_>,
) -> u64 {
    let catalog = shop.catalog;
    let mut priorities: Vec<i32> = waiting.iter().map(|&kind| worth.priority(kind)).collect();
    priorities.sort_unstable();
    priorities.dedup();
    let priority = if shop.random.random() { priorities.last() } else { priorities.choose(&mut shop.random) };
    let Some(&priority) = priority else { return 0 };

    let mut scenes: Vec<Scene> = sheets.iter().map(|sheet| sheet.scene.clone()).collect();
    let may_enter = |kind: usize| scenes.iter().any(|scene| catalog.may_hold(scene.room, kind));
    let mut offered: Vec<usize> =
        waiting.extract_if(.., |&mut kind| worth.priority(kind) == priority && may_enter(kind)).collect();
    let worths = worth.at(priority);
    let steps = if offered.is_empty() {
        0
    } else if filler == Filler::Repack && scenes.iter().all(|scene| scene.bodies.len() == scene.movable) {
        boxes::refill(&mut scenes, &mut offered, &worths, catalog, &mut shop.random, stage)
    } else {
        waiting.append(&mut hold_back(&mut offered, &worths, shop));
        joint::admit(&mut scenes, &mut offered, &worths, shop, stage)
    };
    waiting.append(&mut offered);
    sheets.iter_mut().zip(scenes).for_each(|(sheet, scene)| sheet.scene = scene);

    // Parts of lower priority have only been in the way, and may find room again.
    if waiting.iter().any(|&kind| worth.priority(kind) < priority) {
        sort_for_placing(catalog, waiting);
        sheets.iter_mut().for_each(|sheet| add_to(sheet, waiting, Recipe::default(), shop, &|| stage.is_run_over()));
    }
    steps
}

/// Leaves in `offered` a few parts, of as many kinds as it can and rather those worth most for their area. Returns the rest.
fn hold_back(offered: &mut Vec<usize>, worth: &[f64], shop: &mut Workshop<'_>) -> Vec<usize> {
    offered.shuffle(&mut shop.random);
    let mut seen = vec![0.0; worth.len()];
    sort_by_merit(offered, |&kind| {
        seen[kind] += 1.0;
        let rate = worth[kind] / shop.catalog.kinds[kind].area;
        rate * (1.0 + shop.random.random::<f64>()) / seen[kind]
    });
    offered.split_off(offered.len().min(tuning::OFFERED_PARTS))
}
