//! `nest check`.

use std::path::PathBuf;

use nest_shop::{Error, Input, Nester, Settings};

use crate::console;
use crate::exit::Status;
use crate::gaps::GapArgs;

const EXAMPLES: &str = "\
Examples:
  nest check layout.json
  nest check layout.ron --spacing 3 --margin 10

Exit codes: 0 valid, 1 not valid or not readable, 2 bad usage.";

/// Check a layout exactly: overlap, gaps, the stock's edge, angles and quantities
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .json or .ron layout, ours or sparrow's, or the .json of nest guillotine
    layout: PathBuf,
    /// Accept a layout that leaves parts unplaced
    #[arg(long)]
    partial: bool,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    gaps: GapArgs,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut settings = Settings::new();
    args.gaps.apply(&mut settings);
    let nester = Nester::new(settings).on_warning(console::warn);
    let layout = Input::path(&args.layout);
    let checked = if args.partial { nester.check_partial(&layout)? } else { nester.check(&layout)? };
    console::say(if args.json { checked.to_json().to_string() } else { checked.to_string() });
    Ok(if checked.faults.is_empty() { Status::Done } else { Status::Failed })
}
