//! Makes a valid nest better, whatever its stock.

use super::bodies::catalog::Catalog;
use super::bodies::scene::Scene;
use super::length::shorten;
use super::nest::Nest;
use super::optimum::is_optimal;
use super::patterns::pool::Pool;
use super::reporter::Reporter;
use super::sheets::rounds::Rounds;
use super::stage::Stage;
use super::tuning;
use super::workshop::Workshop;
use crate::score::set_up_charge;

/// Moves parts between sheets, and then shortens the last. Returns whether nothing is left to gain.
///
/// A nest of less than the whole job has no `reporter`.
pub(crate) fn improve(
    nest: &mut Nest,
    shops: &mut [Workshop<'_>],
    stage: &Stage<'_>,
    pool: &mut Pool,
    reporter: Option<&Reporter<'_>>,
) -> bool {
    let catalog = shops[0].catalog;
    let is_done = |nest: &Nest| is_optimal(nest, reporter.and_then(Reporter::least_sheets), catalog);
    let progress = |nest: &Nest, last: Option<&Scene>| reporter.into_iter().for_each(|it| it.progress(nest, last));
    let report = |nest: &Nest| {
        progress(nest, None);
        is_done(nest)
    };
    nest.tidy(catalog);
    // A last sheet that cannot get shorter leaves time over, in which the others may yet take its parts.
    while !is_done(nest) && stage.spent(0) < 1.0 {
        let (pass, before) = (stage.part(1.0), nest.clone());
        let shortening = shortening_share(nest, reporter.is_some(), catalog);
        let rounds = Rounds { pool, breaks_repeats: true, minds_length: reporter.is_some(), report: &report };
        let has_moved = move_parts(nest, rounds, shops, &pass.part(1.0 - shortening));
        if let Some(last) = nest.sheets.last() {
            let (mut scene, enough) = (last.scene.clone(), catalog.supplies[last.supply].bay.pinned_reach.x);
            let stage = pass.rest(if has_moved { shortening } else { 1.0 });
            shorten::shorten(&mut scene, enough, shops, &stage, &|scene| progress(nest, Some(scene)));
            nest.sheets.last_mut().into_iter().for_each(|last| last.scene.clone_from(&scene));
        }
        if before.beats(nest, catalog) {
            *nest = before;
        }
        reporter.inspect(|reporter| reporter.result(nest));
        if stage.is_repeatable() {
            break;
        }
    }
    is_done(nest)
}

fn shortening_share(nest: &Nest, is_whole_job: bool, catalog: &Catalog<'_>) -> f64 {
    let share = (tuning::SHORTENING_SHARE / nest.sheets.len() as f64).max(if nest.ends_in_roll() { 0.5 } else { 0.06 });
    // Otherwise the last sheet's remnant hardly matters.
    if is_whole_job && !nest.is_short(catalog) { share } else { share / 10.0 }
}

/// Returns whether the nest had any use for rounds.
fn move_parts(nest: &mut Nest, mut rounds: Rounds<'_>, shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> bool {
    let catalog = shops[0].catalog;
    let repeated: usize = nest.sheets.iter().filter(|sheet| sheet.repeats > 1).map(|sheet| sheet.repeats).sum();
    let charge = set_up_charge(nest.sheet_count());
    if repeated == 0 || charge == 0.0 || nest.is_short(catalog) {
        return rounds.run(nest, shops, stage);
    }
    // Repeats are broken only on a copy, which must save a sheet or pay for its patterns.
    rounds.breaks_repeats = false;
    let has_moved = rounds.run(nest, shops, &stage.part(tuning::KEEPING_REPEATS_SHARE));
    let mut freer = nest.clone();
    rounds.breaks_repeats = true;
    rounds.run(&mut freer, shops, &stage.rest(if has_moved { 1.0 - tuning::KEEPING_REPEATS_SHARE } else { 1.0 }));
    if freer.promise(catalog).beats(&nest.promise(catalog)) {
        *nest = freer;
    }
    true
}
