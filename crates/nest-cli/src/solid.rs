//! `nest solid`.

use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_shop::solid::{Container, Input, Options, Rotation, Strategy, arguments};
use nest_shop::values;
use nest_shop::{Error, Nester, Settings};
use nest_solid::files::Format;

use crate::budget::BudgetArgs;
use crate::console;
use crate::exit::{self, Status};
use crate::output::say_summary;
use crate::progress::watched;

const EXAMPLES: &str = "\
Examples:
  nest solid datasets/solids/build.json -o poses.json packed.3mf packed.png
  nest solid datasets/solids/angle.obj:20 datasets/solids/wedge.stl:8 --box 120x100 --rotate axes --spacing 2
  nest solid datasets/solids/frame.obj:12 --cylinder 150 --rotate vertical --time 5 --json
  nest solid datasets/solids/angle.obj:60@axes datasets/solids/frame.obj:9 --box 120x100x80 --margin 3 -o build.3mf
  nest solid poses.json --check

Ctrl-C ends the search and writes the best layout so far.";

/// Pack 3D meshes into a box or a cylinder, in as few builds and as low as they go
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

#[derive(clap::Args)]
struct InputArgs {
    /// .stl, .obj or .3mf meshes, folders of them, or .json jobs; :QTY multiplies the quantities, and @HOW is their own --rotate
    #[arg(value_name = "INPUT[:QTY][@HOW]", required = true, value_parser = OsStringValueParser::new().try_map(arguments::input))]
    inputs: Vec<Input>,
    /// Pack into a box with a corner at the origin; what does not fit under a height goes into further builds
    #[arg(long = "box", value_name = "LENGTHxWIDTH[xHEIGHT]", value_parser = arguments::box_size)]
    cuboid: Option<(Container, Option<f64>)>,
    /// Pack into a cylinder around the z axis
    #[arg(long, value_name = "DIAMETER[xHEIGHT]", value_parser = arguments::cylinder_size, conflicts_with = "cuboid")]
    cylinder: Option<(Container, Option<f64>)>,
    /// none; axes, the 24 upright orientations; vertical or vertical:DEGREES, turns about z [default: the job's, or none]
    #[arg(long, value_name = "HOW")]
    rotate: Option<Rotation>,
    /// Least distance between two parts [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    spacing: Option<f64>,
    /// Least distance between a part and the walls, the floor and the ceiling [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    margin: Option<f64>,
    /// Let parts be chained or caged, so that the build may not come apart
    #[arg(long)]
    allow_linked: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct OutputArgs {
    /// Write these files: .json poses, .3mf, .stl or .obj packed meshes, .png or .svg pictures; builds are numbered
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    output: Vec<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut settings = Settings::new();
    settings.spacing = args.input.spacing;
    settings.margin = args.input.margin;
    settings.target = args.target.map(|percent| percent / 100.0);
    settings.outputs.clone_from(&args.output.output);
    args.budget.apply(&mut settings);
    let (container, height) = args.input.cuboid.or(args.input.cylinder).unzip();
    let mut options = Options::default();
    options.container = container;
    options.build_height = height.flatten();
    options.allow_linked = args.input.allow_linked;
    options.rotation = args.input.rotate;
    options.strategy = args.strategy;
    if args.check {
        return check(args, settings, &options);
    }

    let packed = watched(settings, |nester| nester.solid(&args.input.inputs, &options))?;
    say_summary(&args.output.output, args.output.json, &packed, || packed.to_json());
    Ok(Status::of_layout(packed.is_complete()))
}

fn check(args: &Args, settings: Settings, options: &Options) -> Result<Status, Error> {
    let path = match &args.input.inputs[..] {
        [Input { path, times: 1, rotation: None, .. }] if Format::of(path) == Some(Format::Json) => path,
        _ => return Err(Error::BadSettings("--check takes one .json layout".into())),
    };
    let checked = Nester::new(settings).check_solid(path, options)?;
    console::say(if args.output.json { checked.to_json().to_string() } else { checked.to_string() });
    Ok(if checked.faults.is_empty() { Status::of_layout(checked.is_complete) } else { Status::Failed })
}
