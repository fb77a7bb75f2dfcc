//! Ruin and recreation: takes some blanks off a few sheets, refills those, and keeps the result by annealing.
//!
//! It lowers the weight of the absent blanks. One that stays absent gains weight, as in value correction.

use rand::RngExt;

use super::Random;
use super::catalog::Catalog;
use super::draft::Draft;
use super::refill::{self, Batch, Refiller};
use super::sheet::Sheet;
use super::tuning::{
    LEAST_WEIGHT, MOST_REMOVALS, MOST_SHEETS, NOISE, PRIORITY_RATIO, SLOT_CREDIT, TEMPERATURE, WEIGHT_GROWTH,
};
use crate::Axis;

pub(super) struct Annealing<'a> {
    pub draft: Draft,
    catalog: &'a Catalog<'a>,
    refiller: Refiller<'a>,
    /// For each item, in units of area.
    weights: Vec<f64>,
    corrects_weights: bool,
    /// For each sheet, what its free room is worth: more if it is in one piece.
    credits: Vec<f64>,
    temperature: f64,
}

impl<'a> Annealing<'a> {
    /// Aims at having no blank absent.
    pub fn for_all(catalog: &'a Catalog<'a>, draft: Draft) -> Self {
        // Large blanks are the hardest to place, so they weigh more than their area.
        let room = catalog.tiles.sheet.area();
        let weights = catalog.areas.iter().map(|area| area * (1.0 + area / room)).collect();
        Self::new(catalog, draft, weights, true)
    }

    /// Aims at the most value, priority by priority, where not all blanks fit.
    pub fn for_the_most(catalog: &'a Catalog<'a>, draft: Draft) -> Self {
        let items = &catalog.order.items;
        let mut priorities: Vec<i32> = items.iter().map(|item| item.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        let values: f64 = items.iter().map(|item| item.blank.value).sum();
        let area_per_value = catalog.areas.iter().sum::<f64>() / values.max(f64::MIN_POSITIVE);
        let ratio = PRIORITY_RATIO.min(1e100_f64.powf(1.0 / priorities.len() as f64));
        let weights = items.iter().zip(&catalog.areas).map(|(item, area)| {
            let rank = priorities.partition_point(|&priority| priority < item.priority);
            (item.blank.value * area_per_value).max(LEAST_WEIGHT * area) * ratio.powi(rank as i32)
        });
        Self::new(catalog, draft, weights.collect(), false)
    }

    fn new(catalog: &'a Catalog<'a>, draft: Draft, weights: Vec<f64>, corrects_weights: bool) -> Self {
        let blanks = draft.all_blanks();
        let count: f64 = blanks.iter().map(|batch| f64::from(batch.count)).sum();
        let temperature = TEMPERATURE * weigh(&blanks, &catalog.areas) / count.max(1.0);
        let credits = vec![0.0; draft.sheets.len()];
        Self { draft, catalog, refiller: Refiller::new(catalog), weights, corrects_weights, credits, temperature }
    }

    /// The area of the absent blanks, or their weight if that is fixed.
    pub fn shortfall(&self) -> f64 {
        weigh(&self.draft.absent, if self.corrects_weights { &self.catalog.areas } else { &self.weights })
    }

    /// The draft must have a sheet.
    pub fn step(&mut self, random: &mut Random) {
        let chosen = self.choose_sheets(random);
        let mut sheets: Vec<Sheet> = chosen.iter().map(|&index| self.draft.sheets[index].clone()).collect();
        let mut batches = self.draft.absent.clone();
        for sheet in &mut sheets {
            ruin(sheet, &mut batches, random);
        }
        refill::merge(&mut batches);
        self.sort(&mut batches, random);
        self.refiller.refill(&mut sheets, &mut batches, random);

        let credit =
            |index: usize| SLOT_CREDIT * self.refiller.largest_slot(index).powi(2) / self.catalog.tiles.sheet.area();
        let credits: Vec<f64> = (0..sheets.len()).map(credit).collect();
        let old_credit: f64 = chosen.iter().map(|&index| self.credits[index]).sum();
        let before = weigh(&self.draft.absent, &self.weights) - old_credit;
        let after = weigh(&batches, &self.weights) - credits.iter().sum::<f64>();
        if batches.is_empty() || after - before <= -self.temperature * random.random::<f64>().ln() {
            self.draft.absent = batches;
            for ((index, sheet), credit) in chosen.into_iter().zip(sheets).zip(credits) {
                self.draft.sheets[index] = sheet;
                self.credits[index] = credit;
            }
        }
        if self.corrects_weights {
            let growth = WEIGHT_GROWTH / self.draft.sheets.len() as f64;
            for batch in &self.draft.absent {
                self.weights[batch.item] += growth * self.catalog.areas[batch.item];
            }
        }
    }

    /// A few different ones, of which the first is the emptier of two.
    fn choose_sheets(&self, random: &mut Random) -> Vec<usize> {
        let sheets = &self.draft.sheets;
        let free = |index: usize| sheets[index].free_area();
        let [a, b] = [(); 2].map(|()| random.random_range(0..sheets.len()));
        let mut chosen = vec![if free(a) > free(b) { a } else { b }];
        for _ in 0..random.random_range(0..MOST_SHEETS) {
            chosen.push(random.random_range(0..sheets.len()));
        }
        chosen.sort_unstable();
        chosen.dedup();
        chosen
    }

    /// The heavy ones first, with some noise. Where values are fixed, those heavy for their area may lead instead.
    fn sort(&self, batches: &mut [Batch], random: &mut Random) {
        let by_density = !self.corrects_weights && random.random_bool(0.5);
        batches.sort_by_cached_key(|batch| {
            let size = if by_density { self.catalog.areas[batch.item] } else { 1.0 };
            let urgency = self.weights[batch.item] / size * (1.0 + NOISE * random.random::<f64>());
            std::cmp::Reverse(urgency.to_bits())
        });
    }
}

fn ruin(sheet: &mut Sheet, batches: &mut Vec<Batch>, random: &mut Random) {
    for _ in 0..random.random_range(1..=MOST_REMOVALS) {
        if !sheet.plan.is_empty() {
            refill::unload(&sheet.remove_any(random), batches);
        }
    }
    if !sheet.keeps_offcut {
        sheet.first = Axis::BOTH[random.random_range(0..2)];
    }
}

fn weigh(batches: &[Batch], weights: &[f64]) -> f64 {
    batches.iter().map(|batch| weights[batch.item] * f64::from(batch.count)).sum()
}
