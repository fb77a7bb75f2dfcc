use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::change::Source;
use super::moves::{Filler, Move};
use super::restock;
use super::task::{Filling, Task};
use super::tuning;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::bodies::ids::{ItemId, SupplyId};
use crate::auto::solution::{SheetPattern, Solution};
use crate::search::random::Random;

/// Deals out the sheets of one round, so that its changes seldom conflict.
pub(super) struct Planner<'a> {
    solution: &'a Solution,
    catalog: &'a Catalog<'a>,
    threads: usize,
    /// Whether a sheet may be taken out of its repeats.
    breaks_repeats: bool,
    is_dealt: Vec<bool>,
    /// The threads that have been given parts to fill with.
    fillings: usize,
    /// The last sheet's items, shuffled.
    on_last: Vec<ItemId>,
}

impl<'a> Planner<'a> {
    pub fn new(
        solution: &'a Solution,
        catalog: &'a Catalog<'a>,
        threads: usize,
        breaks_repeats: bool,
        random: &mut Random,
    ) -> Self {
        let mut on_last: Vec<ItemId> = solution.sheets.last().into_iter().flat_map(SheetPattern::items).collect();
        on_last.shuffle(random);
        Self {
            solution,
            catalog,
            threads,
            breaks_repeats,
            is_dealt: vec![false; solution.sheets.len()],
            fillings: 0,
            on_last,
        }
    }

    /// `None` if the solution has no use for this move.
    pub fn plan(&mut self, choice: Move, random: &mut Random) -> Option<Task> {
        let is_short = self.solution.is_short(self.catalog);
        let spare_supply = self.spare_supply(random);
        // With stock to spare, what is unplaced may fit nowhere, and must not take all the time.
        let places =
            is_short && (spare_supply.is_none() || self.solution.sheets.len() < 2 || random.random_ratio(1, 3));
        match choice {
            Move::Fill(filler) if places => self.placing(filler, spare_supply, random).map(Task::Fill),
            _ if places => None,
            Move::Fill(filler) => self.draining(filler, random).map(Task::Fill),
            Move::Regroup => self.regrouping(random).map(Task::Regroup),
            Move::Restock => restock::offer(self.solution, self.catalog, random).map(Task::Restock),
        }
    }

    /// One that is not used up, and whose box holds an unplaced part.
    fn spare_supply(&self, random: &mut Random) -> Option<SupplyId> {
        let spare = self.solution.spare();
        let runs = self.solution.unplaced.chunk_by(ItemId::eq);
        let may_help = |&index: &SupplyId| {
            let supply = &self.catalog.supplies[index];
            spare[index] > 0 && !supply.is_roll() && runs.clone().any(|run| self.catalog.may_hold(supply.room, run[0]))
        };
        spare.keys().filter(may_help).choose(random)
    }

    fn placing(&mut self, filler: Filler, spare_supply: Option<SupplyId>, random: &mut Random) -> Option<Filling> {
        let solution = self.solution;
        let taken = if spare_supply.is_some() {
            Vec::new()
        } else {
            let most_parts = self.group_size(filler, random);
            self.deal(|_| true, most_parts, random)
        };
        let counts = self.catalog.tally(solution.unplaced.iter().copied());
        let repeats = taken.iter().map(|&index| solution.sheets[index].repeats).min().unwrap_or(1);
        let has_enough = counts.iter().any(|&count| count >= repeats);
        let times = if has_enough && random.random_ratio(3, 4) { repeats } else { 1 };
        let waiting = spell_out(counts.iter().map(|count| count / times));
        let filling = Filling { filler, taken, added: spare_supply, times, source: Source::Unplaced, waiting };
        (spare_supply.is_some() || !filling.taken.is_empty()).then_some(filling)
    }

    fn draining(&mut self, filler: Filler, random: &mut Random) -> Option<Filling> {
        let most_parts = self.group_size(filler, random);
        let taken = self.deal_before_last(most_parts, random);
        // Threads get different parts if there are enough, so that all their results can be kept.
        let shares = if self.on_last.len() >= tuning::PARTS_TO_SHARE * self.threads { self.threads } else { 1 };
        let waiting = self.on_last.iter().copied().skip(self.fillings % shares).step_by(shares).collect();
        self.fillings += 1;
        (!taken.is_empty()).then_some(Filling {
            filler,
            taken,
            added: None,
            times: 1,
            source: Source::LastSheet,
            waiting,
        })
    }

    fn regrouping(&mut self, random: &mut Random) -> Option<Vec<usize>> {
        let last = self.solution.sheets.len().checked_sub(1)?;
        let parts = |index: usize| self.solution.sheets[index].packing.movable;
        let most_parts = random.random_range(tuning::REGROUPED_PARTS);
        let mut group = self.deal_before_last(most_parts.saturating_sub(parts(last)), random);
        group.push(last);
        let total: usize = group.iter().map(|&index| parts(index)).sum();
        (group.len() > 1 && total <= tuning::MOST_REGROUPED).then_some(group)
    }

    /// The most parts that `filler` gets on its sheets.
    fn group_size(&self, filler: Filler, random: &mut Random) -> usize {
        match filler {
            Filler::Admit => (tuning::MOST_ADMITTING * random.random::<f64>().powi(2)) as usize,
            Filler::Repack => tuning::MOST_REPACKED,
        }
    }

    fn deal_before_last(&mut self, most_parts: usize, random: &mut Random) -> Vec<usize> {
        let solution = self.solution;
        let catalog = self.catalog;
        let breaks_repeats = self.breaks_repeats;
        let takes_full = random.random_bool(tuning::FULL_SHEET_SHARE);
        let suits = |index: usize| {
            let sheet = &solution.sheets[index];
            index + 1 < solution.sheets.len()
                && (breaks_repeats || sheet.repeats == 1)
                && (takes_full || !sheet.is_full(catalog))
        };
        self.deal(suits, most_parts, random)
    }

    /// One or more sheets with up to `most_parts`, rather the emptier ones and those that no other thread has.
    fn deal(&mut self, suits: impl Fn(usize) -> bool, most_parts: usize, random: &mut Random) -> Vec<usize> {
        let sheets = &self.solution.sheets;
        let is_open = |&index: &usize| {
            suits(index) && !sheets[index].is_roll() && sheets[index].packing.movable <= tuning::MOST_ON_A_SHEET
        };
        let appeal = |index: usize| {
            let waste = 1.05 - sheets[index].density(self.catalog);
            (waste * random.random::<f64>() - f64::from(self.is_dealt[index]), index)
        };
        let mut ranked: Vec<(f64, usize)> = (0..sheets.len()).filter(is_open).map(appeal).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut dealt = Vec::new();
        let mut parts = 0;
        for (_, index) in ranked {
            parts += sheets[index].packing.movable;
            if parts > most_parts && !dealt.is_empty() {
                break;
            }
            self.is_dealt[index] = true;
            dealt.push(index);
        }
        dealt
    }
}
