//! A garment's pattern, as AAMA and ASTM D6673 lay it out in DXF: a block for each piece in each size.
//!
//! `catalogue` sorts the blocks into pieces, and `order` picks those to cut. `draft` gives each its notches and
//! unfolds it. They are then read like any drawing, and `parts` lays them along their grain.

mod boundary;
mod catalogue;
mod draft;
mod layers;
mod notches;
mod order;
mod parts;
mod quantity;
mod style;
mod unfolding;

use nest_stock::Part;

use self::catalogue::Catalogue;
use self::draft::Draft;
pub(crate) use self::layers::Layer;
pub(crate) use self::notches::Notch;
pub(crate) use self::order::Choices;
use self::order::Ordered;
pub use self::style::{GarmentStyle, StylePiece};
use super::faults::Fault;
use super::{Drawing, Group};
use crate::error::{Error, Result};
use crate::settings::Settings;

/// A garment has a piece of more than this many millimetres.
const SMALLEST_GARMENT: f64 = 130.0;

/// What a pattern's file says beside its lines. What it does not say is empty.
#[derive(Default)]
pub(crate) struct Pattern {
    pub style: String,
    pub sample_size: String,
    /// Whether its unit is in no doubt, as it is for `METRIC`, which some programs write for centimetres.
    pub has_sure_unit: bool,
    pub blocks: Vec<Block>,
}

/// One piece in one size.
#[derive(Default)]
pub(crate) struct Block {
    /// The drawing's group that has its lines.
    pub group: usize,
    /// Where it starts in the file, in words.
    pub place: String,
    pub piece: String,
    pub size: String,
    pub quantity: String,
    pub fabric: String,
    pub category: String,
    /// In millimetres.
    pub notches: Vec<Notch>,
}

/// The ordered pieces, with their grain along x and their boxes at the origin.
pub(super) fn parts(pattern: &Pattern, drawing: &mut Drawing, settings: &Settings) -> Result<Vec<Part>> {
    let groups = std::mem::take(&mut drawing.groups);
    let catalogue = Catalogue::new(pattern);
    let ordered = order::ordered(&catalogue, &settings.garments, drawing);
    if ordered.as_ref().map_or(true, Vec::is_empty) {
        drawing.trace(&groups);
        return ordered.map(|_| Vec::new());
    }
    let ordered = ordered?;
    let drafts: Vec<Draft> = ordered.iter().map(|it| Draft::new(it, &groups, drawing)).collect::<Result<_>>()?;
    let grains = draft::grains(&drafts, drawing);
    drawing.groups = [Group::default()].into_iter().chain(drafts.into_iter().map(Draft::into_group)).collect();
    let mut drawn = super::parts::of_groups(drawing, settings)?.into_iter().peekable();

    let mut parts = Vec::new();
    for (ordered, grain) in ordered.iter().zip(grains) {
        match drawn.next_if(|part| part.name == ordered.name) {
            Some(part) => parts.extend(parts::left_and_right(&part, ordered, grain, &pattern.style)?),
            None => drawing.note_missing_piece(ordered),
        }
    }
    warn_of_doubts(pattern, &parts, drawing, settings);
    Ok(parts)
}

fn warn_of_doubts(pattern: &Pattern, parts: &[Part], drawing: &mut Drawing, settings: &Settings) {
    if settings.mirror {
        drawing
            .warnings
            .push("mirroring is allowed, so a left piece may be cut as a right one, and against the nap".into());
    }
    let longest = super::Sizes::of(parts).longest;
    if !pattern.has_sure_unit && longest > 0.0 && longest < SMALLEST_GARMENT {
        let words = format!("its largest piece is {longest:.1} mm long; if it is drawn in centimetres, use --units cm");
        drawing.warnings.insert(0, words);
    }
}

impl Drawing {
    /// Puts the name of a piece on the faults and the warnings that came after the `known` numbers of each.
    pub(super) fn say_of_piece(&mut self, name: &str, known: [usize; 2]) {
        let faults = self.faults[known[0]..].iter_mut().map(|fault| &mut fault.words);
        for words in faults.chain(&mut self.warnings[known[1]..]) {
            *words = format!("{}: {words}", piece_place(name));
        }
    }

    /// A garment that lacks a piece is of no use, so that is a fault even if its lines have none.
    fn note_missing_piece(&mut self, ordered: &Ordered<'_>) {
        let place = piece_place(&ordered.name);
        if !self.faults.iter().any(|fault| fault.words.starts_with(&place)) {
            let cause = format!("it has no closed boundary to cut, in its block at {}", ordered.block.place);
            self.add_fault(&ordered.name, &cause);
        }
    }

    fn add_fault(&mut self, name: &str, cause: &str) {
        let advice = "mend it, or go on without it with --skip-bad".into();
        self.faults.push(Fault { words: format!("{}: {cause}", piece_place(name)), advice });
    }
}

/// What a message about a piece begins with.
fn piece_place(name: &str) -> String {
    format!("piece \"{name:.60}\"")
}

fn in_block(block: &Block, error: Error) -> Error {
    error.at(format!("{}, {}", block.place, piece_place(&block.piece)))
}
