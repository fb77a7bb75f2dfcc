//! `nest guillotine`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nest_shop::guillotine::{Cutting, Options, PatternKind};
use nest_shop::values;
use nest_shop::{Error, Input, Nester, Settings};

use crate::console;
use crate::drawing::DrawingArgs;
use crate::exit::Status;
use crate::input::MaterialArgs;
use crate::writing::WritingArgs;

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
    #[arg(value_parser = values::allows_turning)]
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
    materials: MaterialArgs,
    #[command(flatten)]
    writing: WritingArgs,
    #[command(flatten)]
    drawings: DrawingArgs,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut settings = Settings::new().with_spacing(args.kerf).with_margin(args.margin);
    settings.reader = args.drawings.reader();
    settings.material.clone_from(&args.materials.material);
    settings.outputs.clone_from(&args.output);
    args.writing.apply(&mut settings);
    let mut options = Options::new(args.sheet.length, args.sheet.width);
    options.kind = args.pattern;
    options.turns = args.rotate;
    options.grid = args.grid;
    let inputs: Vec<Input> = args.inputs.iter().map(Input::path).collect();

    let nester = Nester::new(settings).on_warning(console::warn);
    let cuttings = nester.by_material(|nester| nester.guillotine(&inputs, &options))?;
    console::say(if args.json { cuttings.to_json(Cutting::to_json).to_string() } else { cuttings.to_string() });
    if args.output.is_empty() && !args.json {
        console::remark("note", "add -o cuts.txt for the cuts in order");
    }
    Ok(Status::Done)
}
