//! The flags that say how far parts keep from each other and from the edge.

use nest_shop::values;
use nest_shop::{Feed, Settings};

#[derive(clap::Args)]
#[command(next_help_heading = "Gaps")]
pub struct GapArgs {
    /// Least distance between two parts [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    spacing: Option<f64>,
    /// Least distance between a part and the stock's edge [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    margin: Option<f64>,
    /// Width of a cut: cut files run half of it into the scrap, and are in cutting order [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    kerf: Option<f64>,
    /// Let straight edges lie exactly one kerf apart, and cut them once
    #[arg(long)]
    common_cuts: bool,
    /// Shortest edge that may share a cut [default: the job's, or 10]
    #[arg(long, value_name = "D", value_parser = values::length_above_zero, requires = "common_cuts")]
    common_length: Option<f64>,
    /// Keep the spacing everywhere, although the job has common cuts
    #[arg(long, conflicts_with = "common_cuts")]
    no_common_cuts: bool,
    /// Take the spacing and margin from a table for punching sheet metal this many mm thick
    #[arg(long, value_name = "D", value_parser = values::length_above_zero)]
    thickness: Option<f64>,
    /// The table's column: how the press is fed, and what it cuts [default: automatic]
    #[arg(long, value_name = "HOW", requires = "thickness")]
    feed: Option<FeedKind>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FeedKind {
    Automatic,
    HandCircles,
    HandShapes,
    HandRepeated,
}

impl GapArgs {
    pub fn apply(&self, settings: &mut Settings) {
        settings.spacing = self.spacing;
        settings.margin = self.margin;
        settings.kerf = self.kerf;
        settings.common_cuts = (self.common_cuts || self.no_common_cuts).then_some(self.common_cuts);
        settings.common_length = self.common_length;
        settings.thickness = self.thickness;
        settings.feed = match self.feed {
            None | Some(FeedKind::Automatic) => Feed::Automatic,
            Some(FeedKind::HandCircles) => Feed::HandCircles,
            Some(FeedKind::HandShapes) => Feed::HandShapes,
            Some(FeedKind::HandRepeated) => Feed::HandRepeated,
        };
    }
}
