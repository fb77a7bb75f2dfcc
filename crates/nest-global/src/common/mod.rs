//! The search for common cuts. A strategy nests the parts at their full spacing, alone and in mated clusters, and
//! then they are moved together on the sheets that it found.

mod board;
mod body;
mod draw;
mod grid;
mod joining;
mod mated;
mod mates;
mod rails;
mod reinsert;
mod task;
mod tuning;
mod worth;

use nest_stock::{Checker, Job, Layout, Sheet};

use self::joining::Joining;
use self::mated::Mated;
use crate::attempt::Attempt;
use crate::search::detail::strip_within;
use crate::search::record::Record;
use crate::search::score::Score;
use crate::search::{bound, plan};
use crate::{Budget, Outcome};

/// Nests the job of `record`. `start` is a valid layout of it.
pub(crate) fn search(
    attempt: Attempt<'_>,
    mut record: Record<'_>,
    start: Option<&Layout>,
    budget: Budget,
) -> Option<Outcome> {
    let pins = start.map(pins_of).unwrap_or_default();
    record.scoring = worth::score;
    record.least_sheets = least_sheets(record.job, &pins, &budget);
    let search = Search { attempt, record: &record, job: record.job, budget };
    let mut layouts = Vec::new();
    if let Some(start) = start {
        record.offer(start.clone());
    }
    // A strategy cannot go on from parts that are nearer than the spacing.
    let start = match start {
        Some(start) if !keeps_the_spacing(record.job, start) => {
            layouts.push(start.clone());
            Some(&pins)
        }
        start => start,
    };
    layouts.extend(search.nest(start, &pins));
    search.join(layouts);
    record.best()
}

struct Search<'a> {
    attempt: Attempt<'a>,
    record: &'a Record<'a>,
    job: &'a Job,
    budget: Budget,
}

impl Search<'_> {
    /// With a limit on steps, the first attempt gets them all, and so finds what it would without common cuts.
    fn nest(&self, start: Option<&Layout>, pins: &Layout) -> Vec<Layout> {
        let first = self.nest_singly(start, tuning::FIRST_SHARE);
        let Some(first) = first.or_else(|| self.nest_singly(start, tuning::AT_RISK_SHARE)) else { return Vec::new() };
        let is_timed = self.budget.steps.is_none();
        if is_timed && may_save_a_sheet(self.job, &first) {
            return vec![self.nest_singly(Some(&first.layout), tuning::AT_RISK_SHARE).unwrap_or(first).layout];
        }
        let is_of_boxes = self.job.parts.iter().all(|part| body::fills(&part.outline, &part.outline.bounds()));
        match self.nest_mated(&first.layout, pins) {
            Some(mated) => vec![first.layout, mated],
            None if is_of_boxes || !is_timed => vec![first.layout],
            None => vec![self.nest_singly(Some(&first.layout), tuning::MATED_SHARE).unwrap_or(first).layout],
        }
    }

    fn nest_singly(&self, start: Option<&Layout>, until: f64) -> Option<Outcome> {
        let pass_on = |better: &Outcome| _ = self.record.offer(better.layout.clone());
        self.attempt(Record::new(self.job, self.budget.started, self.record.target, Some(&pass_on)), start, until)
    }

    fn nest_mated(&self, single: &Layout, pins: &Layout) -> Option<Layout> {
        let mating = self.budget.until(tuning::MATED_SHARE).alarm(tuning::MATING_SHARE);
        let mated = Mated::new(self.job, single, &mating)?;
        let record = Record::new(&mated.job, self.budget.started, None, None);
        let layout = mated.expand(&self.attempt(record, Some(pins), tuning::MATED_SHARE)?.layout);
        self.record.offer(layout.clone()).then_some(layout)
    }

    fn attempt(&self, record: Record<'_>, start: Option<&Layout>, until: f64) -> Option<Outcome> {
        let is_over = self.record.best().is_some() && (self.record.is_on_target() || self.budget.spent(0) >= 1.0);
        if is_over { None } else { self.attempt.run(record, start, self.budget.until(until)) }
    }

    /// Races the `layouts` that use the least stock, and gives the winner the time that is left.
    fn join(&self, mut layouts: Vec<Layout>) {
        let stock_score = |layout: &Layout| {
            let is_roll = |sheet: &Sheet| self.job.stocks[sheet.stock.0].outline().is_none();
            let score = Score::of(self.job, layout);
            let cost = if layout.sheets.iter().any(is_roll) { 0.0 } else { score.cost };
            Score { cost, remnant: 0.0, tilted: 0, ..score }
        };
        let scores: Vec<Score> = layouts.iter().map(stock_score).collect();
        layouts.retain(|layout| !scores.iter().any(|other| other.beats(&stock_score(layout))));
        let joining = Joining { record: self.record, attempt: self.attempt };
        if layouts.len() > 1 {
            let rest = self.budget.until(1.0);
            layouts.iter().for_each(|layout| joining.run(layout, &rest.slice(tuning::RACE_SHARE)));
            layouts = Vec::from_iter(self.record.best().map(|best| best.layout));
        }
        if let Some(layout) = layouts.first() {
            joining.run(layout, &self.budget.until(1.0));
        }
    }
}

fn pins_of(layout: &Layout) -> Layout {
    let pins =
        |sheet: &Sheet| Sheet::new(sheet.stock, sheet.placements.iter().filter(|it| it.is_pinned).copied().collect());
    Layout::new(layout.sheets.iter().map(pins).filter(|sheet| !sheet.placements.is_empty()).collect())
}

fn keeps_the_spacing(job: &Job, layout: &Layout) -> bool {
    let mut apart = job.clone();
    apart.common_cuts = None;
    layout.placements().all(|placed| placed.is_pinned)
        || Checker::new(&apart).allowing_unplaced().faults(layout).is_empty()
}

/// No layout has fewer sheets, even if all its parts are only a kerf apart.
fn least_sheets(job: &Job, pins: &Layout, budget: &Budget) -> Option<usize> {
    if job.parts.iter().map(|part| part.outline.vertex_count()).sum::<usize>() > tuning::MOST_BOUND_VERTICES {
        return None;
    }
    let closest = job.clone().with_spacing(job.kerf);
    bound::least_sheets(&closest, &strip_within(budget, &closest, pins, &plan::around(&closest, pins)))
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
