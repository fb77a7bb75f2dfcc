//! What a user can choose for one drawing, one part or one stock.

use nest_stock::{Part, Stock};
use serde::{Deserialize, Serialize};

use super::setup::require_amount;
use crate::drawing::GarmentChoices;
use crate::error::Result;
use crate::settings::Settings;
use crate::{Frame, Grouping, Treatment, limits, parse_rotation};

/// How one drawing is understood. What is `None` is left to the reader.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DrawingChoices {
    /// Such as `mm` or `in`.
    pub unit: Option<String>,
    /// The pens that are not left to the reader.
    pub pens: Vec<PenChoice>,
    /// Whether a faulty outline is left out.
    pub skip_bad: bool,
    /// The widest gap that is closed.
    pub join: Option<f64>,
    /// Whether an outline around everything else is a sheet, or else a part.
    pub frame_is_sheet: Option<bool>,
    /// Whether the pieces of a group or a block move as one.
    pub keeps_groups: bool,
    /// Of a garment's pattern, how many of each size. Without any it is one of the sample size.
    pub sizes: Vec<(String, u32)>,
    /// The quantities of its pieces that are not the file's, such as `1,1`.
    pub pieces: Vec<(String, String)>,
    /// Whether a piece's bare quantity of 2 is two as drawn.
    pub no_pairs: bool,
}

/// What becomes of the pen that has this layer, colour and kind in its [reading](crate::PenReading).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(missing_docs, reason = "the members are those of a reading")]
pub struct PenChoice {
    pub layer: String,
    pub colour: String,
    pub kind: String,
    pub treatment: PenUse,
}

/// A [`Treatment`] as it is saved.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "the variants are those of a treatment")]
pub enum PenUse {
    Cut,
    Mark,
    Ignore,
}

impl From<PenUse> for Treatment {
    fn from(chosen: PenUse) -> Self {
        match chosen {
            PenUse::Cut => Self::Cut,
            PenUse::Mark => Self::Mark,
            PenUse::Ignore => Self::Ignore,
        }
    }
}

impl DrawingChoices {
    pub(crate) fn applied_to(self, settings: Settings) -> Result<Settings> {
        require_amount("the gap to close", self.join)?;
        Ok(Settings {
            unit: self.unit.as_deref().map(str::parse).transpose()?.or(settings.unit),
            pens: self.pens,
            skip_bad: self.skip_bad,
            join: self.join,
            frame: self
                .frame_is_sheet
                .map_or(Frame::Guess, |is_sheet| if is_sheet { Frame::Sheet } else { Frame::Part }),
            grouping: if self.keeps_groups { Grouping::Groups } else { Grouping::None },
            garments: GarmentChoices { sizes: self.sizes, pieces: self.pieces, no_pairs: self.no_pairs },
            ..settings
        })
    }
}

/// The rules of one part. What is `None` stays as its file has it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rules {
    /// How many to cut.
    pub quantity: Option<u32>,
    /// As [`parse_rotation`] reads it.
    pub rotation: Option<String>,
    /// Whether it may be flipped over.
    pub mirror: Option<bool>,
    /// Higher ones are placed first.
    pub priority: Option<i32>,
    /// What it is cut from.
    pub material: Option<String>,
}

impl Rules {
    pub(super) fn applied_to(&self, mut part: Part) -> Result<Part> {
        let place = format!("part \"{:.60}\"", part.name);
        part.quantity = self.quantity.unwrap_or(part.quantity);
        limits::QUANTITY.check(part.quantity as usize).map_err(|error| error.at(&place))?;
        if let Some(rule) = &self.rotation {
            part.rotation = parse_rotation(rule).map_err(|error| error.at(&place))?;
        }
        part.mirror = self.mirror.unwrap_or(part.mirror);
        part.priority = self.priority.unwrap_or(part.priority);
        part.material = self.material.clone().unwrap_or(part.material);
        Ok(part)
    }
}

/// The terms on which a stock is offered.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Offer {
    /// If not, it only stays in the list.
    pub is_used: bool,
    /// `None` is unlimited.
    pub count: Option<u32>,
    /// Of a sheet, or of a millimetre of a roll. `None` prices it by area.
    pub cost: Option<f64>,
}

impl Offer {
    /// As `stock` has them.
    pub fn of(stock: &Stock) -> Self {
        Self { is_used: true, count: stock.count, cost: stock.cost }
    }

    pub(super) fn applied_to(self, mut stock: Stock) -> Result<Stock> {
        require_amount("a price", self.cost)?;
        stock.count = self.count;
        stock.cost = self.cost;
        Ok(stock)
    }
}
