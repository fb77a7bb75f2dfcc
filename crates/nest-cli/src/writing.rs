//! The flags that say how files for a machine are written.

use nest_shop::Settings;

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
    pub fn apply(&self, settings: &mut Settings) {
        settings.writing.flat = self.flat;
        settings.writing.labels = self.labels;
    }
}
