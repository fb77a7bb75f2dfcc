//! A rival nest for a large order: few patterns, each cut several times.

use super::Schedule;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::improve::improve;
use crate::auto::large_first;
use crate::auto::nest::Nest;
use crate::auto::patterns::pool::Pool;
use crate::auto::patterns::pricing;
use crate::auto::patterns::scaled::Fraction;
use crate::auto::stage::Stage;
use crate::auto::start::construct::{Recipe, construct};
use crate::auto::start::lattices::Batch;
use crate::auto::start::recipes::recipes;
use crate::auto::start::shelves::stack_boxes;
use crate::auto::tuning;

impl Schedule<'_> {
    pub(super) fn repeats_pay(&self, nest: &Nest) -> bool {
        let catalog = self.catalog;
        let is_settled =
            self.run.start.is_some() || nest.is_short(catalog) || nest.sheet_count() < 3 || self.is_optimal(nest);
        !is_settled && (pricing::suits(nest, catalog) || self.fraction(&Nest::empty(catalog), nest).is_some())
    }

    pub(super) fn try_repeats(&mut self, nest: &mut Nest, batches: Option<Vec<Batch>>) -> Option<()> {
        let catalog = self.catalog;
        let parts = catalog.strip.pieces().len();
        if let Some(batches) = batches.filter(|_| parts >= tuning::LATTICE_COPIES * nest.sheet_count()) {
            self.try_lattices(batches, nest)?;
        }
        // A small order can still be searched whole.
        let share = if parts <= tuning::SMALL_ORDER { tuning::SMALL_REPEATS_SHARE } else { tuning::REPEATS_SHARE };
        let stage = self.stage(share * (1.0 - self.spent));
        let rival = match pricing::suits(nest, catalog) {
            true => self.priced(nest, &stage),
            false => self.scaled(nest, &stage),
        };
        let Some(mut rival) = rival else { return Some(()) };
        // Once the run is over there are no workshops, and stacked boxes must do for the rest.
        if let Some(mut shops) = self.crew.workshops(self.opens_square() && rival.keeps_to_variants()) {
            construct(&mut rival, recipes(catalog)[0], &mut shops[0], &|| self.is_late());
        }
        stack_boxes(&mut rival, catalog);
        rival.tidy(catalog);
        tracing::debug!(
            "{} patterns cost {}, against {}",
            rival.sheets.len(),
            rival.price_used(catalog),
            nest.price_used(catalog)
        );
        if !self.reporter.accepts(&rival) {
            return Some(());
        }
        self.pool.add_all(&rival, catalog);
        let is_as_good =
            rival.unplaced.len() <= nest.unplaced.len() && rival.price_used(catalog) < nest.price_used(catalog);
        if is_as_good || rival.promise(catalog).beats(&nest.promise(catalog)) {
            *nest = rival;
        }
        Some(())
    }

    fn priced(&mut self, nest: &Nest, stage: &Stage<'_>) -> Option<Nest> {
        for (keeps_to_variants, share) in self.phases() {
            let Some(mut shops) = self.crew.workshops(keeps_to_variants) else { break };
            pricing::generate(nest, &mut self.pool, &mut shops, &stage.part(share));
        }
        let mut rival = pricing::rounded(nest, &self.pool, self.catalog, &Stage::new(self.run, tuning::COVER_SHARE))?;
        rival.unplaced.extend(&nest.unplaced);
        Some(rival)
    }

    fn scaled(&mut self, nest: &Nest, stage: &Stage<'_>) -> Option<Nest> {
        let catalog = self.catalog;
        let recipe = Recipe { supply: Some(commonest_supply(nest)), ..recipes(catalog)[0] };
        let (mut whole, mut left) = (Nest::empty(catalog), 1.0_f64);
        while let Some(mut fraction) = self.fraction(&whole, nest).filter(|_| !self.is_late()) {
            // What a fraction leaves over, its last sheet included, gets its turn only if it is still a large order.
            let sheets = catalog.area_of(whole.unplaced.iter().copied()) / usual_load(nest, self.catalog);
            let left_over = sheets * (1.0 - fraction.share) + 0.5 * fraction.times as f64;
            let share = left * if left_over >= 5.0 { 0.7 } else { 1.0 };
            left = (left - share).max(0.02);
            for (phase, (keeps_to_variants, part)) in self.phases().into_iter().enumerate() {
                let Some(mut shops) = self.crew.workshops(keeps_to_variants) else { break };
                let stage = stage.part(share * part);
                if phase == 0 {
                    construct(&mut fraction.nest, recipe, &mut shops[0], &|| self.is_late());
                    large_first::settle(&mut fraction.nest, &mut shops, &stage.part(tuning::LARGE_FIRST_OF_FRACTION));
                }
                improve(
                    &mut fraction.nest,
                    &mut shops,
                    &stage.rest(1.0 - tuning::LARGE_FIRST_OF_FRACTION),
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

    fn fraction(&self, whole: &Nest, first_fit: &Nest) -> Option<Fraction> {
        Fraction::of(whole, usual_load(first_fit, self.catalog), self.catalog)
    }

    /// Whether bodies keep to their variants in each phase of a search, and its share.
    fn phases(&self) -> Vec<(bool, f64)> {
        match self.turns_freely() && self.catalog.box_fullness < tuning::ALL_BOXES {
            false => vec![(true, 1.0)],
            true if self.opens_square() => vec![(true, tuning::OPENING_SHARE), (false, 1.0 - tuning::OPENING_SHARE)],
            true => vec![(false, 1.0)],
        }
    }
}

fn commonest_supply(nest: &Nest) -> usize {
    let spare = nest.spare();
    (0..spare.len()).max_by_key(|&supply| nest.stock[supply] - spare[supply]).unwrap_or(0)
}

/// About the area of parts that a sheet holds.
fn usual_load(nest: &Nest, catalog: &Catalog<'_>) -> f64 {
    let supply = commonest_supply(nest);
    let sheets = nest.sheets.iter().filter(|sheet| sheet.supply == supply);
    sheets.map(|sheet| sheet.scene.part_area(catalog)).fold(0.0, f64::max)
}
