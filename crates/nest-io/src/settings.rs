use std::path::{Path, PathBuf};

use nest_stock::{Part, Rotation};

use crate::Unit;
use crate::drawing::GarmentChoices;
use crate::error::Result;
use crate::project::{DrawingChoices, PenChoice};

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
    /// What is ordered of each garment's pattern.
    pub garments: GarmentChoices,
    /// What becomes of single pens, whatever else is said of them.
    pub pens: Vec<PenChoice>,
    /// The choices for the drawings that an order names.
    pub of_drawings: Vec<(PathBuf, DrawingChoices)>,
}

impl Settings {
    /// The widest gap that is closed wherever it is.
    pub fn gap(&self) -> f64 {
        // About the width of a laser's cut, which would close such a gap anyway.
        self.join.unwrap_or(0.25)
    }

    /// Whether any of them says how a drawing is understood.
    pub fn are_about_drawings(&self) -> bool {
        let has_pens = [&self.cut, &self.engrave, &self.ignore].iter().any(|choices| !choices.is_empty());
        let has_sizes = self.unit.is_some() || self.dpi.is_some() || self.join.is_some();
        let has_rules = self.skip_bad || self.frame != Frame::Guess || self.grouping != Grouping::None;
        has_pens || has_sizes || has_rules || self.garments != GarmentChoices::default()
    }

    /// With the choices that were made for one drawing, if there are any.
    pub fn for_drawing(self, path: &Path) -> Result<Self> {
        match self.of_drawings.iter().find(|(name, _)| name == path) {
            Some((_, choices)) => choices.clone().applied_to(self),
            None => Ok(self),
        }
    }

    pub fn apply_rules(&self, part: &mut Part) {
        if let Some(rotation) = &self.rotation {
            part.rotation = rotation.clone();
        }
        part.mirror |= self.mirror;
    }
}
