//! The first layouts, and the races between them.

use super::Schedule;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::solution::Solution;
use crate::auto::start::construct::construct;
use crate::auto::start::heuristics::heuristics;
use crate::auto::start::lattices::{self, Batch};
use crate::auto::start::shelves::stack_boxes;
use crate::auto::worker::Worker;
use crate::auto::{tiling, tuning};

impl Schedule<'_> {
    /// Completes `start` by each heuristic, and puts the best in `solution`. Layouts on different stock are improved a little first.
    pub(super) fn open(&mut self, start: &Solution, solution: &mut Solution, workers: &mut [Worker<'_>]) {
        let catalog = self.catalog;
        let mut candidates = Vec::new();
        for (rank, heuristic) in heuristics(catalog).into_iter().enumerate() {
            // The rectangle packer and the lone supplies are quick, or matter too much to go without.
            let is_spare = rank > 0 && !heuristic.packs_boxes && heuristic.supply.is_none();
            let stop = || self.is_late() || (is_spare && self.run.budget.spent(0) >= tuning::SPARE_START_SHARE);
            if stop() {
                continue;
            }
            let mut candidate = start.clone();
            construct(&mut candidate, heuristic, &mut workers[0], &stop);
            stack_boxes(&mut candidate, catalog);
            candidate.tidy(catalog);
            if !solution.beats(&candidate, catalog) {
                if !self.reporter.accepts(&candidate) {
                    continue;
                }
                *solution = candidate.clone();
            }
            self.pool.add_all(&candidate, catalog);
            candidates.push(candidate);
        }
        if self.run.start.is_none() && tiling::suits(catalog) && !self.is_optimal(solution) {
            self.try_tiling(solution, workers);
        }
        let mut candidates = contenders(candidates, solution, catalog);
        if candidates.len() > 1 {
            let share = tuning::RACE_SHARE / candidates.len() as f64;
            for candidate in &mut candidates {
                let phase = self.phase(share);
                self.improve(candidate, workers, &phase);
                if candidate.beats(solution, catalog) {
                    solution.clone_from(candidate);
                }
            }
        }
    }

    fn try_tiling(&mut self, solution: &mut Solution, workers: &mut [Worker<'_>]) {
        let mut candidate = tiling::tile(workers, &self.phase(tuning::TILING_SHARE));
        if candidate.sheets.is_empty() {
            return;
        }
        construct(&mut candidate, heuristics(self.catalog)[0], &mut workers[0], &|| self.is_late());
        candidate.tidy(self.catalog);
        if self.reporter.accepts(&candidate) {
            self.pool.add_all(&candidate, self.catalog);
            if candidate.promise(self.catalog).beats(&solution.promise(self.catalog)) {
                *solution = candidate;
            }
        }
    }

    pub(super) fn try_lattices(&mut self, batches: Vec<Batch>, solution: &mut Solution) -> Option<()> {
        let catalog = self.catalog;
        let mut workers = self.factory.workers(false)?;
        let phase = self.phase(tuning::LATTICE_SHARE.get());
        let mut candidate = lattices::tile(batches, &mut workers, &phase, &|| self.is_late());
        if !self.reporter.accepts(&candidate) {
            return Some(());
        }
        if candidate.price_used(catalog) < tuning::CANDIDATE_REACH * solution.price_used(catalog) {
            let phase = self.phase(tuning::LATTICE_SHARE.get());
            self.improve(&mut candidate, &mut workers, &phase);
        }
        if candidate.beats(solution, catalog) {
            *solution = candidate;
        }
        Some(())
    }
}

/// The best of the `candidates` on each set of supplies, if a search could yet make it cheaper than `best`.
fn contenders(mut candidates: Vec<Solution>, best: &Solution, catalog: &Catalog<'_>) -> Vec<Solution> {
    let supplies = |solution: &Solution| {
        solution.spare().iter().zip(&solution.stock).map(|(spare, stock)| spare < stock).collect::<Vec<bool>>()
    };
    let hope = |solution: &Solution| {
        let least_of_each =
            solution.sheets.iter().map(|sheet| catalog.supplies[sheet.supply].price(0.0)).fold(f64::INFINITY, f64::min);
        (tuning::FIRST_FIT_LOOSENESS * solution.price_used(catalog)).max(least_of_each)
    };
    let mut kept: Vec<Solution> = vec![best.clone()];
    candidates.sort_by(|a, b| a.price_used(catalog).total_cmp(&b.price_used(catalog)));
    for candidate in candidates {
        let is_new = kept.iter().all(|other| supplies(other) != supplies(&candidate));
        if is_new && candidate.unplaced.len() <= best.unplaced.len() && hope(&candidate) < best.price(catalog) {
            kept.push(candidate);
        }
    }
    kept
}
