//! `nest solve`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nest_shop::values;
use nest_shop::{Error, Input, Leftover, Nested, Settings, Start, Strategy};

use crate::budget::BudgetArgs;
use crate::exit::{self, Status};
use crate::input::{HoleArgs, InputArgs};
use crate::output::OutputArgs;
use crate::progress::watched;
use crate::stock::StockArgs;

const EXAMPLES: &str = "\
Examples:
  nest solve datasets/bracket.dxf:40 datasets/lid.svg:12 --sheet 2500x1250 --spacing 3 --margin 10 -o cut.dxf
  nest solve datasets/order.csv --sheet 1000x500:2@30 --sheet 2000x1000@100 --spacing 3 -o report.html
  nest solve datasets/order.csv --sheet 2000x1000 --spacing 3 --kerf 0.2 --common-cuts --speed 50 -o cut.dxf
  nest solve datasets/shirt.dxf --sizes S:2,M:3,L:1 --strip 1500 -o marker.plt marker.html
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

pub fn run(args: &Args) -> Result<Status, Error> {
    let inputs = args.input.inputs();
    let layouts = watched(args.settings(), |nester| nester.by_material(|nester| nester.solve(&inputs)))?;
    args.output.say(&layouts, || layouts.to_json(Nested::to_json));
    Ok(Status::of_layout(layouts.results.iter().all(|(_, nested)| nested.is_complete())))
}

impl Args {
    fn settings(&self) -> Settings {
        let mut settings = self.input.settings();
        settings.no_holes = self.holes.no_holes;
        settings.stock = self.stock.sources();
        settings.fill = self.fill;
        settings.leftover = self.leftover.map(|shape| match shape {
            LeftoverShape::End => Leftover::End,
            LeftoverShape::Side => Leftover::Side,
            LeftoverShape::Corner => Leftover::Corner,
        });
        settings.target = self.target.map(|percent| percent / 100.0);
        settings.strategy = self.strategy;
        let improved = self.start.as_ref().map(Input::path).map(Start::Improve);
        let kept = self.keep.as_ref().map(Input::path).map(Start::Keep);
        settings.start = improved.or(kept);
        self.budget.apply(&mut settings);
        self.output.apply(&mut settings);
        settings
    }
}
