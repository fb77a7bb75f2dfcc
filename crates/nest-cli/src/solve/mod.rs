//! `nest solve`.

mod fill;
mod start;
mod stock;

use std::path::PathBuf;

use std::time::Instant;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use nest_global::{Solver, Strategy};
use nest_stock::{Job, Layout, Leftover};
use serde_json::json;

use self::start::Start;
use self::stock::StockArgs;
pub use self::stock::with_a_flag_for_each_sheet;
use crate::budget::BudgetArgs;
use crate::exit::{self, Status};
use crate::input::{HoleArgs, InputArgs, Loaded};
use crate::output::OutputArgs;
use crate::progress::{Progress, cancel_on_ctrl_c};
use crate::report::Report;
use crate::{console, summary, values};

const EXAMPLES: &str = "\
Examples:
  nest solve datasets/bracket.dxf:40 datasets/lid.svg:12 --sheet 2500x1250 --spacing 3 --margin 10 -o cut.dxf
  nest solve datasets/order.csv --sheet 1000x500:2@30 --sheet 2000x1000@100 --spacing 3 -o report.html
  nest solve datasets/dagli.ron -o dagli.svg dagli.json
  nest solve datasets/swim.ron --rotate 0,180 --time 60 --json

Ctrl-C ends the search and writes the best layout so far.";

/// Nest parts on a roll, on sheets or on remnants
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n{}", exit::HELP))]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    holes: HoleArgs,
    #[command(flatten)]
    stock: StockArgs,
    /// After the ordered parts, place as many more as fit; sheets without COUNT are then one sheet
    #[arg(long)]
    fill: bool,
    /// The shape of what is kept of the last sheet [default: the job's, or end]
    #[arg(long, value_name = "SHAPE")]
    leftover: Option<LeftoverShape>,
    #[command(flatten)]
    budget: BudgetArgs,
    /// Stop once all parts are placed at this density over the length used
    #[arg(long, value_name = "PERCENT", value_parser = values::percent)]
    target: Option<f64>,
    /// How to search
    #[arg(long, value_name = "NAME", default_value_t)]
    #[arg(value_parser = PossibleValuesParser::new(Strategy::ALL.iter().map(|it| it.name())).try_map(|name| name.parse::<Strategy>()))]
    strategy: Strategy,
    /// Improve this earlier .json or .ron layout; its stock and gaps serve if the job has no stock
    #[arg(long, value_name = "LAYOUT")]
    start: Option<PathBuf>,
    /// Leave the parts of this .json or .ron layout where they are, and nest the rest of the order around them
    #[arg(long, value_name = "LAYOUT", conflicts_with = "start")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LeftoverShape {
    /// The whole width, beyond the last part
    End,
    /// The whole length, beside the parts
    Side,
    /// An L around the parts
    Corner,
}

pub fn run(args: &Args, started: Instant) -> Result<Status> {
    let (mut loaded, start) = args.load()?;
    args.output.prepare(&mut loaded)?;
    let document = &loaded.document;
    stock::warn_of_oversize(&document.job);
    warn_of_missing_values(&document.job);
    let with_spares = args.fill.then(|| fill::with_spares(&document.job));
    let whole = with_spares.as_ref().unwrap_or(&document.job);
    let start = start.map(|start| start.layout_of(whole)).transpose()?;
    let searched = &*args.holes.searched(whole);
    let result =
        |layout: &Layout| if args.fill { fill::folded(document, layout) } else { (document.clone(), layout.clone()) };

    let cancel = cancel_on_ctrl_c();
    let outcome = args.output.saving_meanwhile(result, |save| {
        let progress = Progress::start(started, args.budget.limit());
        let solver = start.into_iter().fold(args.solver(started), Solver::start).cancel_on(cancel.clone());
        let solver = solver.on_improvement(|better| {
            progress.show(if args.fill {
                format!("{} placed", better.summary.placed)
            } else {
                summary::brief(&better.summary)
            });
            save(&better.layout);
        });
        solver.solve(searched)
    });
    let outcome = outcome.with_context(|| args.input.names())?;
    with_spares.iter().for_each(|job| fill::warn_of_cap(job, &outcome.layout));
    let (document, layout) = result(&outcome.layout);
    // With --fill the bound is of an order that nobody gave.
    let is_fewest = outcome.has_fewest_sheets && !args.fill;
    let job = &document.job;
    let files = args.output.write(&document, &layout)?;

    let report = Report { started, cancel: &cancel, files: &files };
    if args.output.json {
        let mut object = summary::json(job, &layout);
        object["strategy"] = json!(args.strategy.name());
        object["fewest_sheets"] = json!(is_fewest);
        report.say_json(object, args.budget.seed);
    } else {
        let bound = if is_fewest { "\n  bound     no layout has fewer sheets" } else { "" };
        report.say_text(summary::text(job, &layout) + bound, format!("{}, seed {}", args.strategy, args.budget.seed));
    }
    Ok(if layout.unplaced(job).is_empty() { Status::Done } else { Status::PartsLeft })
}

fn warn_of_missing_values(job: &Job) {
    let ordered = || job.parts.iter().filter(|part| part.quantity > 0);
    if let Some(part) = ordered().find(|part| part.value.is_none())
        && ordered().any(|part| part.value.is_some())
    {
        let words = format!("\"{}\" has no value, and is worth its area", part.name);
        console::remark("warning", format!("{words}: give every part a value"));
    }
}

impl Args {
    fn load(&self) -> Result<(Loaded, Option<Start>)> {
        let mut loaded = self.input.load()?;
        let earlier = self.start.as_deref().or(self.keep.as_deref());
        let mut start = earlier.map(Start::read).transpose()?;
        loaded.files.extend(earlier.map(PathBuf::from));
        let job = &mut loaded.document.job;
        if let Some(Start { job: old, .. }) = start.as_ref().filter(|_| job.stocks.is_empty()) {
            job.stocks = old.stocks.clone();
            job.spacing = old.spacing;
            job.margin = old.margin;
            job.leftover = old.leftover;
            self.input.gaps.apply(job);
        }
        job.leftover = match self.leftover {
            None => job.leftover,
            Some(LeftoverShape::End) => Leftover::End,
            Some(LeftoverShape::Side) => Leftover::Side,
            Some(LeftoverShape::Corner) => Leftover::Corner,
        };
        self.stock.apply(&mut loaded)?;
        if self.fill {
            fill::limit_stock(&mut loaded.document.job)?;
        }
        if let Some(start) = start.as_mut().filter(|_| self.keep.is_some()) {
            start.keep_in(&mut loaded.document.job);
        }
        loaded.document.job.validate().with_context(|| self.input.names())?;
        Ok((loaded, start))
    }

    fn solver<'a>(&self, started: Instant) -> Solver<'a> {
        let solver = Solver::new().strategy(self.strategy).seed(self.budget.seed).threads(self.budget.threads);
        let solver = self.budget.time_left(started).into_iter().fold(solver, Solver::time);
        let solver = self.budget.steps.into_iter().fold(solver, Solver::steps);
        self.target.map(|percent| percent / 100.0).into_iter().fold(solver, Solver::target)
    }
}
