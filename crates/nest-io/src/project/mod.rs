//! What the page of `nest serve` works on and saves: files with the choices made for them, stock and a layout.
//!
//! These types are the `.nest` file's own, so a change to them needs a new version. They serve this workspace alone.

mod adding;
mod assembly;
mod choices;
mod contents;
mod file;
mod gathering;
mod likeness;
mod readings;
mod setup;
mod sheets;

use serde::{Deserialize, Serialize};

pub use self::assembly::Assembly;
pub use self::choices::{DrawingChoices, Offer, PenChoice, PenUse, Rules};
pub use self::contents::Contents;
pub(crate) use self::file::read;
pub use self::gathering::{NewFile, gather};
pub use self::readings::{Reading, Readings};
pub use self::setup::Setup;
pub use crate::drawing::Preview;
pub use crate::ink::{Ink, PartPicture, polygon_data};

/// Tells the files, rectangles and typed stock of a project from each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct SourceId(pub u32);

/// A part or a stock: where it comes from, and its place among those from there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key(pub SourceId, pub usize);

/// All that a user has given and chosen. Lengths are in millimetres.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Project {
    /// Of the file's format.
    version: file::Version,
    /// What holds for all parts.
    pub setup: Setup,
    /// The material that the page shows, if the parts are of several.
    pub material: Option<String>,
    /// Parts that were typed in.
    pub rectangles: Vec<Rectangle>,
    /// Sheets and rolls that were typed in.
    pub stock: Vec<TypedStock>,
    /// Where the parts lie. It has not been checked.
    pub layout: Vec<SheetEntry>,
    /// Drawings, orders and jobs.
    pub files: Vec<ProjectFile>,
}

/// A file with its contents.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProjectFile {
    /// Its number.
    pub id: SourceId,
    /// Only a label, by which orders name it. It is never opened.
    pub name: String,
    /// Whether it gives remnants, and no parts.
    pub is_stock: bool,
    /// Multiplies its quantities.
    pub times: u32,
    /// Whether it could not be read when it was saved, and its user saw that.
    pub is_left_out: bool,
    /// How it is understood, if it is a drawing.
    pub choices: DrawingChoices,
    /// For each part that it gave when it was last read.
    pub parts: Vec<PartEntry>,
    /// For each of its stocks.
    pub stock: Vec<Offer>,
    /// Its bytes.
    pub contents: Contents,
}

/// The rules of one part of a file. Its name and size find it again once the file is read in another way.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PartEntry {
    name: String,
    size: [f64; 2],
    /// What differs from the file.
    pub rules: Rules,
}

/// A part that was typed in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rectangle {
    /// Its number.
    pub id: SourceId,
    /// May be empty.
    pub name: String,
    /// Along x.
    pub length: f64,
    /// Along y.
    pub width: f64,
    /// How many, and how it may lie.
    pub rules: Rules,
}

/// A sheet or a roll that was typed in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TypedStock {
    /// Its number.
    pub id: SourceId,
    /// A roll has none.
    pub length: Option<f64>,
    /// Along y.
    pub width: f64,
    /// How many there are, and at what price.
    pub offer: Offer,
}

/// One sheet of the layout.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SheetEntry {
    stock: Key,
    placements: Vec<PlacementEntry>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PlacementEntry {
    part: Key,
    translation: [f64; 2],
    /// In degrees.
    rotation: f64,
    mirrored: bool,
    pinned: bool,
}

impl Project {
    /// The rules of a part.
    pub fn rules_mut(&mut self, Key(source, index): Key) -> Option<&mut Rules> {
        let typed = self.rectangles.iter_mut().find(|it| it.id == source).map(|it| &mut it.rules);
        typed.or_else(|| Some(&mut self.files.iter_mut().find(|it| it.id == source)?.parts.get_mut(index)?.rules))
    }

    /// The rules of every part.
    pub fn all_rules_mut(&mut self) -> impl Iterator<Item = &mut Rules> {
        let of_files = self.files.iter_mut().flat_map(|file| &mut file.parts).map(|part| &mut part.rules);
        of_files.chain(self.rectangles.iter_mut().map(|rectangle| &mut rectangle.rules))
    }

    /// The count and the price of a stock.
    pub fn offer_mut(&mut self, Key(source, index): Key) -> Option<&mut Offer> {
        let typed = self.stock.iter_mut().find(|it| it.id == source).map(|it| &mut it.offer);
        typed.or_else(|| self.files.iter_mut().find(|it| it.id == source)?.stock.get_mut(index))
    }

    /// Takes out a file, a rectangle or a typed stock.
    pub fn remove(&mut self, id: SourceId) {
        self.files.retain(|it| it.id != id);
        self.rectangles.retain(|it| it.id != id);
        self.stock.retain(|it| it.id != id);
    }

    /// A number that nothing in it has.
    pub fn new_id(&self) -> SourceId {
        SourceId(self.ids().map(|id| id.0.saturating_add(1)).max().unwrap_or(0))
    }

    fn ids(&self) -> impl Iterator<Item = SourceId> {
        let of_parts = self.files.iter().map(|it| it.id).chain(self.rectangles.iter().map(|it| it.id));
        of_parts.chain(self.stock.iter().map(|it| it.id))
    }
}
