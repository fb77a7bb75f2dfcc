use nest_stock::{Part, Rotation};

use crate::Unit;

/// What to make of a rectangle that is drawn around everything else.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// Judge by its layer and by what it holds.
    #[default]
    Guess,
    /// It is a sheet's outline, and what it holds are parts.
    Sheet,
    /// It is a part, and what it holds are holes.
    Part,
}

/// Which pieces of a drawing move as one part.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grouping {
    /// Each piece is a part of its own.
    #[default]
    None,
    /// Those of one SVG group or DXF block, or of a file that has none.
    Groups,
    /// All those of one file.
    File,
}

/// How files are understood. A [`Reader`](crate::Reader) sets these.
#[derive(Debug, Clone, Default)]
pub(crate) struct Settings {
    pub unit: Option<Unit>,
    pub dpi: Option<f64>,
    /// The widest gap between two ends that is closed, in millimetres, if one was asked for.
    pub join: Option<f64>,
    pub frame: Frame,
    pub grouping: Grouping,
    /// Whether a faulty outline is left out, with all that it holds.
    pub skip_bad: bool,
    /// If there are any, the only pens that cut.
    pub cut: Vec<String>,
    /// Pens that mark, even where their lines close.
    pub engrave: Vec<String>,
    /// Pens that are left out.
    pub ignore: Vec<String>,
    /// The rule of every part, whatever its file says.
    pub rotation: Option<Rotation>,
    /// Whether every part may be flipped over.
    pub mirror: bool,
}

impl Settings {
    /// The widest gap that is closed wherever it is.
    pub fn gap(&self) -> f64 {
        // About the width of a laser's cut, which would close such a gap anyway.
        self.join.unwrap_or(0.25)
    }

    pub fn apply_rules(&self, part: &mut Part) {
        if let Some(rotation) = &self.rotation {
            part.rotation = rotation.clone();
        }
        part.mirror |= self.mirror;
    }
}
