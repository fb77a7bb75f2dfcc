//! How the budget is shared between nesting and joining.
//!
//! With a limit on steps, the first attempt gets them all, and so finds just what it would without common cuts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use nest_stock::{Job, Layout, Stock};

use super::joining::Joining;
use super::mated::Mated;
use super::{body, tuning};
use crate::attempt::Attempt;
use crate::search::record::Record;
use crate::search::score::Score;
use crate::{Budget, Outcome};

const POLL: Duration = Duration::from_millis(10);

pub(super) struct Schedule<'a> {
    pub attempt: Attempt<'a>,
    pub record: &'a Record<'a>,
    pub pins: &'a Layout,
    pub budget: Budget,
}

impl Schedule<'_> {
    /// `start` keeps the spacing.
    pub fn run(&self, start: Option<&Layout>) {
        let first = match self.is_timed() && self.record.job.stocks.iter().any(|stock| stock.outline().is_some()) {
            true => self.nest_while_a_sheet_is_at_stake(start),
            false => self.nest(start, tuning::FIRST_SHARE),
        };
        let Some(first) = first.or_else(|| self.nest(start, tuning::NESTING_SHARE)) else { return };
        let is_at_risk = self.is_timed() && may_save_a_sheet(self.record.job, &first);
        if is_at_risk || (self.is_timed() && self.budget.spent(0) >= tuning::LATEST_MATING) {
            let last = self.nest(Some(&first.layout), tuning::NESTING_SHARE).unwrap_or(first);
            return self.finish(Some(last.layout));
        }
        let mating = self.budget.until(tuning::MATED_SHARE).alarm(tuning::MATING_SHARE);
        let last = match Mated::new(self.record.job, &first.layout, &mating) {
            Some(mated) => self.race(&first.layout, &mated),
            None if self.gains_by_time() => self.nest(Some(&first.layout), tuning::NESTING_SHARE).map(|it| it.layout),
            None => Some(first.layout),
        };
        self.finish(last);
    }

    /// Joins the `last` layout that was nested, and then the best. One that is joined already may still be overtaken.
    fn finish(&self, last: Option<Layout>) {
        let best = || self.record.best().map(|best| best.layout);
        if let Some(last) = last.filter(|last| Some(last) != best().as_ref()) {
            self.join(&last, &self.budget.until(1.0).slice(0.6));
        }
        if let Some(best) = best() {
            self.join(&best, &self.budget.until(1.0));
        }
    }

    /// Nests the mated parts, and joins both layouts a little. Returns what more nesting makes of the better way.
    fn race(&self, single: &Layout, mated: &Mated) -> Option<Layout> {
        let nest_mated = |start: &Layout, until: f64| {
            let layout =
                self.attempt(Record::new(&mated.job, self.budget.started, None, None), Some(start), until)?.layout;
            self.record.offer(mated.expand(&layout)).then_some(layout)
        };
        let clusters = nest_mated(self.pins, tuning::MATED_SHARE);
        let joined = |layout: &Layout| self.join(layout, &self.budget.slice(tuning::RACE_SHARE));
        let to_beat = joined(single);
        let wins = |score: Score| to_beat.as_ref().is_none_or(|other| score.beats(other));
        let clusters = clusters.filter(|layout| joined(&mated.expand(layout)).is_some_and(wins));
        match clusters {
            _ if !self.gains_by_time() => None,
            Some(clusters) => nest_mated(&clusters, tuning::NESTING_SHARE).map(|layout| mated.expand(&layout)),
            None => self.nest(Some(single), tuning::NESTING_SHARE).map(|outcome| outcome.layout),
        }
    }

    fn is_timed(&self) -> bool {
        self.budget.steps.is_none()
    }

    /// Whether the strategy should get more time. Joining packs rectangles about as well.
    fn gains_by_time(&self) -> bool {
        self.is_timed() && !self.record.job.parts.iter().all(|part| body::fills(&part.outline, &part.outline.bounds()))
    }

    /// Runs the strategy `until` a share of the time is gone.
    fn nest(&self, start: Option<&Layout>, until: f64) -> Option<Outcome> {
        let pass_on = |better: &Outcome| _ = self.record.offer(better.layout.clone());
        self.attempt(
            Record::new(self.record.job, self.budget.started, self.record.target, Some(&pass_on)),
            start,
            until,
        )
    }

    /// Runs the strategy as it would run without common cuts, and breaks it off once it can hardly save a sheet.
    fn nest_while_a_sheet_is_at_stake(&self, start: Option<&Layout>) -> Option<Outcome> {
        let job = self.record.job;
        let is_large = is_large_order(job);
        let is_at_stake = AtomicBool::new(true);
        let pass_on = |better: &Outcome| {
            is_at_stake.store(is_large || may_save_a_sheet(job, better), Ordering::Relaxed);
            self.record.offer(better.layout.clone());
        };
        let record = Record::new(job, self.budget.started, self.record.target, Some(&pass_on));
        let budget = Budget { cancel: Arc::default(), ..self.budget.until(tuning::AT_STAKE_SHARE) };
        let cancel = budget.cancel.clone();
        let is_enough = || {
            let share = if is_at_stake.load(Ordering::Relaxed) { 1.0 } else { tuning::FIRST_SHARE };
            self.budget.spent(0) >= share
        };
        std::thread::scope(|scope| {
            let (_nesting, ended) = channel::<()>();
            scope.spawn(move || {
                while !is_enough() && ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {}
                cancel.store(true, Ordering::Relaxed);
            });
            self.attempt.run(record, start, budget)
        })
    }

    fn attempt(&self, record: Record<'_>, start: Option<&Layout>, until: f64) -> Option<Outcome> {
        let is_over = self.record.is_on_target() || (self.budget.spent(0) >= until && self.record.best().is_some());
        if is_over { None } else { self.attempt.run(record, start, self.budget.until(until)) }
    }

    /// Returns the score that it comes to, if there was time for it.
    fn join(&self, layout: &Layout, budget: &Budget) -> Option<Score> {
        Joining { record: self.record, attempt: self.attempt }.run(layout, budget)
    }
}

/// Whether a little density is a sheet. Such an order is nested in one go, as its patterns take long to find.
fn is_large_order(job: &Job) -> bool {
    let sheet_area = |stock: &Stock| stock.outline().map_or(f64::INFINITY, |outline| outline.area());
    job.part_area() >= tuning::LARGE_ORDER * job.stocks.iter().map(sheet_area).fold(0.0, f64::max)
}

/// Whether more search at the full spacing might yet place more parts, or pay for less stock.
fn may_save_a_sheet(job: &Job, Outcome { layout, summary, has_fewest_sheets, .. }: &Outcome) -> bool {
    let Some((_, others)) = layout.sheets.split_last() else { return false };
    if summary.unplaced > 0 || job.stocks.len() > 1 {
        return true;
    }
    let densest = others.iter().map(|sheet| sheet.part_area(job) / sheet.stock_area(job)).fold(0.0, f64::max);
    let room: f64 = others.iter().map(|sheet| sheet.stock_area(job)).sum();
    !has_fewest_sheets && summary.part_area <= room * (densest + tuning::HOPED_GAIN)
}
