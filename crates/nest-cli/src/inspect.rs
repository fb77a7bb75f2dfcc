//! `nest inspect`.

use std::path::PathBuf;

use nest_shop::{Error, Nester, Warning};

use crate::console;
use crate::exit::Status;
use crate::input::InputArgs;

const EXAMPLES: &str = "\
Examples:
  nest inspect datasets/bracket.dxf datasets/lid.svg
  nest inspect datasets/order.csv -o parts.svg";

/// List what was read: parts, sizes, holes, units, pens and warnings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Draw the parts (.svg), or save them as a job (.ron, .json)
    #[arg(short, long, value_name = "FILE", num_args = 1.., help_heading = "Output")]
    output: Vec<PathBuf>,
    /// Write JSON as sparrow 0.3 and jagua-rs 2 read it
    #[arg(long, help_heading = "Output")]
    sparrow: bool,
    /// Print the list as one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut settings = args.input.settings();
    settings.outputs.clone_from(&args.output);
    settings.writing.sparrow = args.sparrow;
    // The warnings of reading are part of the list.
    let nester = Nester::new(settings).on_warning(|warning| {
        if !matches!(warning, Warning::Reading { .. }) {
            console::warn(warning);
        }
    });
    let inspection = nester.inspect(&args.input.inputs())?;
    console::say(if args.json { inspection.to_json().to_string() } else { inspection.to_string() });
    Ok(Status::Done)
}
