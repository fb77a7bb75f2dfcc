//! `nest check`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use nest_io::Document;
use nest_stock::Checker;
use serde_json::json;

use crate::exit::Status;
use crate::gaps::GapArgs;
use crate::{console, guillotine, summary};

const EXAMPLES: &str = "\
Examples:
  nest check layout.json
  nest check layout.ron --spacing 3 --margin 10

Exit codes: 0 valid, 1 not valid or not readable, 2 bad usage.";

/// Check a layout exactly: overlap, gaps, the stock's edge, angles and quantities
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .json or .ron layout, ours or sparrow's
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

pub fn run(args: &Args) -> Result<Status> {
    if let Some(status) = guillotine::check(&args.layout, args.json)? {
        return Ok(status);
    }
    let Document { mut job, layout, warnings, misstatements, .. } = Document::read(&args.layout)?;
    console::warn_of(&warnings);
    let layout = layout.with_context(|| format!("{}: it holds a job, but no layout", args.layout.display()))?;
    args.gaps.apply(&mut job);
    job.validate().with_context(|| args.layout.display().to_string())?;
    let checker = if args.partial { Checker::new(&job).allowing_unplaced() } else { Checker::new(&job) };
    let faults: Vec<String> = checker.faults(&layout).iter().map(ToString::to_string).chain(misstatements).collect();
    if args.json {
        let mut object = summary::json(&job, &layout);
        object["valid"] = json!(faults.is_empty());
        object["faults"] = json!(faults);
        console::say(object);
    } else {
        console::say(summary::text(&job, &layout));
        faults.iter().for_each(|fault| console::say(format!("  fault     {fault}")));
        let count = console::counted(faults.len(), "fault");
        console::say(if faults.is_empty() { "valid".into() } else { format!("not valid: {count}") });
    }
    Ok(if faults.is_empty() { Status::Done } else { Status::FailedCheck })
}
