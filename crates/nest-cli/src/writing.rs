//! The flags that say how files for a machine are written.

use std::path::PathBuf;

use nest_io::{Document, Format};

use crate::console;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct WritingArgs {
    /// Write DXF as R12 with only lines, arcs, circles and polylines, and no blocks
    #[arg(long)]
    flat: bool,
    /// Mark each part with its name, on the layer NEST_LABELS
    #[arg(long)]
    labels: bool,
}

impl WritingArgs {
    pub fn apply(&self, document: &mut Document) {
        document.writing.flat = self.flat;
        document.writing.labels = self.labels;
    }
}

/// Says what each of the files will not have as it was drawn.
pub fn warn_of_changes(document: &Document, paths: &[PathBuf]) {
    for (path, format) in paths.iter().filter_map(|path| Some((path, Format::of(path)?))) {
        for warning in document.writing_warnings(format) {
            console::remark("warning", format!("{}: {warning}", path.display()));
        }
    }
}
