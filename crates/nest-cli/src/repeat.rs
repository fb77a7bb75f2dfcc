//! `nest repeat`.

use nest_shop::values::Size;
use nest_shop::{Error, Nester, Repeated};

use crate::budget::BudgetArgs;
use crate::exit::Status;
use crate::input::{HoleArgs, InputArgs};
use crate::output::OutputArgs;
use crate::progress::watched;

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

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut settings = args.input.settings();
    if let Some(Size { length, width }) = args.sheet {
        settings = settings.with_sheet(length, width).map_err(|cause| Error::BadInput(format!("--sheet: {cause}")))?;
    }
    settings.no_holes = args.holes.no_holes;
    args.budget.apply(&mut settings);
    args.output.apply(&mut settings);
    let inputs = args.input.inputs();

    let repeat = |nester: &Nester<'_>| if args.plain { nester.repeat_plainly(&inputs) } else { nester.repeat(&inputs) };
    let sheets = watched(settings, |nester| nester.by_material(repeat))?;
    args.output.say(&sheets, || sheets.to_json(Repeated::to_json));
    Ok(Status::of_layout(sheets.results.iter().all(|(_, sheet)| sheet.count > 0)))
}
