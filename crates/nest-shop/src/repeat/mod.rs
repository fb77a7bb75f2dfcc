//! One product, as often as a sheet holds it.

mod summary;

use std::sync::Arc;

use nest_geom::Point;
use nest_global::repeat::{PlainSteps, RepeatError, Repeater, Repetition};
use nest_io::{Document, Input};
use nest_stock::{Job, Stock, StockId};

use crate::error::{Error, Result};
use crate::run::Run;
use crate::supervise::{Control, search_and_save};
use crate::words::counted;
use crate::{Nested, Nester, Progress, Settings, Warning, kerf, load, materials, output};

/// A sheet full of one product. It prints as the summary of `nest repeat`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Repeated {
    /// The layout. Its job orders as many products as it holds, or one if it holds none.
    pub nested: Nested,
    /// How many whole products the sheet holds.
    pub count: usize,
    /// The two shifts by which the pattern repeats.
    pub vectors: [Point; 2],
    /// Whether every second cluster is turned half round.
    pub paired: bool,
    /// What each of the thesis's steps gave, if only those were made.
    pub steps: Option<PlainSteps>,
    is_plain: bool,
}

impl Nester<'_> {
    /// Fills the first sheet with a repeating pattern. The parts of all `inputs`, in their quantities, are one product.
    pub fn repeat(&self, inputs: &[Input]) -> Result<Repeated> {
        repeat(&Run::start(self), inputs, false)
    }

    /// [`Nester::repeat`] with only the three steps of Yu (2009): one cluster, its nesting vectors, six alignments.
    pub fn repeat_plainly(&self, inputs: &[Input]) -> Result<Repeated> {
        repeat(&Run::start(self), inputs, true)
    }
}

fn repeat(run: &Run<'_>, inputs: &[Input], is_plain: bool) -> Result<Repeated> {
    let settings = run.settings;
    let mut product = load::parts(run, inputs)?;
    materials::require_one(&product.job)?;
    choose_sheet(run, &mut product.job)?;
    kerf::prepare(run, &mut product)?;
    output::prepare(run, &product)?;

    let most_products = product.job.stocks[0].area(0.0) / product.job.part_area();
    let writing_time = output::writing_time(settings, &product, &product.job, most_products);
    let search = search(settings.clone(), load::searched(settings, product.job.clone()), is_plain);
    let save = |nested: &Nested| output::save_interim(settings, nested);
    let show = |better: &Repetition| {
        let nested = result(run, &product, better);
        let words = counted(better.count, "product");
        (run.nester.on_progress)(&Progress { elapsed: run.started.elapsed(), nested: Some(&nested), words });
        nested
    };
    let sheet = search_and_save(run, writing_time, search, show, save)?;
    let sheet = sheet.map_err(|cause| match cause {
        RepeatError::Threads(_) => Error::of_search(inputs, cause),
        _ => Error::in_inputs(inputs, cause),
    })?;

    let mut nested = result(run, &product, &sheet);
    let files = output::write(run, &nested)?;
    if sheet.count == 0 {
        run.warn(Warning::NoProductFits);
    }
    nested.report = run.report(files);
    Ok(Repeated {
        nested,
        count: sheet.count,
        vectors: sheet.vectors,
        paired: sheet.paired,
        steps: sheet.steps,
        is_plain,
    })
}

fn choose_sheet(run: &Run<'_>, job: &mut Job) -> Result<()> {
    load::set_stock(run, job)?;
    if job.stocks.first().and_then(Stock::outline).is_none() {
        return Err(Error::BadSettings("say what to fill: --sheet LENGTHxWIDTH".into()));
    }
    if job.stocks.len() > 1 {
        run.warn(Warning::FirstSheetOnly);
    }
    job.stocks.truncate(1);
    job.stocks[0].count = Some(1);
    Ok(())
}

fn search(
    settings: Settings,
    product: Job,
    is_plain: bool,
) -> impl FnOnce(&Control<Repetition, RepeatError>) -> Result<Repetition, RepeatError> {
    move |control| {
        let mut repeater = Repeater::new().plain(is_plain).seed(settings.seed).threads(settings.threads);
        repeater = repeater.cancel_on(control.stop.clone()).on_improvement(|better| control.report(better));
        if let Some(time) = control.time {
            repeater = repeater.time(time);
        }
        if let Some(steps) = settings.steps {
            repeater = repeater.steps(steps);
        }
        repeater.repeat(&product, StockId(0))
    }
}

fn result(run: &Run<'_>, product: &Document, sheet: &Repetition) -> Nested {
    let mut document = product.clone();
    for part in &mut document.job.parts {
        part.quantity *= sheet.count.max(1) as u32;
    }
    Nested::new(run, Arc::new(document), sheet.layout.clone())
}
