//! A candidate solution for a large order: few patterns, each cut several times.

use super::Schedule;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::SupplyId;
use crate::auto::improve::improve;
use crate::auto::large_first;
use crate::auto::patterns::pool::Pool;
use crate::auto::patterns::pricing;
use crate::auto::patterns::scaled::Fraction;
use crate::auto::phase::Phase;
use crate::auto::solution::Solution;
use crate::auto::start::construct::{Heuristic, construct};
use crate::auto::start::heuristics::heuristics;
use crate::auto::start::lattices::Batch;
use crate::auto::start::shelves::stack_boxes;
use crate::auto::tuning;

impl Schedule<'_> {
    pub(super) fn repeats_pay(&self, solution: &Solution) -> bool {
        let catalog = self.catalog;
        let is_settled = self.run.start.is_some()
            || solution.is_short(catalog)
            || solution.sheet_count() < 3
            || self.is_optimal(solution);
        !is_settled
            && (pricing::suits(solution, catalog) || self.fraction(&Solution::empty(catalog), solution).is_some())
    }

    pub(super) fn try_repeats(&mut self, solution: &mut Solution, batches: Option<Vec<Batch>>) -> Option<()> {
        let catalog = self.catalog;
        let parts = catalog.pieces.len();
        if let Some(batches) = batches.filter(|_| parts >= tuning::LATTICE_COPIES * solution.sheet_count()) {
            self.try_lattices(batches, solution)?;
        }
        // A small order can still be searched whole.
        let share = if parts <= tuning::SMALL_ORDER { tuning::SMALL_REPEATS_SHARE } else { tuning::REPEATS_SHARE };
        let phase = self.phase(share * (1.0 - self.spent));
        let candidate = match pricing::suits(solution, catalog) {
            true => self.priced(solution, &phase),
            false => self.scaled(solution, &phase),
        };
        let Some(mut candidate) = candidate else { return Some(()) };
        // Once the run is over there are no workers, and stacked boxes must do for the rest.
        if let Some(mut workers) = self.factory.workers(self.opens_square() && candidate.keeps_to_orientations()) {
            construct(&mut candidate, heuristics(catalog)[0], &mut workers[0], &|| self.is_late());
        }
        stack_boxes(&mut candidate, catalog);
        candidate.tidy(catalog);
        tracing::debug!(
            "{} patterns cost {}, against {}",
            candidate.sheets.len(),
            candidate.price_used(catalog),
            solution.price_used(catalog)
        );
        if !self.reporter.accepts(&candidate) {
            return Some(());
        }
        self.pool.add_all(&candidate, catalog);
        let is_as_good = candidate.unplaced.len() <= solution.unplaced.len()
            && candidate.price_used(catalog) < solution.price_used(catalog);
        if is_as_good || candidate.promise(catalog).beats(&solution.promise(catalog)) {
            *solution = candidate;
        }
        Some(())
    }

    fn priced(&mut self, solution: &Solution, phase: &Phase<'_>) -> Option<Solution> {
        for (keeps_to_orientations, share) in self.passes() {
            let Some(mut workers) = self.factory.workers(keeps_to_orientations) else { break };
            pricing::generate(solution, &mut self.pool, &mut workers, &phase.part(share));
        }
        let mut candidate =
            pricing::rounded(solution, &self.pool, self.catalog, &Phase::new(self.run, tuning::COVER_SHARE))?;
        candidate.unplaced.extend(&solution.unplaced);
        Some(candidate)
    }

    fn scaled(&mut self, solution: &Solution, phase: &Phase<'_>) -> Option<Solution> {
        let catalog = self.catalog;
        let heuristic = Heuristic { supply: Some(commonest_supply(solution)), ..heuristics(catalog)[0] };
        let mut whole = Solution::empty(catalog);
        let mut left = 1.0_f64;
        while let Some(mut fraction) = self.fraction(&whole, solution).filter(|_| !self.is_late()) {
            // What a fraction leaves over, its last sheet included, gets its turn only if it is still a large order.
            let sheets = catalog.area_of(whole.unplaced.iter().copied()) / usual_load(solution, self.catalog);
            let left_over = sheets * (1.0 - fraction.share) + 0.5 * fraction.times as f64;
            let share = left * if left_over >= 5.0 { 0.7 } else { 1.0 };
            left = (left - share).max(0.02);
            for (pass, (keeps_to_orientations, part)) in self.passes().into_iter().enumerate() {
                let Some(mut workers) = self.factory.workers(keeps_to_orientations) else { break };
                let phase = phase.part(share * part);
                if pass == 0 {
                    construct(&mut fraction.solution, heuristic, &mut workers[0], &|| self.is_late());
                    large_first::settle(
                        &mut fraction.solution,
                        &mut workers,
                        &phase.part(tuning::LARGE_FIRST_OF_FRACTION),
                    );
                }
                improve(
                    &mut fraction.solution,
                    &mut workers,
                    &phase.rest(1.0 - tuning::LARGE_FIRST_OF_FRACTION),
                    &mut Pool::default(),
                    None,
                );
            }
            if !fraction.repeat_in(&mut whole, catalog) {
                break;
            }
        }
        Some(whole)
    }

    fn fraction(&self, whole: &Solution, first_fit: &Solution) -> Option<Fraction> {
        Fraction::of(whole, usual_load(first_fit, self.catalog), self.catalog)
    }

    /// Whether bodies keep to their orientations in each pass of a search, and its share.
    fn passes(&self) -> Vec<(bool, f64)> {
        match self.has_play() && self.catalog.box_fullness < tuning::ALL_BOXES {
            false => vec![(true, 1.0)],
            true if self.opens_square() => {
                vec![(true, tuning::OPENING_SHARE.get()), (false, 1.0 - tuning::OPENING_SHARE.get())]
            }
            true => vec![(false, 1.0)],
        }
    }
}

fn commonest_supply(solution: &Solution) -> SupplyId {
    let spare = solution.spare();
    spare.keys().max_by_key(|&supply| solution.stock[supply] - spare[supply]).unwrap_or(SupplyId(0))
}

/// About the area of parts that a sheet holds.
fn usual_load(solution: &Solution, catalog: &Catalog<'_>) -> f64 {
    let supply = commonest_supply(solution);
    let sheets = solution.sheets.iter().filter(|sheet| sheet.supply == supply);
    sheets.map(|sheet| sheet.packing.part_area(catalog)).fold(0.0, f64::max)
}
