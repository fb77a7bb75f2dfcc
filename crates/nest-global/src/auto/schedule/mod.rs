//! How a run's budget is shared among its stages.

mod ending;
mod opening;
mod repeats;

use std::sync::OnceLock;

use super::bodies::catalog::Catalog;
use super::bodies::supply::Supply;
use super::choice;
use super::crew::Crew;
use super::finish::polish::polish;
use super::improve::improve;
use super::kernels::no_fit::Tables;
use super::large_first;
use super::nest::Nest;
use super::optimum::is_optimal;
use super::patterns::pool::Pool;
use super::reporter::Reporter;
use super::sheets::purchases::{self, Purchases};
use super::stage::Stage;
use super::start::lattices;
use super::start::shelves::stack_boxes;
use super::tuning;
use super::workshop::Workshop;
use crate::run::Run;

pub(crate) fn search(run: &Run<'_>) {
    search_with(run, true);
}

pub(crate) fn search_without_compaction(run: &Run<'_>) {
    search_with(run, false);
}

fn search_with(run: &Run<'_>, compacts: bool) {
    let catalog = &Catalog::new(run.strip);
    let reporter = Reporter::new(run, catalog);
    let start = run.start.map_or_else(|| Nest::empty(catalog), |start| Nest::from_layout(catalog, start));
    let mut nest = start.clone();
    stack_boxes(&mut nest, catalog);
    nest.tidy(catalog);
    reporter.result(&nest);
    let tables = choice::tables_pay(catalog, run).then(|| Tables::new(catalog));
    let crew = Crew { run, catalog, tables: tables.as_ref(), fields: &OnceLock::new(), compacts, shifts: 0 };
    let mut schedule =
        Schedule { run, catalog, reporter, crew, pool: Pool::default(), purchases: Purchases::default(), spent: 0.0 };
    if schedule.search(&start, &mut nest).is_some() && compacts {
        polish(&nest, catalog, run);
    }
}

struct Schedule<'a> {
    run: &'a Run<'a>,
    catalog: &'a Catalog<'a>,
    reporter: Reporter<'a>,
    crew: Crew<'a>,
    pool: Pool,
    purchases: Purchases,
    /// The share of the budget that stages have been given.
    spent: f64,
}

impl<'a> Schedule<'a> {
    /// Improves `nest`, which is `start` with boxes added. `None` if the run ended early.
    fn search(&mut self, start: &Nest, nest: &mut Nest) -> Option<()> {
        let opens_square = self.opens_square() && start.keeps_to_variants();
        let mut shops = self.crew.workshops(opens_square)?;
        self.open(start, nest, &mut shops);
        let has_lattices = self.run.start.is_none() && self.catalog.box_fullness < tuning::ALL_BOXES;
        let mut batches = has_lattices.then(|| lattices::batches(self.catalog)).flatten();
        if self.repeats_pay(nest) {
            self.try_repeats(nest, batches.take())?;
            shops = self.crew.workshops(opens_square && nest.keeps_to_variants())?;
        } else if self.run.start.is_none() && large_first::suits(nest, self.catalog) {
            large_first::settle(nest, &mut shops, &self.stage(tuning::LARGE_FIRST_SHARE * (1.0 - self.spent)));
            self.reporter.result(nest);
        }
        let will_turn = opens_square && self.turns_freely() && nest.keeps_to_variants();
        let mut square = None;
        if batches.is_some() || will_turn {
            let stage = self.stage(self.square_share() * (1.0 - self.spent - self.gathering_share(nest)));
            let is_best = self.improve_with_stock(nest, &mut shops, &stage);
            if let Some(batches) = batches.filter(|_| !is_best) {
                self.try_lattices(batches, nest)?;
            }
            square = (will_turn && nest.keeps_to_variants()).then(|| nest.clone());
        }
        if self.turns_freely() || !nest.keeps_to_variants() {
            shops = self.crew.workshops(false)?;
        }
        self.end(nest, square, &mut shops)
    }

    fn improve(&mut self, nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> bool {
        improve(nest, shops, stage, &mut self.pool, Some(&self.reporter))
    }

    /// [`Schedule::improve`], with a search for a cheaper purchase in the middle.
    fn improve_with_stock(&mut self, nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> bool {
        if !purchases::suits(nest, self.catalog) {
            return self.improve(nest, shops, stage);
        }
        if self.improve(nest, shops, &stage.part(tuning::BEFORE_PURCHASES_SHARE)) {
            return true;
        }
        let report = |nest: &Nest| self.reporter.result(nest);
        self.purchases.search(nest, &mut self.pool, shops, &stage.part(tuning::PURCHASES_SHARE), &report);
        self.improve(nest, shops, &stage.rest(1.0 - tuning::BEFORE_PURCHASES_SHARE - tuning::PURCHASES_SHARE))
    }

    fn is_optimal(&self, nest: &Nest) -> bool {
        is_optimal(nest, self.reporter.least_sheets(), self.catalog)
    }

    fn turns_freely(&self) -> bool {
        self.catalog.kinds.iter().any(|kind| kind.turns_freely)
    }

    /// Long parts that lie askew early on stay in the way, so quarter turns come first. On hides that can cost a whole one.
    fn opens_square(&self) -> bool {
        let is_straight = |supply: &Supply<'_>| supply.is_roll() || supply.is_plain() || supply.has_pins();
        self.crew.tables.is_some() || self.catalog.supplies.iter().all(is_straight)
    }

    /// The share of a search in which freely turning parts keep to quarter turns.
    fn square_share(&self) -> f64 {
        if self.catalog.box_fullness >= tuning::ALL_BOXES { tuning::BOXES_OPENING_SHARE } else { tuning::OPENING_SHARE }
    }

    /// The next `share` of the budget. By the clock, it makes up for stages that ended early or late.
    fn stage(&mut self, share: f64) -> Stage<'a> {
        self.spent += share;
        Stage::until(self.run, share, self.spent)
    }

    /// Whether first fit must end, to leave time for checking what it has.
    fn is_late(&self) -> bool {
        self.run.budget.spent(0) >= tuning::FIRST_FIT_SHARE || self.run.is_over(0)
    }
}
