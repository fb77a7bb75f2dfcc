//! The flags that say where a layout goes.

use std::fmt::Display;
use std::path::PathBuf;

use nest_shop::{Settings, Split};
use serde_json::Value;

use crate::console;
use crate::machine::MachineArgs;
use crate::writing::WritingArgs;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write the layout to these files: .dxf, .svg, .plt, .html, .json, .ron
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    output: Vec<PathBuf>,
    /// Write a .dxf, .svg or .plt for each sheet: cut-1.dxf, cut-2.dxf and so on
    #[arg(long)]
    per_sheet: bool,
    /// Write a .dxf, .svg or .plt for each pattern: cut-1x12.dxf is the first, to be cut twelve times
    #[arg(long, conflicts_with = "per_sheet")]
    per_pattern: bool,
    /// Write what is left of the last sheet, for a later --stock
    #[arg(long, value_name = "FILE")]
    remnant: Option<PathBuf>,
    #[command(flatten)]
    writing: WritingArgs,
    /// Write JSON as sparrow 0.3 and jagua-rs 2 read it
    #[arg(long)]
    sparrow: bool,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    machine: MachineArgs,
}

impl OutputArgs {
    pub fn apply(&self, settings: &mut Settings) {
        settings.outputs.clone_from(&self.output);
        settings.remnant.clone_from(&self.remnant);
        settings.split = self.per_sheet.then_some(Split::Sheets).or(self.per_pattern.then_some(Split::Patterns));
        settings.writing.sparrow = self.sparrow;
        self.writing.apply(settings);
        self.machine.apply(settings);
    }

    pub fn say(&self, text: impl Display, object: impl FnOnce() -> Value) {
        say_summary(&self.output, self.json, text, object);
    }
}

/// Prints a search's summary.
pub fn say_summary(files: &[PathBuf], as_json: bool, text: impl Display, object: impl FnOnce() -> Value) {
    if as_json {
        return console::say(object());
    }
    if files.is_empty() {
        console::remark("note", "add -o FILE to keep the layout");
    }
    console::say(text);
}
