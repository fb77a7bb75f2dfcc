//! One thread's search, goal after goal: no blank left out, the least cost, and the largest offcut.

use rand::RngExt;

use super::anneal::Annealing;
use super::catalog::Catalog;
use super::clock::Clock;
use super::draft::{Draft, Score};
use super::sheet::Sheet;
use super::tuning::{
    COST_PATIENCE, COST_SHARE, FEW_PATTERNS, FEW_REPEATS, FIRST_GAIN, FIRST_PATIENCE, LEAST_GAIN, LEAST_PATIENCE,
    MOST_BOUGHT, MOST_PROPOSALS, OFFCUT_PATIENCE, SHORTENING_PATIENCE,
};
use super::{Random, first_fit, pool, refill, restock};
use crate::Axis;

pub(super) struct Search<'a> {
    catalog: &'a Catalog<'a>,
    clock: Clock<'a>,
    random: Random,
    show: &'a dyn Fn(&Draft, &Score),
    best: Draft,
    score: Score,
    /// The step of the last gain.
    gained_at: u64,
}

/// The best draft in two parts.
struct Split {
    /// Repeats that stay as they are.
    fixed: Vec<Sheet>,
    open: Draft,
    /// The blanks of `open`.
    blanks: u64,
}

impl<'a> Search<'a> {
    pub fn new(
        catalog: &'a Catalog<'a>,
        clock: Clock<'a>,
        mut random: Random,
        show: &'a dyn Fn(&Draft, &Score),
    ) -> Self {
        let mut best = Draft::empty(catalog);
        first_fit::complete(catalog, &mut best, &clock, &mut random);
        let score = best.score(catalog);
        show(&best, &score);
        Self { catalog, clock, random, show, best, score, gained_at: 0 }
    }

    pub fn run(mut self) -> (Draft, Score) {
        if let Some(repeats) = pool::repeats(self.catalog, &self.best, &mut self.clock) {
            self.offer(repeats, &[]);
        }
        self.leave_out_less();
        self.lower_the_cost();
        self.enlarge_the_offcut();
        (self.best, self.score)
    }

    /// Where sheets have run out, it tries in turn for all blanks and for the most value.
    fn leave_out_less(&mut self) {
        self.gained_at = self.clock.steps;
        for round in 0_u32.. {
            let Split { fixed, mut open, blanks } = self.split(FEW_REPEATS);
            if open.absent.is_empty() || self.is_done(COST_SHARE, COST_PATIENCE * blanks * blanks) {
                return;
            }
            // What is left over may still take a blank that makes way for another.
            for (supply, spare) in self.best.spare_sheets(self.catalog).into_iter().enumerate() {
                let offered = spare.min(blanks.min(MOST_BOUGHT as u64) as u32) as usize;
                open.sheets.extend(std::iter::repeat_n(Sheet::empty(self.catalog, supply, Axis::X), offered));
            }
            let aim = if round % 2 == 0 { Annealing::for_the_most } else { Annealing::for_all };
            let patience = (FIRST_PATIENCE * blanks) << (round / 2).min(20);
            let found = self.anneal(aim(self.catalog, open), patience, COST_SHARE);
            self.offer(found, &fixed);
        }
    }

    fn lower_the_cost(&mut self) {
        self.gained_at = self.clock.steps;
        let mut attempts = restock::Attempts::new();
        loop {
            let Split { fixed, mut open, blanks } = self.split(FEW_REPEATS);
            if self.is_done(COST_SHARE, COST_PATIENCE * blanks * blanks) {
                return;
            }
            let left_out = std::mem::take(&mut open.absent);
            let spare = self.best.spare_sheets(self.catalog);
            let goal = restock::cheaper(self.catalog, &open, &spare, &mut attempts, &mut self.random);
            let Some((goal, earlier)) = goal else { return };
            let patience = (FIRST_PATIENCE * blanks) << earlier.min(20);
            let mut found = self.anneal(Annealing::for_all(self.catalog, goal), patience, COST_SHARE);
            if found.absent.is_empty() {
                attempts.clear();
            }
            found.absent.extend(left_out);
            self.offer(found, &fixed);
        }
    }

    fn enlarge_the_offcut(&mut self) {
        self.gained_at = self.clock.steps;
        let mut gain = FIRST_GAIN;
        loop {
            let Split { fixed, mut open, blanks } = self.split(0);
            if self.is_done(1.0, OFFCUT_PATIENCE * blanks) {
                return;
            }
            let left_out = std::mem::take(&mut open.absent);
            let axis = Axis::BOTH[self.random.random_range(0..2)];
            let goal = restock::shorter(self.catalog, &open, axis, gain * self.catalog.tiles.sheet.area());
            let patience = SHORTENING_PATIENCE * blanks;
            let found = goal.map(|goal| self.anneal(Annealing::for_all(self.catalog, goal), patience, 1.0));
            match found {
                Some(mut found) if found.absent.is_empty() => {
                    found.absent = left_out;
                    self.offer(found, &fixed);
                }
                None if gain <= LEAST_GAIN && self.clock.steps > self.gained_at + MOST_PROPOSALS as u64 => return,
                _ => gain = (gain / 2.0).max(LEAST_GAIN),
            }
            self.clock.steps += 1;
        }
    }

    /// Whether `share` of the budget is spent, or so many steps have brought nothing.
    fn is_done(&self, share: f64, patience: u64) -> bool {
        self.clock.is_past(share) || self.clock.steps - self.gained_at > patience.max(LEAST_PATIENCE)
    }

    /// The draft of the least shortfall, once that is none or has not fallen for so many steps.
    fn anneal(&mut self, mut annealing: Annealing<'_>, patience: u64, share: f64) -> Draft {
        let mut best = annealing.draft.clone();
        let mut least = annealing.shortfall();
        let mut fell_at = self.clock.steps;
        self.clock.steps += 1;
        while !best.absent.is_empty() && !best.sheets.is_empty() {
            if self.clock.steps - fell_at > patience || self.clock.is_past(share) {
                break;
            }
            annealing.step(&mut self.random);
            self.clock.steps += 1;
            if annealing.shortfall() < least {
                least = annealing.shortfall();
                best.clone_from(&annealing.draft);
                fell_at = self.clock.steps;
            }
        }
        best
    }

    /// Completes a draft, and keeps it if it is better. A larger offcut is not worth more patterns.
    fn offer(&mut self, mut draft: Draft, fixed: &[Sheet]) {
        draft.sheets.retain(|sheet| !sheet.plan.is_empty());
        draft.sheets.extend_from_slice(fixed);
        let kept_offcut = draft.sheets.iter().any(|sheet| sheet.keeps_offcut);
        for sheet in &mut draft.sheets {
            sheet.room = self.catalog.rooms[sheet.supply];
            sheet.keeps_offcut = false;
        }
        refill::merge(&mut draft.absent);
        first_fit::complete(self.catalog, &mut draft, &self.clock, &mut self.random);
        let score = draft.score(self.catalog);
        let saves = score.saves_on(&self.score);
        let is_as_simple = || kept_offcut || draft.patterns().len() <= self.best.patterns().len().max(FEW_PATTERNS);
        if saves || (score.beats(&self.score) && is_as_simple()) {
            (self.show)(&draft, &score);
            self.best = draft;
            self.score = score;
            if saves || kept_offcut {
                self.gained_at = self.clock.steps;
            }
        }
    }

    /// Opens the patterns that are cut only a few times, and `copies` of each of the others.
    fn split(&self, copies: usize) -> Split {
        let mut fixed = Vec::new();
        let mut open = Draft { sheets: Vec::new(), absent: self.best.absent.clone() };
        for group in self.best.patterns() {
            let opened = if group.len() <= FEW_REPEATS { group.len() } else { copies.min(group.len()) };
            open.sheets.extend(group[..opened].iter().copied().cloned());
            fixed.extend(group[opened..].iter().copied().cloned());
        }
        let blanks = open.all_blanks().iter().map(|batch| u64::from(batch.count)).sum();
        Split { fixed, open, blanks }
    }
}
