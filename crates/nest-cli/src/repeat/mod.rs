//! `nest repeat`.

mod summary;

use std::time::Instant;

use anyhow::{Context, Result};
use nest_geom::Polygon;
use nest_global::repeat::Repeater;
use nest_io::Document;
use nest_stock::{Job, Layout, Stock, StockId};

use crate::budget::BudgetArgs;
use crate::console::{self, counted};
use crate::exit::{BadUsage, Status};
use crate::input::{HoleArgs, InputArgs};
use crate::output::OutputArgs;
use crate::progress::{Progress, cancel_on_ctrl_c};

use crate::report::Report;
use crate::values::Size;

const AFTER_HELP: &str = "\
Examples:
  nest repeat datasets/cheng_rao.ron --sheet 50x50 -o pattern.svg
  nest repeat datasets/com_dagli.ron --sheet 851x1790 --plain --json

The inputs' parts, in their quantities, are one product. Ctrl-C ends the search and writes the best pattern so far.
Exit codes: 0 filled and checked, 1 bad input, 2 bad usage, 3 not one product fits.";

/// Fill a sheet with as many copies of one product as fit, in a repeating pattern
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    holes: HoleArgs,
    /// The sheet to fill [default: the job's first]
    #[arg(long, value_name = "LENGTHxWIDTH", help_heading = "Stock")]
    sheet: Option<Size>,
    #[command(flatten)]
    budget: BudgetArgs,
    /// Make only the three steps of Yu (2009): one cluster, its nesting vectors, six alignments
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: &Args, started: Instant) -> Result<Status> {
    let mut loaded = args.input.load()?;
    args.choose_sheet(&mut loaded.document.job)?;
    args.output.prepare(&mut loaded)?;
    let product = &loaded.document;

    let cancel = cancel_on_ctrl_c();
    let interim = |layout: &Layout| (ordered_as_placed(product, layout), layout.clone());
    let sheet = args.output.saving_meanwhile(interim, |save| {
        let progress = Progress::start(started, args.budget.limit());
        let repeater = args.repeater(started).cancel_on(cancel.clone()).on_improvement(|better| {
            progress.show(counted(better.count, "product"));
            save(&better.layout);
        });
        repeater.repeat(&args.holes.searched(&product.job), StockId(0))
    });
    let sheet = sheet.with_context(|| args.input.names())?;
    let files = args.output.write(&ordered_as_placed(product, &sheet.layout), &sheet.layout)?;

    let report = Report { started, cancel: &cancel, files: &files };
    let seed = args.budget.seed;
    if args.output.json {
        report.say_json(summary::json(&sheet), seed);
    } else {
        report.say_text(summary::text(&sheet), if args.plain { "plain".into() } else { format!("seed {seed}") });
    }
    if sheet.count == 0 {
        console::remark("note", "no cluster was found that fits the sheet; `nest solve` places parts one by one");
    }
    Ok(if sheet.count == 0 { Status::PartsLeft } else { Status::Done })
}

impl Args {
    fn choose_sheet(&self, job: &mut Job) -> Result<()> {
        match (self.sheet, job.stocks.first().and_then(Stock::outline)) {
            (Some(Size { length, width }), _) => job.stocks = vec![Stock::sheet(Polygon::rectangle(length, width)?)],
            (None, None) => return Err(BadUsage("say what to fill: --sheet LENGTHxWIDTH".into()).into()),
            (None, Some(_)) if job.stocks.len() > 1 => {
                console::remark("note", "the job has several sheets, and this fills the first; --sheet names another");
            }
            (None, Some(_)) => {}
        }
        job.stocks.truncate(1);
        job.stocks[0].count = Some(1);
        Ok(())
    }

    fn repeater<'a>(&self, started: Instant) -> Repeater<'a> {
        let repeater = Repeater::new().plain(self.plain).seed(self.budget.seed).threads(self.budget.threads);
        let repeater = self.budget.time_left(started).into_iter().fold(repeater, Repeater::time);
        self.budget.steps.into_iter().fold(repeater, Repeater::steps)
    }
}

/// The product's document, with the quantities of as many products as the layout holds.
fn ordered_as_placed(product: &Document, layout: &Layout) -> Document {
    let mut document = product.clone();
    let count = layout.placements().count() as u64 / product.job.copies();
    document.job.parts.iter_mut().for_each(|part| part.quantity *= count.max(1) as u32);
    document
}
