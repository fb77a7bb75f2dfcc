//! Rounds of moves on a layout's sheets, shared among the threads.

use std::time::Instant;

use nest_stock::{Inspector, Job, Layout, PartId, Sheet};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::task::{Pattern, Task};
use super::{tuning, worth};
use crate::Budget;
use crate::attempt::Attempt;
use crate::search::random::Random;
use crate::search::record::Record;
use crate::search::score::Score;

pub(super) struct Joining<'a> {
    pub record: &'a Record<'a>,
    pub attempt: Attempt<'a>,
}

/// A layout while it is being worked on.
struct State<'a> {
    job: &'a Job,
    patterns: Vec<Pattern<'a>>,
    /// The sheets whose parts cannot be moved, each with its index.
    others: Vec<(usize, Sheet)>,
    unplaced: Vec<(PartId, u32)>,
    random: Random,
}

impl Joining<'_> {
    /// Offers what it makes of a valid `layout` to the record, and returns the score of its last round.
    pub fn run(&self, layout: &Layout, budget: &Budget) -> Option<Score> {
        let time = budget.time.map(|time| time.saturating_sub(2 * self.record.check_time()));
        let budget = Budget { time, ..budget.clone() };
        let is_late = || self.record.is_on_target() || budget.spent(0) >= 1.0;
        let inspector = Inspector::new(self.record.job, layout).filter(|_| !is_late())?;
        let mut state = State::new(&inspector, self.record.job, layout, self.attempt.seed, &is_late);
        let mut steps = 0;
        let mut due = Instant::now();
        while state.can_share() {
            state.set_rates();
            let temperature = tuning::TEMPERATURE * (1.0 - budget.spent(steps) / 0.9).max(0.0);
            let moves = self.attempt.pool.install(|| state.round(temperature, &is_late));
            steps += moves * tuning::STEPS_PER_MOVE;
            let is_last = is_late() || budget.spent(steps) >= 1.0;
            let started = Instant::now();
            if is_last || started >= due || budget.steps.is_some() {
                let is_valid = self.record.offer(state.layout());
                debug_assert!(is_valid, "the search for common cuts made a layout that the exact check refuses");
                due = started + started.elapsed() * tuning::SEARCH_PER_CHECK;
            }
            if is_last {
                return Some(worth::score(self.record.job, &state.layout()));
            }
        }
        None
    }
}

impl<'a> State<'a> {
    fn new(inspector: &'a Inspector<'a>, job: &'a Job, layout: &Layout, seed: u64, stop: &dyn Fn() -> bool) -> Self {
        let random = Random::seed_from_u64(seed);
        let mut state = Self { job, patterns: Vec::new(), others: Vec::new(), unplaced: layout.unplaced(job), random };
        for pattern in layout.patterns() {
            match Pattern::new(inspector, job, layout, pattern.sheets.clone(), stop) {
                Some(pattern) => state.patterns.push(pattern),
                None => state.others.extend(pattern.sheets.iter().map(|&index| (index, layout.sheets[index].clone()))),
            }
        }
        state
    }

    fn can_share(&self) -> bool {
        let mut bodies = self.patterns.iter().flat_map(|pattern| pattern.board.bodies());
        bodies.any(|(_, body)| body.edges().len() > 0 && !body.placement().is_pinned)
    }

    fn layout(&self) -> Layout {
        let mut sheets = self.others.clone();
        for pattern in &self.patterns {
            let sheet = pattern.sheet();
            sheets.extend(pattern.sheets.iter().map(|&index| (index, sheet.clone())));
        }
        sheets.sort_by_key(|&(index, _)| index);
        Layout::new(sheets.into_iter().map(|(_, sheet)| sheet).collect())
    }

    /// Charges each roll, and the last sheet, for what is used of it. The last may be a new one.
    fn set_rates(&mut self) {
        let ends = self.patterns.iter().flat_map(|pattern| pattern.sheets.last());
        let last = ends.chain(self.others.iter().map(|(index, _)| index)).max().copied();
        let is_due = |pattern: &Pattern<'_>| {
            let is_kept =
                pattern.sheets.last().copied() == last || self.job.stocks[pattern.stock.0].outline().is_none();
            is_kept && pattern.rate == 0.0
        };
        if self.patterns.iter().any(is_due) {
            let layout = self.layout();
            for pattern in self.patterns.iter_mut().filter(|pattern| is_due(pattern)) {
                pattern.rate = worth::length_per_area(self.job, &layout, &pattern.sheet());
            }
        }
    }

    /// Works on the patterns two by two. Threads that would be idle try the same pair, and the best result stays.
    /// Returns about how many moves each thread made.
    fn round(&mut self, temperature: f64, stop: &(dyn Fn() -> bool + Sync)) -> u64 {
        let threads = rayon::current_num_threads();
        self.patterns.shuffle(&mut self.random);
        let tries = (threads / self.patterns.len().div_ceil(2)).max(1);
        let mut tasks = Vec::new();
        while !self.patterns.is_empty() {
            let patterns = self.patterns.split_off(self.patterns.len().saturating_sub(2));
            let unplaced = std::mem::take(&mut self.unplaced);
            let task = Task { job: self.job, patterns, unplaced, random: self.random.clone(), temperature };
            tasks.extend(std::iter::repeat_n(task, tries));
        }
        tasks.iter_mut().for_each(|task| task.random = Random::from_rng(&mut self.random));
        let moves: usize = tasks.par_iter_mut().with_max_len(1).map(|task| work(task, stop)).sum();
        let by_result = |a: &Task<'_>, b: &Task<'_>| {
            b.unplaced_count().cmp(&a.unplaced_count()).then(a.value().total_cmp(&b.value()))
        };
        while let Some(best) = tasks.drain(tasks.len().saturating_sub(tries)..).max_by(by_result) {
            self.patterns.extend(best.patterns.into_iter().filter(|pattern| pattern.board.count() > 0));
            self.unplaced.extend(best.unplaced);
        }
        moves.div_ceil(threads) as u64
    }
}

/// Returns the number of moves.
fn work(task: &mut Task<'_>, stop: &dyn Fn() -> bool) -> usize {
    let parts: usize = task.patterns.iter().map(|pattern| pattern.board.count()).sum();
    if task.patterns.iter().any(|pattern| !pattern.is_swept) {
        (0..task.patterns.len()).for_each(|index| task.sweep(index, stop));
        return 1;
    }
    let moves = (tuning::MOVES_PER_PART * parts).min(tuning::MOST_MOVES);
    (0..moves).take_while(|_| !stop()).for_each(|_| task.make_a_move());
    moves
}
