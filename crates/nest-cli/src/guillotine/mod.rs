//! `nest guillotine`.

mod check;

mod file;
mod inputs;
mod layout;
mod outputs;
mod summary;

mod tree;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, anyhow};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use nest_geom::Angle;
use nest_guillotine::{Blank, GuillotineError, Pattern, PatternKind, Problem};
use serde_json::json;

pub use self::check::check;
use self::inputs::Inputs;
use crate::drawing::DrawingArgs;
use crate::exit::Status;
use crate::writing::{WritingArgs, warn_of_changes};
use crate::{console, report, values};

const EXAMPLES: &str = "\
Examples:
  nest guillotine datasets/blanks.csv --sheet 2440x1220 --kerf 3 -o cuts.txt cuts.svg cuts.json
  nest guillotine datasets/gusset.dxf --sheet 2000x1000 --kerf 2 --rotate --pattern general -o strips.dxf
  nest check cuts.json

Exit codes: 0 found and checked, 1 bad input or nothing fits, 2 bad usage.";

/// Find the most valuable pattern of edge-to-edge cuts for one sheet
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Tables (.csv with length, width and optionally value, name, turn, file), drawings or folders of them
    #[arg(value_name = "BLANKS", required = true)]
    inputs: Vec<PathBuf>,
    /// The sheet; each blank's length lies along the sheet's
    #[arg(long, value_name = "LENGTHxWIDTH")]
    sheet: values::Size,
    /// Which cuts are allowed
    #[arg(long, value_name = "KIND", default_value_t, ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(PatternKind::ALL.iter().map(|it| it.name())).try_map(|name| name.parse::<PatternKind>()))]
    pattern: PatternKind,
    /// Width of a cut, and least distance between two blanks of a strip
    #[arg(long, alias = "spacing", value_name = "D", value_parser = values::length, default_value_t = 0.0)]
    kerf: f64,
    /// What is taken off each edge of the sheet first
    #[arg(long, value_name = "D", value_parser = values::length, default_value_t = 0.0)]
    margin: f64,
    /// Let every blank make a quarter turn, or with "none" let none [default: as the table says, or none]
    #[arg(long, alias = "turn", value_name = "RULE", num_args = 0..=1, default_missing_value = "0,90")]
    #[arg(value_parser = allows_turning)]
    rotate: Option<bool>,
    /// Round sizes up to a multiple of this during the search, which makes its tables smaller
    #[arg(long, value_name = "D", value_parser = values::length_above_zero)]
    grid: Option<f64>,
    /// Write the cuts in order (.txt, .json) or a drawing (.svg, .dxf, .html)
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    output: Vec<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    writing: WritingArgs,
    #[command(flatten)]
    drawings: DrawingArgs,
}

/// Whether a rule of `nest solve --rotate` allows a quarter turn.
fn allows_turning(rule: &str) -> Result<bool, String> {
    let rotation = nest_io::parse_rotation(rule).map_err(|error| error.to_string())?;
    match rotation.allows(Angle::ZERO) {
        true => Ok(rotation.allows(Angle::degrees(90.0))),
        false => Err("a blank may always lie as it is given: use 0,90 or none".into()),
    }
}

pub fn run(args: &Args, started: Instant) -> Result<Status> {
    let Inputs { blanks, artwork, files, .. } = Inputs::read(&args.inputs, &args.drawings.reader())?;
    outputs::prepare(&args.output, &files)?;
    let problem = args.problem(blanks);
    let names = || args.inputs.iter().map(|path| path.to_string_lossy()).collect::<Vec<_>>().join(", ");
    let pattern = solve(&problem, args.pattern).with_context(names)?;
    let (mut document, layout) = layout::checked(&problem, &pattern, artwork).with_context(names)?;
    args.writing.apply(&mut document);
    warn_of_changes(&document, &args.output);
    outputs::write(&args.output, &problem, &pattern, &document, &layout)?;

    if args.json {
        let mut object = summary::json(&problem, &pattern);
        object["seconds"] = json!(started.elapsed().as_secs_f64());
        object["files"] = report::files_as_json(&args.output);
        console::say(object);
    } else {
        console::say(summary::text(&problem, &pattern));
        report::say_written(&args.output);
        if args.output.is_empty() {
            console::remark("note", "add -o cuts.txt for the cuts in order");
        }
    }
    Ok(Status::Done)
}

impl Args {
    fn problem(&self, mut blanks: Vec<Blank>) -> Problem {
        blanks.iter_mut().for_each(|blank| blank.turns = self.rotate.unwrap_or(blank.turns));
        let problem = Problem::new(self.sheet.length, self.sheet.width, blanks);
        self.grid.into_iter().fold(problem.with_kerf(self.kerf).with_margin(self.margin), Problem::with_grid)
    }
}

fn solve(problem: &Problem, kind: PatternKind) -> Result<Pattern> {
    const COARSER: &str = "--grid D rounds the sizes up and makes it smaller";
    problem.validate()?;
    for blank in problem.blanks.iter().filter(|blank| !problem.fits(blank)) {
        let unless = if problem.fits(&blank.clone().with_turning(true)) { " unless it turns (--rotate)" } else { "" };
        console::remark("warning", format!("blank \"{}\" does not fit the sheet{unless}", summary::name(blank)));
    }
    let pattern = problem.solve(kind).map_err(|error| match error {
        GuillotineError::TableTooLarge { .. } => anyhow!("{error}; the table is too large, and {COARSER}"),
        _ => error.into(),
    })?;
    if pattern.kind != kind {
        console::remark(
            "warning",
            format!("the table for {kind} is too large, so this is the best {} pattern; {COARSER}", pattern.kind),
        );
    }
    Ok(pattern)
}
