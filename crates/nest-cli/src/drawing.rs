//! The flags that say how drawings are understood.

use nest_io::{Frame, Grouping, Reader, Unit};
use nest_shop::values;

#[derive(clap::Args)]
#[command(next_help_heading = "Drawings")]
pub struct DrawingArgs {
    /// What the drawings' numbers are: mm, cm, m, in, ft, pt [default: as each file says, or mm]
    #[arg(long, value_name = "UNIT")]
    units: Option<Unit>,
    /// Pixels to the inch of an SVG that has no real size [default: as its program has them, or 96]
    #[arg(long, value_name = "N", value_parser = values::above_zero)]
    dpi: Option<f64>,
    /// Widest gap between two lines that is closed [default: 0.25, and more if the ends have no other partner]
    #[arg(long, value_name = "D", value_parser = values::length)]
    join: Option<f64>,
    /// What an outline around everything else is [default: guessed from what it holds]
    #[arg(long, value_name = "KIND")]
    frame: Option<FrameKind>,
    /// Cut only this, and mark the rest: a layer, a colour, or a pen as `nest inspect` names it; repeat for more
    #[arg(long, value_name = "LAYER")]
    cut: Vec<String>,
    /// A layer, a colour or a pen that is marked and not cut; repeat for more
    #[arg(long, value_name = "LAYER")]
    engrave: Vec<String>,
    /// A layer, a colour or a pen to leave out; repeat for more
    #[arg(long, value_name = "LAYER")]
    ignore: Vec<String>,
    /// Go on without an outline that does not close or crosses itself, and without what it holds
    #[arg(long)]
    skip_bad: bool,
    /// Move the pieces of one SVG group or DXF block as one part, or with --group=file those of one file
    #[arg(long, value_name = "WHAT", num_args = 0..=1, require_equals = true, default_missing_value = "groups")]
    group: Option<GroupKind>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum GroupKind {
    Groups,
    File,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FrameKind {
    Sheet,
    Part,
}

impl DrawingArgs {
    pub fn reader(&self) -> Reader {
        let frame = match self.frame {
            None => Frame::Guess,
            Some(FrameKind::Sheet) => Frame::Sheet,
            Some(FrameKind::Part) => Frame::Part,
        };
        let grouping = match self.group {
            None => Grouping::None,
            Some(GroupKind::Groups) => Grouping::Groups,
            Some(GroupKind::File) => Grouping::File,
        };
        let mut reader = Reader::new().frame(frame).grouping(grouping).skip_bad(self.skip_bad);
        if let Some(unit) = self.units {
            reader = reader.unit(unit);
        }
        if let Some(dpi) = self.dpi {
            reader = reader.dpi(dpi);
        }
        if let Some(gap) = self.join {
            reader = reader.join(gap);
        }
        for choice in &self.cut {
            reader = reader.cut(choice);
        }
        for choice in &self.engrave {
            reader = reader.engrave(choice);
        }
        for choice in &self.ignore {
            reader = reader.ignore(choice);
        }
        reader
    }
}
