//! `nest guillotine`.

use std::path::PathBuf;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use nest_shop::guillotine::{CutList, Cutting, Options, OrderOptions, PatternKind};
use nest_shop::values::{self, CountedPath};
use nest_shop::{Error, Input, Nester, Settings, Split, Stock, StockSource};

use crate::budget::BudgetArgs;
use crate::console;
use crate::drawing::DrawingArgs;
use crate::exit::{self, Status};
use crate::input::MaterialArgs;
use crate::progress::watched;
use crate::writing::WritingArgs;

const EXAMPLES: &str = "\
Examples:
  nest guillotine datasets/kitchen.csv --order --sheet 2800x2070 --kerf 3 --trim 10 -o cuts.html cuts.json
  nest guillotine datasets/kitchen.csv --order --sheet 2800x2070@95 --sheet 2440x1220:2@40 --kerf 3 --stages 3
  nest guillotine datasets/blanks.csv --sheet 2440x1220 --kerf 3 -o cuts.txt cuts.svg cuts.json
  nest guillotine datasets/gusset.dxf --sheet 2000x1000 --kerf 2 --rotate --pattern general -o strips.dxf
  nest check cuts.json";

/// Cut edge to edge: a whole order from the least cost of sheets, or the most valuable pattern for one sheet
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{}", exit::HELP))]
#[command(group = clap::ArgGroup::new("budget").args(["time", "steps", "seed", "threads"]).multiple(true).requires("order"))]
pub struct Args {
    /// Tables (.csv with length, width and optionally quantity, grain, value, name, turn, file), drawings, folders of them or jobs
    #[arg(value_name = "BLANKS[:QTY]", required = true, value_parser = OsStringValueParser::new().try_map(CountedPath::parse))]
    inputs: Vec<CountedPath>,
    /// The sheet; each blank's length lies along the sheet's. With --order: unlimited without COUNT, priced by area without COST, and repeated for more sizes
    #[arg(long, value_name = "LENGTHxWIDTH[:COUNT][@COST]", value_parser = values::sheet, required_unless_present = "order")]
    sheet: Vec<Stock>,
    /// Width of a cut, and least distance between two blanks of a strip [default: 0, or an ordered job's]
    #[arg(long, alias = "spacing", value_name = "D", value_parser = values::length)]
    kerf: Option<f64>,
    /// What is taken off each edge of a sheet first [default: 0, or an ordered job's]
    #[arg(long, visible_alias = "trim", value_name = "D", value_parser = values::length)]
    margin: Option<f64>,
    /// Let every blank without a grain make a quarter turn, or with "none" let none [default: as the table says, or none]
    #[arg(long, alias = "turn", value_name = "RULE", num_args = 0..=1, default_missing_value = "0,90")]
    #[arg(value_parser = values::allows_turning)]
    rotate: Option<bool>,
    /// Write the cuts in order (.txt, .json), a report to print (.html) or a drawing (.svg, .dxf)
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    output: Vec<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    writing: WritingArgs,
    #[command(flatten)]
    materials: MaterialArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    pattern: PatternArgs,
    #[command(flatten)]
    drawings: DrawingArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "A whole order")]
struct OrderArgs {
    /// Cut exactly the quantities, from the least cost of sheets
    #[arg(long)]
    order: bool,
    /// The most stages of cuts on a sheet, those that trim a part included [default: no limit]
    #[arg(long, value_name = "N", requires = "order", value_parser = clap::value_parser!(u32).range(1..=values::MOST_STAGES.into()))]
    stages: Option<u32>,
    /// Rectangular offcuts from drawings: one of each without COUNT
    #[arg(long, value_name = "FILE[:COUNT][@COST]", num_args = 1.., requires = "order")]
    #[arg(value_parser = OsStringValueParser::new().try_map(values::stock_file))]
    stock: Vec<StockSource>,
    /// Write the largest offcut, for a later --stock
    #[arg(long, value_name = "FILE", requires = "order")]
    remnant: Option<PathBuf>,
    /// Write a .json, .dxf or .svg for each sheet: cuts-1.json, cuts-2.json and so on
    #[arg(long, requires = "order")]
    per_sheet: bool,
    /// Write a .json, .dxf or .svg for each pattern: cuts-1x12.json is the first, to be cut twelve times
    #[arg(long, requires = "order", conflicts_with = "per_sheet")]
    per_pattern: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "One pattern")]
struct PatternArgs {
    /// Which cuts are allowed
    #[arg(long, value_name = "KIND", default_value_t, ignore_case = true, conflicts_with = "order")]
    #[arg(value_parser = PossibleValuesParser::new(PatternKind::ALL.iter().map(|it| it.name())).try_map(|name| name.parse::<PatternKind>()))]
    pattern: PatternKind,
    /// Round sizes up to a multiple of this during the search, which makes its tables smaller
    #[arg(long, value_name = "D", value_parser = values::length_above_zero, conflicts_with = "order")]
    grid: Option<f64>,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut settings = Settings::new();
    settings.spacing = args.kerf;
    settings.margin = args.margin;
    settings.reader = args.drawings.reader();
    settings.material.clone_from(&args.materials.material);
    settings.outputs.clone_from(&args.output);
    args.writing.apply(&mut settings);
    let inputs: Vec<Input> = args.inputs.iter().map(CountedPath::to_input).collect();
    let status = if args.order.order { cut_list(args, settings, &inputs)? } else { pattern(args, settings, &inputs)? };
    if args.output.is_empty() && !args.json {
        console::remark("note", "add -o cuts.txt or -o cuts.html for the cuts in order");
    }
    Ok(status)
}

fn pattern(args: &Args, settings: Settings, inputs: &[Input]) -> Result<Status, Error> {
    let size = match &args.sheet[..] {
        [sheet] if sheet.count.is_none() && sheet.cost.is_none() => sheet.bounds().size(),
        _ => return Err(Error::BadSettings("several sheets, a count or a cost need --order".into())),
    };
    let mut options = Options::new(size.x, size.y);
    options.kind = args.pattern.pattern;
    options.turns = args.rotate;
    options.grid = args.pattern.grid;
    let nester = Nester::new(settings).on_warning(console::warn);
    let cuttings = nester.by_material(|nester| nester.guillotine(inputs, &options))?;
    console::say(if args.json { cuttings.to_json(Cutting::to_json).to_string() } else { cuttings.to_string() });
    Ok(Status::Done)
}

fn cut_list(args: &Args, mut settings: Settings, inputs: &[Input]) -> Result<Status, Error> {
    let OrderArgs { stages, stock, remnant, per_sheet, per_pattern, .. } = &args.order;
    if let Some(turns) = args.rotate {
        settings.reader = settings.reader.rotation(nest_io::quarter_turns(turns));
    }
    settings.stock = stock.iter().cloned().chain(args.sheet.iter().cloned().map(StockSource::Given)).collect();
    settings.remnant.clone_from(remnant);
    settings.split = per_sheet.then_some(Split::Sheets).or(per_pattern.then_some(Split::Patterns));
    args.budget.apply(&mut settings);
    let mut options = OrderOptions::default();
    options.stages = *stages;
    let lists = watched(settings, |nester| nester.by_material(|nester| nester.cut_list(inputs, &options)))?;
    console::say(if args.json { lists.to_json(CutList::to_json).to_string() } else { lists.to_string() });
    Ok(Status::of_layout(lists.results.iter().all(|(_, list)| list.is_complete())))
}
