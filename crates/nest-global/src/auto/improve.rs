//! Makes a valid solution better, whatever its stock.

use super::bodies::catalog::Catalog;
use super::bodies::packing::Packing;
use super::length::shorten;
use super::optimum::is_optimal;
use super::patterns::pool::Pool;
use super::phase::Phase;
use super::reporter::Reporter;
use super::sheets::rounds::Rounds;
use super::solution::Solution;
use super::tuning;
use super::worker::Worker;
use crate::search::score::set_up_charge;

/// Moves parts between sheets, and then shortens the last. Returns whether nothing is left to gain.
///
/// A solution of less than the whole job has no `reporter`.
pub(crate) fn improve(
    solution: &mut Solution,
    workers: &mut [Worker<'_>],
    phase: &Phase<'_>,
    pool: &mut Pool,
    reporter: Option<&Reporter<'_>>,
) -> bool {
    let catalog = workers[0].catalog;
    let is_done = |solution: &Solution| is_optimal(solution, reporter.and_then(Reporter::least_sheets), catalog);
    let progress = |solution: &Solution, last: Option<&Packing>| {
        if let Some(reporter) = reporter {
            reporter.progress(solution, last);
        }
    };
    let report = |solution: &Solution| {
        progress(solution, None);
        is_done(solution)
    };
    solution.tidy(catalog);
    // A last sheet that cannot get shorter leaves time over, in which the others may yet take its parts.
    while !is_done(solution) && phase.spent(0) < 1.0 {
        let pass = phase.part(1.0);
        let before = solution.clone();
        let shortening = shortening_share(solution, reporter.is_some(), catalog);
        let rounds = Rounds { pool, breaks_repeats: true, minds_length: reporter.is_some(), report: &report };
        let has_moved = move_parts(solution, rounds, workers, &pass.part(1.0 - shortening));
        if let Some(last) = solution.sheets.last() {
            let mut packing = last.packing.clone();
            let enough = catalog.supplies[last.supply].bay.pinned_reach.x;
            let phase = pass.rest(if has_moved { shortening } else { 1.0 });
            shorten::shorten(&mut packing, enough, workers, &phase, &|packing| progress(solution, Some(packing)));
            if let Some(last) = solution.sheets.last_mut() {
                last.packing.clone_from(&packing);
            }
        }
        if before.beats(solution, catalog) {
            *solution = before;
        }
        if let Some(reporter) = reporter {
            reporter.result(solution);
        }
        if phase.is_repeatable() {
            break;
        }
    }
    is_done(solution)
}

fn shortening_share(solution: &Solution, is_whole_job: bool, catalog: &Catalog<'_>) -> f64 {
    let share =
        (tuning::SHORTENING_SHARE / solution.sheets.len() as f64).max(if solution.ends_in_roll() { 0.5 } else { 0.06 });
    // Otherwise the last sheet's remnant hardly matters.
    if is_whole_job && !solution.is_short(catalog) { share } else { share / 10.0 }
}

/// Returns whether the solution had any use for rounds.
fn move_parts(solution: &mut Solution, mut rounds: Rounds<'_>, workers: &mut [Worker<'_>], phase: &Phase<'_>) -> bool {
    let catalog = workers[0].catalog;
    let repeated: usize = solution.sheets.iter().filter(|sheet| sheet.repeats > 1).map(|sheet| sheet.repeats).sum();
    let charge = set_up_charge(solution.sheet_count());
    if repeated == 0 || charge == 0.0 || solution.is_short(catalog) {
        return rounds.run(solution, workers, phase);
    }
    // Repeats are broken only on a copy, which must save a sheet or pay for its patterns.
    rounds.breaks_repeats = false;
    let has_moved = rounds.run(solution, workers, &phase.part(tuning::KEEPING_REPEATS_SHARE));
    let mut freer = solution.clone();
    rounds.breaks_repeats = true;
    rounds.run(&mut freer, workers, &phase.rest(if has_moved { 1.0 - tuning::KEEPING_REPEATS_SHARE } else { 1.0 }));
    if freer.promise(catalog).beats(&solution.promise(catalog)) {
        *solution = freer;
    }
    true
}
