//! Makes sheets hold more of the parts that wait.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::moves::Filler;
use super::tuning;
use super::worth::Worth;
use crate::auto::bodies::ids::{ByItem, ItemId};
use crate::auto::bodies::packing::Packing;
use crate::auto::merit::sort_by_merit;
use crate::auto::phase::Phase;
use crate::auto::solution::{SheetPattern, sort_for_placing};
use crate::auto::start::construct::{Heuristic, add_to};
use crate::auto::worker::Worker;
use crate::auto::{boxes, joint};

/// Makes `sheets` hold more `worth`, with parts from `waiting`, which gets those that they give up.
/// `met` gets the valid sheets that are passed on the way. Returns the steps made.
pub(crate) fn fill(
    filler: Filler,
    sheets: &mut [SheetPattern],
    waiting: &mut Vec<ItemId>,
    worth: &Worth,
    met: Option<&mut Vec<Packing>>,
    worker: &mut Worker<'_>,
    phase: &Phase<'_>,
) -> u64 {
    let catalog = worker.catalog;
    let mut priorities: Vec<i32> = waiting.iter().map(|&item| worth.priority(item)).collect();
    priorities.sort_unstable();
    priorities.dedup();
    let priority = if worker.random.random() { priorities.last() } else { priorities.choose(&mut worker.random) };
    let Some(&priority) = priority else { return 0 };

    let mut packings: Vec<Packing> = sheets.iter().map(|sheet| sheet.packing.clone()).collect();
    let may_enter = |item: ItemId| packings.iter().any(|packing| catalog.may_hold(packing.room, item));
    let mut offered: Vec<ItemId> =
        waiting.extract_if(.., |&mut item| worth.priority(item) == priority && may_enter(item)).collect();
    let worths = worth.at(priority);
    let steps = if offered.is_empty() {
        0
    } else if filler == Filler::Repack && packings.iter().all(|packing| packing.bodies.len() == packing.movable) {
        boxes::refill(&mut packings, &mut offered, &worths, catalog, &mut worker.random, phase)
    } else {
        waiting.append(&mut hold_back(&mut offered, &worths, worker));
        joint::admit(&mut packings, &mut offered, &worths, met, worker, phase)
    };
    waiting.append(&mut offered);
    for (sheet, packing) in sheets.iter_mut().zip(packings) {
        sheet.packing = packing;
    }

    // Parts of lower priority have only been in the way, and may find room again.
    if waiting.iter().any(|&item| worth.priority(item) < priority) {
        sort_for_placing(catalog, waiting);
        for sheet in sheets.iter_mut() {
            add_to(sheet, waiting, Heuristic::default(), worker, &|| phase.is_run_over());
        }
    }
    steps
}

/// Leaves in `offered` a few parts, of as many items as it can and rather those worth most for their area. Returns the rest.
fn hold_back(offered: &mut Vec<ItemId>, worth: &ByItem<f64>, worker: &mut Worker<'_>) -> Vec<ItemId> {
    offered.shuffle(&mut worker.random);
    let mut seen = ByItem::from(vec![0.0; worth.len()]);
    sort_by_merit(offered, |&item| {
        seen[item] += 1.0;
        let rate = worth[item] / worker.catalog.items[item].area;
        rate * (1.0 + worker.random.random::<f64>()) / seen[item]
    });
    offered.split_off(offered.len().min(tuning::OFFERED_PARTS))
}
