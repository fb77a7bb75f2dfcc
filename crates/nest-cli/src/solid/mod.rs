//! `nest solid`.

mod input;
mod output;
mod summary;

use std::time::Instant;

use anyhow::Result;
use nest_solid::{Job, Outcome, Solver, Strategy};
use serde_json::json;

use self::input::InputArgs;
use self::output::OutputArgs;
use crate::budget::BudgetArgs;
use crate::exit::{self, Status};
use crate::progress::{Progress, cancel_on_ctrl_c};
use crate::report::Report;
use crate::saving::saving_meanwhile;
use crate::{console, values};

const EXAMPLES: &str = "\
Examples:
  nest solid datasets/solids/build.json -o poses.json packed.stl packed.png
  nest solid datasets/solids/angle.obj:20 datasets/solids/wedge.stl:8 --box 120x100 --rotate axes --spacing 2
  nest solid datasets/solids/frame.obj:12 --cylinder 150 --rotate vertical --time 5 --json
  nest solid poses.json --check

Ctrl-C ends the search and writes the best layout so far.";

/// Pack 3D meshes into a box or a cylinder, as low as they go
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n{}", exit::HELP))]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Do not search, but put a .json layout to the exact check
    #[arg(long, conflicts_with_all = ["output", "time", "steps", "target", "strategy"])]
    check: bool,
    #[command(flatten)]
    budget: BudgetArgs,
    /// Stop once the parts fill this share of the container up to their height
    #[arg(long, value_name = "PERCENT", value_parser = values::percent)]
    target: Option<f64>,
    /// How to search: auto, or gls for Egeblad's exact translations
    #[arg(long, value_name = "NAME", default_value_t)]
    strategy: Strategy,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: &Args, started: Instant) -> Result<Status> {
    if args.check {
        return check(args);
    }
    let job = args.input.job()?;
    args.output.prepare(&args.input.files(&job))?;
    let cancel = cancel_on_ctrl_c();
    let layout = saving_meanwhile(
        |layout| args.output.save(&job, layout),
        |save| {
            let progress = Progress::start(started, args.budget.limit());
            let solver = args.solver(started).cancel_on(cancel.clone()).on_improvement(|better: &Outcome| {
                progress.show(format!("height {}, {:.2}%", console::figure(better.height), 100.0 * better.density));
                save(&better.layout);
            });
            solver.solve(&job)
        },
    )?
    .layout;
    let files = args.output.write(&job, &layout)?;

    let report = Report { started, cancel: &cancel, files };
    let seed = args.budget.seed;
    if args.output.json {
        report.say_json(summary::json(&job, &layout, json!({"strategy": args.strategy.to_string()})), seed);
    } else {
        report.say_text(summary::text(&job, &layout), format!("{}, seed {seed}", args.strategy));
    }
    Ok(status(&job, &layout))
}

fn check(args: &Args) -> Result<Status> {
    let (job, layout) = args.input.layout()?;
    let faults: Vec<String> = nest_solid::check(&job, &layout).iter().map(ToString::to_string).collect();
    if args.output.json {
        console::say(summary::json(&job, &layout, json!({"valid": faults.is_empty(), "faults": faults})));
    } else {
        console::say(summary::text(&job, &layout));
        console::say(format!("  check     {}", if faults.is_empty() { "passed" } else { "failed" }));
        faults.iter().for_each(|fault| console::say(format!("  fault     {fault}")));
    }
    Ok(if faults.is_empty() { status(&job, &layout) } else { Status::FailedCheck })
}

fn status(job: &Job, layout: &nest_solid::Layout) -> Status {
    if layout.unplaced(job).iter().all(|&count| count == 0) { Status::Done } else { Status::PartsLeft }
}

impl Args {
    fn solver<'a>(&self, started: Instant) -> Solver<'a> {
        let solver = Solver::new().strategy(self.strategy).seed(self.budget.seed).threads(self.budget.threads);
        let solver = self.budget.time_left(started).into_iter().fold(solver, Solver::time);
        let solver = self.budget.steps.into_iter().fold(solver, Solver::steps);
        self.target.map(|percent| percent / 100.0).into_iter().fold(solver, Solver::target)
    }
}
