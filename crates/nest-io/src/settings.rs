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

/// How files are understood. A [`Reader`](crate::Reader) sets these.
#[derive(Debug, Clone)]
pub(crate) struct Settings {
    pub unit: Option<Unit>,
    pub dpi: Option<f64>,
    /// The widest gap between two ends that is closed, in millimetres.
    pub join: f64,
    pub frame: Frame,
    /// Layers and colours that are markings, even where they close.
    pub engrave: Vec<String>,
    /// Layers and colours that are left out.
    pub ignore: Vec<String>,
    /// The rule of every part, whatever its file says.
    pub rotation: Option<Rotation>,
    /// Whether every part may be flipped over.
    pub mirror: bool,
}

impl Default for Settings {
    fn default() -> Self {
        // About the width of a laser's cut, which would close such a gap anyway.
        let join = 0.25;
        Self {
            unit: None,
            dpi: None,
            join,
            frame: Frame::Guess,
            engrave: Vec::new(),
            ignore: Vec::new(),
            rotation: None,
            mirror: false,
        }
    }
}

impl Settings {
    pub fn apply_rules(&self, part: &mut Part) {
        if let Some(rotation) = &self.rotation {
            part.rotation = rotation.clone();
        }
        part.mirror |= self.mirror;
    }
}
