//! How a run's budget is shared among its phases.

mod ending;
mod opening;
mod repeats;

use std::sync::OnceLock;

use nest_stock::{Shape, Strip};

use super::bodies::catalog::Catalog;
use super::bodies::supply::Supply;
use super::choice;
use super::finish::polish::polish;
use super::improve::improve;
use super::kernels::no_fit::Tables;
use super::large_first;
use super::optimum::is_optimal;
use super::patterns::pool::Pool;
use super::phase::Phase;
use super::reporter::Reporter;
use super::sheets::purchases::{self, Purchases};
use super::solution::Solution;
use super::start::lattices;
use super::start::shelves::stack_boxes;
use super::tuning;
use super::worker::Worker;
use super::worker_factory::WorkerFactory;
use crate::search::run::Run;
use crate::search::shelves;

pub(crate) fn search(run: &Run<'_>) {
    search_with(run, true);
}

pub(crate) fn search_without_compaction(run: &Run<'_>) {
    search_with(run, false);
}

fn search_with(run: &Run<'_>, compacts: bool) {
    if run.start.is_none() && is_slow_to_prepare(run.strip) {
        run.offer(&shelves::arrange(run.strip));
        if run.is_over(0) {
            return;
        }
    }
    let catalog = &Catalog::new(run.strip);
    let start = run.start.map_or_else(|| Solution::empty(catalog), |start| Solution::from_layout(catalog, start));
    let mut solution = start.clone();
    stack_boxes(&mut solution, catalog);
    solution.tidy(catalog);
    Reporter::new(run, catalog).result(&solution);
    let run = &run.leaving_time_to_check();
    if run.is_over(0) {
        return;
    }
    let reporter = Reporter::new(run, catalog);
    let tables = choice::tables_pay(catalog, run).then(|| Tables::new(catalog));
    let factory =
        WorkerFactory { run, catalog, tables: tables.as_ref(), fields: &OnceLock::new(), compacts, generations: 0 };
    let mut schedule = Schedule {
        run,
        catalog,
        reporter,
        factory,
        pool: Pool::default(),
        purchases: Purchases::default(),
        spent: 0.0,
    };
    if schedule.search(&start, &mut solution).is_some() && compacts {
        polish(&solution, catalog, run);
    }
}

fn is_slow_to_prepare(strip: &Strip) -> bool {
    let angles = |shape: &Shape| shape.rotation.listed().map_or(4, <[_]>::len);
    let vertices: usize = strip.shapes().iter().map(|shape| shape.outline.vertex_count() * angles(shape)).sum();
    vertices > tuning::QUICK_SET_UP_VERTICES
}

struct Schedule<'a> {
    run: &'a Run<'a>,
    catalog: &'a Catalog<'a>,
    reporter: Reporter<'a>,
    factory: WorkerFactory<'a>,
    pool: Pool,
    purchases: Purchases,
    /// The share of the budget that phases have been given.
    spent: f64,
}

impl<'a> Schedule<'a> {
    /// Improves `solution`, which is `start` with boxes added. `None` if the run ended early.
    fn search(&mut self, start: &Solution, solution: &mut Solution) -> Option<()> {
        let opens_square = self.opens_square() && start.keeps_to_orientations();
        let mut workers = self.factory.workers(opens_square)?;
        self.open(start, solution, &mut workers);
        let has_lattices = self.run.start.is_none() && self.catalog.box_fullness < tuning::ALL_BOXES;
        let mut batches = has_lattices.then(|| lattices::batches(self.catalog)).flatten();
        if self.repeats_pay(solution) {
            self.try_repeats(solution, batches.take())?;
            workers = self.factory.workers(opens_square && solution.keeps_to_orientations())?;
        } else if self.run.start.is_none() && large_first::suits(solution, self.catalog) {
            large_first::settle(solution, &mut workers, &self.phase(tuning::LARGE_FIRST_SHARE * (1.0 - self.spent)));
            self.reporter.result(solution);
        }
        let will_turn = opens_square && self.has_play() && solution.keeps_to_orientations();
        let mut square = None;
        if batches.is_some() || will_turn {
            let phase = self.phase(self.square_share() * (1.0 - self.spent - self.gathering_share(solution)));
            let is_best = self.improve_with_stock(solution, &mut workers, &phase);
            if let Some(batches) = batches.filter(|_| !is_best) {
                self.try_lattices(batches, solution)?;
            }
            square = (will_turn && solution.keeps_to_orientations()).then(|| solution.clone());
        }
        if self.has_play() || !solution.keeps_to_orientations() {
            workers = self.factory.workers(false)?;
        }
        self.end(solution, square, &mut workers)
    }

    fn improve(&mut self, solution: &mut Solution, workers: &mut [Worker<'_>], phase: &Phase<'_>) -> bool {
        improve(solution, workers, phase, &mut self.pool, Some(&self.reporter))
    }

    /// [`Schedule::improve`], with a search for a cheaper purchase in the middle.
    fn improve_with_stock(&mut self, solution: &mut Solution, workers: &mut [Worker<'_>], phase: &Phase<'_>) -> bool {
        if !purchases::suits(solution, self.catalog) {
            return self.improve(solution, workers, phase);
        }
        if self.improve(solution, workers, &phase.part(tuning::BEFORE_PURCHASES_SHARE)) {
            return true;
        }
        let report = |solution: &Solution| self.reporter.result(solution);
        self.purchases.search(solution, &mut self.pool, workers, &phase.part(tuning::PURCHASES_SHARE), &report);
        self.improve(solution, workers, &phase.rest(1.0 - tuning::BEFORE_PURCHASES_SHARE - tuning::PURCHASES_SHARE))
    }

    fn is_optimal(&self, solution: &Solution) -> bool {
        is_optimal(solution, self.reporter.least_sheets(), self.catalog)
    }

    fn has_play(&self) -> bool {
        self.catalog.items.iter().any(|item| item.has_play)
    }

    /// Long parts that lie askew early on stay in the way, so quarter turns come first. On hides that can cost a whole one.
    fn opens_square(&self) -> bool {
        let is_straight = |supply: &Supply<'_>| supply.is_roll() || supply.is_plain() || supply.has_pins();
        self.factory.tables.is_some() || self.catalog.supplies.iter().all(is_straight)
    }

    /// The share of a search in which parts with play keep to their orientations.
    fn square_share(&self) -> f64 {
        if self.catalog.box_fullness >= tuning::ALL_BOXES {
            tuning::BOXES_OPENING_SHARE
        } else if self.factory.tables.is_some() && self.has_little_play() {
            tuning::LITTLE_PLAY_OPENING_SHARE
        } else {
            tuning::OPENING_SHARE.get()
        }
    }

    fn has_little_play(&self) -> bool {
        let mut ranges = self.run.strip.shapes().iter().flat_map(|shape| shape.rotation.ranges());
        self.has_play() && ranges.all(|range| range.end() - range.start() <= tuning::LITTLE_PLAY_DEGREES)
    }

    /// The next `share` of the budget. By the clock, it makes up for phases that ended early or late.
    fn phase(&mut self, share: f64) -> Phase<'a> {
        self.spent += share;
        Phase::until(self.run, share, self.spent)
    }

    /// Whether first fit must end, to leave time for checking what it has.
    fn is_late(&self) -> bool {
        self.run.budget.spent(0) >= tuning::FIRST_FIT_SHARE || self.run.is_over(0)
    }
}
