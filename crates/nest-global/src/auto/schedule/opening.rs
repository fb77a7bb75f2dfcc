//! The first layouts, and the races between them.

use super::Schedule;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::nest::Nest;
use crate::auto::start::construct::construct;
use crate::auto::start::lattices::{self, Batch};
use crate::auto::start::recipes::recipes;
use crate::auto::start::shelves::stack_boxes;
use crate::auto::workshop::Workshop;
use crate::auto::{tiling, tuning};

impl Schedule<'_> {
    /// Completes `start` by each recipe, and puts the best in `nest`. Layouts on different stock are improved a little first.
    pub(super) fn open(&mut self, start: &Nest, nest: &mut Nest, shops: &mut [Workshop<'_>]) {
        let catalog = self.catalog;
        let mut rivals = Vec::new();
        for (rank, recipe) in recipes(catalog).into_iter().enumerate() {
            // The rectangle packer and the lone supplies are quick, or matter too much to go without.
            let is_spare = rank > 0 && !recipe.packs_boxes && recipe.supply.is_none();
            let stop = || self.is_late() || (is_spare && self.run.budget.spent(0) >= tuning::SPARE_START_SHARE);
            if stop() {
                continue;
            }
            let mut rival = start.clone();
            construct(&mut rival, recipe, &mut shops[0], &stop);
            stack_boxes(&mut rival, catalog);
            rival.tidy(catalog);
            if !nest.beats(&rival, catalog) {
                if !self.reporter.accepts(&rival) {
                    continue;
                }
                *nest = rival.clone();
            }
            self.pool.add_all(&rival, catalog);
            rivals.push(rival);
        }
        if self.run.start.is_none() && tiling::suits(catalog) && !self.is_optimal(nest) {
            self.try_tiling(nest, shops);
        }
        let mut rivals = contenders(rivals, nest, catalog);
        if rivals.len() > 1 {
            let share = tuning::RACE_SHARE / rivals.len() as f64;
            for rival in &mut rivals {
                let stage = self.stage(share);
                self.improve(rival, shops, &stage);
                if rival.beats(nest, catalog) {
                    nest.clone_from(rival);
                }
            }
        }
    }

    fn try_tiling(&mut self, nest: &mut Nest, shops: &mut [Workshop<'_>]) {
        let mut rival = tiling::tile(shops, &self.stage(tuning::TILING_SHARE));
        if rival.sheets.is_empty() {
            return;
        }
        construct(&mut rival, recipes(self.catalog)[0], &mut shops[0], &|| self.is_late());
        rival.tidy(self.catalog);
        if self.reporter.accepts(&rival) {
            self.pool.add_all(&rival, self.catalog);
            if rival.promise(self.catalog).beats(&nest.promise(self.catalog)) {
                *nest = rival;
            }
        }
    }

    pub(super) fn try_lattices(&mut self, batches: Vec<Batch>, nest: &mut Nest) -> Option<()> {
        let catalog = self.catalog;
        let mut shops = self.crew.workshops(false)?;
        let stage = self.stage(tuning::LATTICE_SHARE);
        let mut rival = lattices::tile(batches, &mut shops, &stage, &|| self.is_late());
        if !self.reporter.accepts(&rival) {
            return Some(());
        }
        if rival.price_used(catalog) < tuning::RIVAL_REACH * nest.price_used(catalog) {
            let stage = self.stage(tuning::LATTICE_SHARE);
            self.improve(&mut rival, &mut shops, &stage);
        }
        if rival.beats(nest, catalog) {
            *nest = rival;
        }
        Some(())
    }
}

/// The best of the `rivals` on each set of supplies, if a search could yet make it cheaper than `best`.
fn contenders(mut rivals: Vec<Nest>, best: &Nest, catalog: &Catalog<'_>) -> Vec<Nest> {
    let supplies =
        |nest: &Nest| nest.spare().iter().zip(&nest.stock).map(|(spare, stock)| spare < stock).collect::<Vec<bool>>();
    let hope = |nest: &Nest| {
        let least_of_each =
            nest.sheets.iter().map(|sheet| catalog.supplies[sheet.supply].price(0.0)).fold(f64::INFINITY, f64::min);
        (tuning::FIRST_FIT_LOOSENESS * nest.price_used(catalog)).max(least_of_each)
    };
    let mut kept: Vec<Nest> = vec![best.clone()];
    rivals.sort_by(|a, b| a.price_used(catalog).total_cmp(&b.price_used(catalog)));
    for rival in rivals {
        let is_new = kept.iter().all(|other| supplies(other) != supplies(&rival));
        if is_new && rival.unplaced.len() <= best.unplaced.len() && hope(&rival) < best.price(catalog) {
            kept.push(rival);
        }
    }
    kept
}
