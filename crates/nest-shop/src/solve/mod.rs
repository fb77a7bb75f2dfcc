//! Parts on rolls, sheets and remnants.

mod doubts;
mod fill;
mod likeness;
mod start;

use std::sync::Arc;

use nest_global::{Outcome, SolveError, Solver};
use nest_io::{Document, Input};
use nest_stock::{Job, Layout};

pub(crate) use self::doubts::warn_of_prices;
use self::start::Earlier;
use crate::error::{Error, Result};
use crate::run::Run;
use crate::supervise::{Control, search_and_save};
use crate::{Nested, Nester, Progress, Settings, Start, Warning, kerf, load, materials, output, summary};

impl Nester<'_> {
    /// Nests the parts of all `inputs`, and writes the files that the settings name.
    ///
    /// When stock runs out there is still a result, which is not [complete](Nested::is_complete).
    /// Parts of several materials are an error, unless the settings pick one or [`Nester::by_material`] calls this.
    pub fn solve(&self, inputs: &[Input]) -> Result<Nested> {
        let run = &Run::start(self);
        let settings = run.settings;
        let (document, earlier) = load_job(run, inputs)?;
        output::prepare(run, &document)?;
        doubts::warn(run, &document.job);
        let mut whole = document.job.clone();
        if settings.fill {
            fill::add_spares(&mut whole);
        }
        let start = match earlier.map(|earlier| earlier.layout_of(run, &whole)).transpose() {
            // Flags may have changed the stock or the gaps under a project's pins.
            Err(cause) if settings.start.is_none() => {
                run.warn(Warning::PinsDropped(cause.to_string()));
                None
            }
            start => start?.filter(|layout| !layout.sheets.is_empty()),
        };
        let searched = load::searched(settings, whole);

        let document = Arc::new(document);
        let searched = Arc::new(searched);
        let writing_time = output::writing_time(settings, &document, &searched, 1.0);
        let search = search(settings.clone(), searched.clone(), start);
        let save = |nested: &Nested| output::save_interim(settings, nested);
        let show = |better: &Outcome| {
            let nested = result(run, &document, better);
            let words = if settings.fill {
                format!("{} placed", better.summary.placed)
            } else {
                summary::brief(&better.summary)
            };
            (self.on_progress)(&Progress { elapsed: run.started.elapsed(), nested: Some(&nested), words });
            nested
        };
        let outcome = search_and_save(run, writing_time, search, show, save)?;
        let outcome = outcome.map_err(|cause| Error::of_search(inputs, cause))?;

        let mut nested = result(run, &document, &outcome);
        let files = output::write(run, &nested)?;
        if settings.fill {
            fill::warn_of_limit(run, &searched, &outcome.layout);
        }
        nested.report = run.report(files);
        Ok(nested)
    }
}

/// A valid job, and the layout to start from.
fn load_job(run: &Run<'_>, inputs: &[Input]) -> Result<(Document, Option<Earlier>)> {
    let settings = run.settings;
    let mut document = load::parts(run, inputs)?;
    materials::require_one(&document.job)?;
    let mut earlier = match &settings.start {
        Some(Start::Improve(input) | Start::Keep(input)) => Some(Earlier::read(run, input, &document.job)?),
        None => Earlier::pins_of(inputs, &document),
    };
    let job = &mut document.job;
    if let Some(Earlier { job: old, .. }) = earlier.as_ref().filter(|_| job.stocks.is_empty()) {
        job.stocks.clone_from(&old.stocks);
        job.spacing = old.spacing;
        job.margin = old.margin;
        job.kerf = old.kerf;
        job.common_cuts = old.common_cuts;
        job.leftover = old.leftover;
        load::set_gaps(settings, job)?;
    }
    job.leftover = settings.leftover.unwrap_or(job.leftover);
    load::set_stock(run, job)?;
    if job.stocks.is_empty() {
        return Err(Error::BadSettings(
            "say what to cut from: --sheet LENGTHxWIDTH, --stock FILE or --strip WIDTH".into(),
        ));
    }
    if settings.fill {
        fill::limit_stock(job)?;
    }
    if let (Some(earlier), Some(Start::Keep(_))) = (&mut earlier, &settings.start) {
        earlier.keep_in(run, job);
    }
    kerf::prepare(run, &mut document)?;
    document.job.validate().map_err(|cause| Error::in_inputs(inputs, cause))?;
    Ok((document, earlier))
}

fn search(
    settings: Settings,
    job: Arc<Job>,
    start: Option<Layout>,
) -> impl FnOnce(&Control<Outcome, SolveError>) -> Result<Outcome, SolveError> {
    move |control| {
        let mut solver = Solver::new().strategy(settings.strategy).seed(settings.seed).threads(settings.threads);
        solver = solver.cancel_on(control.stop.clone()).on_improvement(|better| control.report(better));
        if let Some(time) = control.time {
            solver = solver.time(time);
        }
        if let Some(steps) = settings.steps {
            solver = solver.steps(steps);
        }
        if let Some(density) = settings.target {
            solver = solver.target(density);
        }
        if let Some(layout) = start {
            solver = solver.start(layout);
        }
        solver.solve(&job)
    }
}

fn result(run: &Run<'_>, document: &Arc<Document>, outcome: &Outcome) -> Nested {
    if run.settings.fill {
        // The bound is then of an order that nobody gave.
        let (document, layout) = fill::folded(document, &outcome.layout);
        return Nested::new(run, Arc::new(document), layout);
    }
    let mut nested = Nested::new(run, document.clone(), outcome.layout.clone());
    nested.has_fewest_sheets = outcome.has_fewest_sheets;
    nested
}
