//! How a run's budget is shared among the kernels, the lattices and the final compaction.

use std::sync::OnceLock;

use nest_sqp::Compactor;
use nest_stock::Layout;

use super::bodies::catalog::{Catalog, Supply};
use super::choice;
use super::improve::improve;
use super::kernels::field::{FieldKernel, Fields};
use super::kernels::kernel::Kernel;
use super::kernels::no_fit::{NoFitKernel, Tables};
use super::nest::Nest;
use super::reporter::Reporter;
use super::stage::Stage;
use super::start::construct::construct;
use super::start::lattices::{self, Batch};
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
    let catalog = Catalog::new(run.strip);
    let reporter = Reporter::new(run, &catalog);
    let start =
        run.start.as_ref().map_or_else(|| Nest::empty(&catalog), |start| Nest::from_arrangement(&catalog, start));
    let mut nest = start.clone();
    stack_boxes(&mut nest, &catalog);
    reporter.result(&nest);
    let tables = choice::tables_pay(&catalog, run).then(|| Tables::new(&catalog));
    let fields = OnceLock::new();
    let mut schedule = Schedule {
        run,
        catalog: &catalog,
        reporter,
        tables: tables.as_ref(),
        fields: &fields,
        compacts,
        spent: 0.0,
        rounds: 0,
    };
    if schedule.search(start, &mut nest).is_some() && compacts {
        polish(run, nest.layout(&catalog, None));
    }
}

struct Schedule<'a> {
    run: &'a Run<'a>,
    catalog: &'a Catalog<'a>,
    reporter: Reporter<'a>,
    tables: Option<&'a Tables<'a>>,
    fields: &'a OnceLock<Option<Fields>>,
    compacts: bool,
    /// The share of the budget that stages have been given.
    spent: f64,
    rounds: u64,
}

impl<'a> Schedule<'a> {
    /// Improves `nest`, which is `start` with boxes added. `None` if the run ended early.
    fn search(&mut self, mut start: Nest, nest: &mut Nest) -> Option<()> {
        let (run, catalog) = (self.run, self.catalog);
        let turns_freely = catalog.kinds.iter().any(|kind| kind.turns_freely);
        let batches = run.start.is_none().then(|| lattices::batches(catalog)).flatten();
        // Long parts that lie askew early on stay in the way, so on a roll quarter turns come first even on fields.
        // Sheets gain nothing by that, and on hides it can cost a whole one.
        let opening_pays = self.tables.is_some() || catalog.supplies.iter().all(Supply::is_roll);
        let opens_on_variants = opening_pays && start.keeps_to_variants();
        let mut shops = self.workshops(opens_on_variants)?;
        construct(&mut start, &mut shops[0], &|| is_late(run));
        stack_boxes(&mut start, catalog);
        if !nest.beats(&start, catalog) {
            *nest = start;
            self.reporter.result(nest);
        }
        if batches.is_some() || (opens_on_variants && turns_freely) {
            let is_best = improve(nest, &mut shops, &self.stage(tuning::OPENING_SHARE), &self.reporter);
            if let Some(batches) = batches.filter(|_| !is_best) {
                self.try_lattices(batches, nest)?;
            }
            shops = self.workshops(!turns_freely && nest.keeps_to_variants())?;
        }
        improve(nest, &mut shops, &self.stage(1.0 - tuning::POLISH_SHARE - self.spent), &self.reporter);
        (!run.is_over(0)).then_some(())
    }

    fn try_lattices(&mut self, batches: Vec<Batch>, nest: &mut Nest) -> Option<()> {
        let (run, catalog) = (self.run, self.catalog);
        let mut shops = self.workshops(false)?;
        let mut rival = lattices::tile(batches, &mut shops, &self.stage(tuning::LATTICE_SHARE), &|| is_late(run));
        if !self.reporter.accepts(&rival) {
            return Some(());
        }
        if rival.price_used(catalog) < tuning::RIVAL_REACH * nest.price_used(catalog) {
            improve(&mut rival, &mut shops, &self.stage(tuning::LATTICE_SHARE), &self.reporter);
        }
        if rival.beats(nest, catalog) {
            *nest = rival;
        }
        Some(())
    }

    /// The next `share` of the budget. By the clock, it makes up for stages that ended early or late.
    fn stage(&mut self, share: f64) -> Stage<'a> {
        self.spent += share;
        Stage::until(self.run, share, self.spent)
    }

    /// A workshop for each thread, on the tables if they pay and bodies keep to their variants. `None` once the run is over.
    fn workshops(&mut self, keeps_to_variants: bool) -> Option<Vec<Workshop<'a>>> {
        let (run, catalog) = (self.run, self.catalog);
        self.rounds += 1;
        let workshop = |thread: u64| {
            let kernel: Box<dyn Kernel> = match self.tables.filter(|_| keeps_to_variants) {
                _ if run.is_over(0) => return None,
                Some(tables) => Box::new(NoFitKernel::new(catalog, tables)),
                None => {
                    let fields = self.fields.get_or_init(|| Fields::new(catalog, &|| run.is_over(0)));
                    Box::new(FieldKernel::new(catalog, fields.as_ref()?).turning_bodies(!keeps_to_variants))
                }
            };
            Some(Workshop {
                compacts: self.compacts,
                ..Workshop::new(catalog, kernel, run.random(self.rounds << 32 | thread))
            })
        };
        (0..run.threads as u64).map(workshop).collect()
    }
}

/// Whether first fit must end, to leave time for checking what it has.
fn is_late(run: &Run<'_>) -> bool {
    run.budget.spent(0) >= tuning::FIRST_FIT_SHARE || run.is_over(0)
}

/// Compacts the last sheet on the true outlines.
fn polish(run: &Run<'_>, mut layout: Layout) {
    let Some(last) = layout.sheets.pop() else { return };
    let loose = run.strip.arrangement(&Layout::new(vec![last]));
    let tight = Compactor::new(run.strip).compact_until(&loose, &|| run.is_over(0));
    if tight != loose {
        layout.sheets.extend(run.strip.layout(&tight).sheets);
        run.record.offer(layout);
    }
}
