use nest_stock::{Job, Leftover};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::settings::Settings;
use crate::{Document, Machine, parse_rotation};

/// No length, price or time is as large as this.
const LARGEST: f64 = 1e9;

/// What holds for a whole project. Lengths are in millimetres, and times in seconds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    /// If empty, that of its first file.
    pub name: String,
    /// The rule of every part that has none of its own, in place of its file's.
    pub rotation: Option<String>,
    /// Whether every part may be flipped over, unless its own rules say otherwise.
    pub mirror: bool,
    /// Between two parts.
    pub spacing: f64,
    /// Between a part and the stock's edge.
    pub margin: f64,
    /// The width of a cut.
    pub kerf: f64,
    /// Whether straight edges may share a cut.
    pub common_cuts: bool,
    /// The shortest edge that may.
    pub common_length: f64,
    leftover: LeftoverEntry,
    /// Whether DXF is R12 without blocks.
    pub flat: bool,
    /// Whether parts are marked with their names.
    pub labels: bool,
    /// Whether cut files are in cutting order even without a kerf.
    pub sequence: bool,
    /// The machine's, if its time is to be given.
    pub speed: Option<f64>,
    /// For each pierce.
    pub pierce_time: f64,
    /// Whether the page shows lengths in inches.
    pub inches: bool,
    /// How long the page searches at a time.
    pub seconds: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum LeftoverEntry {
    End,
    Side,
    Corner,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            name: String::new(),
            rotation: None,
            mirror: false,
            spacing: 0.0,
            margin: 0.0,
            kerf: 0.0,
            common_cuts: false,
            common_length: 10.0,
            leftover: LeftoverEntry::End,
            flat: false,
            labels: false,
            sequence: false,
            speed: None,
            pierce_time: 0.0,
            inches: false,
            seconds: 30.0,
        }
    }
}

impl Setup {
    /// How files are read. The rules belong to that, since they decide which drawn parts are identical.
    pub(super) fn reading(&self) -> Result<Settings> {
        let rotation = self.rotation.as_deref().map(parse_rotation).transpose()?;
        Ok(Settings { rotation, mirror: self.mirror, ..Settings::default() })
    }

    pub(super) fn apply_to(&self, Document { job, writing, .. }: &mut Document) -> Result<()> {
        require_amount("the spacing", Some(self.spacing))?;
        require_amount("the margin", Some(self.margin))?;
        require_amount("the kerf", Some(self.kerf))?;
        require_amount("the pierce time", Some(self.pierce_time))?;
        require_size("the shortest common cut", Some(self.common_length))?;
        require_size("the speed", self.speed)?;
        require_size("the time to search", Some(self.seconds))?;
        job.spacing = self.spacing;
        job.margin = self.margin;
        job.kerf = self.kerf;
        job.common_cuts = self.common_cuts.then_some(self.common_length);
        job.leftover = match self.leftover {
            LeftoverEntry::End => Leftover::End,
            LeftoverEntry::Side => Leftover::Side,
            LeftoverEntry::Corner => Leftover::Corner,
        };
        writing.flat = self.flat;
        writing.labels = self.labels;
        writing.sequence = self.sequence;
        writing.machine = self.speed.map(|speed| Machine::new(speed).with_pierce_time(self.pierce_time));
        Ok(())
    }

    pub(super) fn take_gaps_of(&mut self, job: &Job) {
        self.spacing = job.spacing;
        self.margin = job.margin;
        self.kerf = job.kerf;
        self.common_cuts = job.common_cuts.is_some();
        self.common_length = job.common_cuts.unwrap_or(self.common_length);
        self.leftover = match job.leftover {
            Leftover::Side => LeftoverEntry::Side,
            Leftover::Corner => LeftoverEntry::Corner,
            _ => LeftoverEntry::End,
        };
    }
}

pub(super) fn require_amount(what: &str, value: Option<f64>) -> Result<()> {
    match value.filter(|value| !(0.0..LARGEST).contains(value)) {
        Some(value) => Err(Error::malformed(format!("{what} must be from 0 to {LARGEST:e}, but is {value}"))),
        None => Ok(()),
    }
}

pub(super) fn require_size(what: &str, value: Option<f64>) -> Result<()> {
    if value == Some(0.0) {
        return Err(Error::malformed(format!("{what} must be above zero")));
    }
    require_amount(what, value)
}
