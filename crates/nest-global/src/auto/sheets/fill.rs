//! Moves parts onto the earlier sheets: first those that have no place, then those of the last sheet.

use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::trade::Worth;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::nest::{Nest, Sheet, sort_for_placing};
use crate::auto::reporter::Reporter;
use crate::auto::stage::Stage;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;

/// Where the parts of a round come from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Unplaced,
    LastSheet,
}

/// Sheets that may take more, and the kinds to fill them with.
struct Round {
    sheets: Vec<usize>,
    waiting: Vec<usize>,
    source: Source,
}

impl Round {
    fn new(nest: &Nest, catalog: &Catalog<'_>, source: Source) -> Option<Self> {
        let (targets, waiting) = match source {
            Source::Unplaced => (&nest.sheets[..], nest.unplaced.clone()),
            Source::LastSheet => nest.sheets.split_last().map(|(last, rest)| (rest, last.kinds().collect()))?,
        };
        let has_room = |sheet: &Sheet| {
            let is_full = sheet.scene.part_area(catalog) >= sheet.scene.room.area() * (1.0 - 1e-5);
            let lowest = sheet.kinds().map(|kind| catalog.kinds[kind].priority).min();
            let outranks = |kind: usize| source == Source::Unplaced && Some(catalog.kinds[kind].priority) > lowest;
            let may_enter = |&kind: &usize| catalog.may_hold(sheet.scene.room, kind) && (!is_full || outranks(kind));
            !sheet.is_roll() && waiting.iter().any(may_enter)
        };
        let sheets: Vec<usize> = (0..targets.len()).filter(|&index| has_room(&targets[index])).collect();
        (!sheets.is_empty()).then_some(Self { sheets, waiting, source })
    }

    /// Gives each thread one sheet for a slice of `stage`, and returns the most steps that one made.
    fn run(mut self, nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>, turn: usize) -> u64 {
        let threads = shops.len();
        let worth = match nest.sheets.last().filter(|_| self.source == Source::LastSheet) {
            Some(last) => Worth::off_the_last_sheet(shops[0].catalog, &last.scene),
            None => Worth::by_priority(shops[0].catalog),
        };
        self.waiting.shuffle(&mut shops[0].random);
        // Threads on different sheets get different parts, so that all their results can be kept.
        let shares = if self.sheets.len() >= threads && self.waiting.len() >= 4 * threads { threads } else { 1 };
        let slice = stage.part(tuning::FILL_TURN * threads as f64 / self.sheets.len().max(4 * threads) as f64);
        let work = |(rank, shop): (usize, &mut Workshop<'_>)| {
            let index = self.sheets[(turn * threads + rank) % self.sheets.len()];
            let mut ours = self.waiting.iter().copied().skip(rank % shares).step_by(shares).collect();
            let mut sheet = nest.sheets[index].clone();
            shop.scene.clone_from(&sheet.scene);
            let (is_over, must_stop) = (|steps| slice.spent(steps) >= 1.0, || stage.spent(0) >= 1.0);
            let steps = shop.exchange(&mut ours, &worth, &mut sheet.ambition, &is_over, &must_stop);
            sheet.scene.clone_from(&shop.scene);
            (index, sheet, steps)
        };
        let results: Vec<_> = shops.par_iter_mut().enumerate().with_max_len(1).map(work).collect();
        let steps = results.iter().map(|&(.., steps)| steps).max().unwrap_or(0);
        for (index, sheet, _) in results {
            nest.sheets[index].ambition = sheet.ambition;
            if worth.gain(sheet.kinds(), nest.sheets[index].kinds()) > 0.0 {
                commit(nest, index, sheet, self.source, &mut shops[0]);
            }
        }
        steps.max(1)
    }
}

/// Fills the sheets in turn until the stage ends or none can take more. Returns whether none can.
pub(crate) fn fill(nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>, reporter: &Reporter<'_>) -> bool {
    let (catalog, mut steps) = (shops[0].catalog, 0);
    nest.tidy(catalog);
    for turn in 0.. {
        if stage.spent(steps) >= 1.0 {
            break;
        }
        let drain = Round::new(nest, catalog, Source::LastSheet);
        let round = match untried_supplies(nest, catalog).as_slice() {
            [] => Round::new(nest, catalog, Source::Unplaced).or(drain),
            // With stock to spare, what is unplaced may fit nowhere, and must not take all the time.
            _ if turn % 4 != 0 && drain.is_some() => drain,
            supplies => {
                nest.add(Sheet::new(catalog, supplies[turn / 4 % supplies.len()]));
                let newest = nest.sheets.len() - 1 - usize::from(nest.ends_in_roll());
                Round::new(nest, catalog, Source::Unplaced).map(|round| Round { sheets: vec![newest], ..round })
            }
        };
        let Some(round) = round else {
            nest.tidy(catalog);
            return true;
        };
        let (sheets, source) = (nest.sheets.len(), round.source);
        steps += round.run(nest, shops, stage, turn);
        nest.tidy(catalog);
        if nest.sheets.len() < sheets || source == Source::Unplaced {
            reporter.progress(nest, None);
        }
    }
    false
}

/// Looks for room on the sheets in use until no part is unplaced or the stage ends. Returns the steps made.
pub(crate) fn accommodate(nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> u64 {
    let (mut steps, mut turn) = (0, 0);
    while stage.spent(steps) < 1.0
        && let Some(round) = Round::new(nest, shops[0].catalog, Source::Unplaced)
    {
        steps += round.run(nest, shops, stage, turn);
        turn += 1;
    }
    steps
}

/// The sheets to spare whose box holds an unplaced part.
fn untried_supplies(nest: &Nest, catalog: &Catalog<'_>) -> Vec<usize> {
    let spare = nest.spare(catalog);
    let may_help = |&index: &usize| {
        let supply = &catalog.supplies[index];
        spare[index] > 0 && !supply.is_roll() && nest.unplaced.iter().any(|&kind| catalog.may_hold(supply.room, kind))
    };
    (0..spare.len()).filter(may_help).collect()
}

/// Takes a filled sheet if its new parts are still to be had, and those that it gave up find a place.
fn commit(nest: &mut Nest, index: usize, filled: Sheet, source: Source, shop: &mut Workshop<'_>) {
    let catalog = shop.catalog;
    let mut balance = vec![0_i64; catalog.kinds.len()];
    filled.kinds().for_each(|kind| balance[kind] += 1);
    nest.sheets[index].kinds().for_each(|kind| balance[kind] -= 1);
    let mut returned: Vec<usize> =
        (0..balance.len()).flat_map(|kind| std::iter::repeat_n(kind, (-balance[kind]).max(0) as usize)).collect();
    let mut stays = |kind: usize| {
        balance[kind] -= 1;
        balance[kind] < 0
    };
    let (mut unplaced, last) = (nest.unplaced.clone(), nest.sheets.len() - 1);
    if source == Source::LastSheet {
        shop.scene.clone_from(&nest.sheets[last].scene);
        let mut order: Vec<usize> = (0..shop.scene.movable).collect();
        order.sort_by(|&a, &b| shop.scene.bodies[b].at.x.total_cmp(&shop.scene.bodies[a].at.x));
        order.retain(|&index| !stays(shop.scene.bodies[index].kind));
        order.sort_unstable();
        order.iter().rev().for_each(|&index| _ = shop.scene.remove(index));
        sort_for_placing(catalog, &mut returned);
        shop.first_fit(&mut returned, &|| false);
    } else {
        unplaced.retain(|&kind| stays(kind));
        unplaced.append(&mut returned);
    }
    if returned.is_empty() && balance.iter().all(|&count| count <= 0) {
        if source == Source::LastSheet {
            nest.sheets[last].scene.clone_from(&shop.scene);
        }
        (nest.sheets[index], nest.unplaced) = (filled, unplaced);
    }
}
