//! Finds the blocks of a garment's pattern, and what their text says.

use std::collections::{HashMap, HashSet};

use nest_geom::Angle;

use super::labels::paragraph_words;
use super::record::Record;
use super::sections::{Block, Sections, key};
use super::walk::Walk;
use crate::Unit;
use crate::curves::Affine;
use crate::drawing::{Notch, Pattern, PatternBlock, PatternLayer, Scale};
use crate::error::{Error, Result};
use crate::formats::dxf::{PART_BLOCK, strings};

pub(super) struct PatternFile<'a> {
    sections: &'a Sections<'a>,
    style: Texts,
    blocks: Vec<(&'a Block<'a>, Texts)>,
}

/// The texts of the form `Key: value`, by their keys in lower case and without spaces.
struct Texts(HashMap<String, String>);

impl<'a> PatternFile<'a> {
    /// `None` unless a block has a boundary, and its text names a piece or the file's text a style.
    pub fn find(sections: &'a Sections<'a>) -> Option<Self> {
        let style = Texts::of(&sections.entities);
        let inserts = sections.blocks.iter().flat_map(|block| block.entities).filter(|it| it.kind() == "INSERT");
        let within_others: HashSet<String> = inserts.map(key).collect();
        let may_be_a_piece = |block: &&Block| {
            let name = key(&block.head);
            !name.starts_with(PART_BLOCK) && !within_others.contains(&name)
        };
        let blocks = sections.blocks.iter().filter(may_be_a_piece).map(|block| (block, Texts::of(block.entities)));
        let is_named = |texts: &Texts| texts.0.contains_key("piecename");
        let blocks: Vec<_> = blocks.filter(|(block, texts)| is_named(texts) || has_boundary(block)).collect();
        let has_style = ["stylename", "samplesize"].iter().any(|key| style.0.contains_key(*key));
        let is_pattern = blocks.iter().any(|(block, texts)| has_boundary(block) && (has_style || is_named(texts)));
        is_pattern.then_some(Self { sections, style, blocks })
    }

    /// `None` if its text states no unit.
    pub fn scale(&self) -> Result<Option<Scale>> {
        let stated = self.units();
        let unit = match stated.to_uppercase().as_str() {
            "" => return Ok(None),
            "ENGLISH" | "IMPERIAL" => Unit::INCH,
            "METRIC" => Unit::MILLIMETRE,
            _ => stated.parse().map_err(|_| {
                Error::malformed(format!(
                    "\"Units: {stated:.40}\" is neither ENGLISH nor METRIC; set the unit with --units"
                ))
            })?,
        };
        Ok(Some(Scale::assumed(unit.millimetres(), format!("{unit}, which the pattern states as \"Units: {stated}\""))))
    }

    fn units(&self) -> String {
        let mut stated = [&self.style].into_iter().chain(self.blocks.iter().map(|(_, texts)| texts));
        stated.find_map(|texts| texts.0.get("units").filter(|units| !units.is_empty())).cloned().unwrap_or_default()
    }

    /// Gives each block a group of the drawing, whether or not it is inserted.
    pub fn read(&self, walk: &mut Walk<'_>, is_unit_asked: bool) -> Result<Pattern> {
        let inserts = self.sections.entities.iter().filter(|entity| entity.kind() == "INSERT");
        let inserts: HashMap<String, &Record> = inserts.rev().map(|insert| (key(insert), insert)).collect();
        let mut blocks = Vec::new();
        for (block, texts) in &self.blocks {
            let place = walk.place_of(&block.head);
            let in_block = |error: Error| error.first_at(|| place.clone());
            let map = inserts
                .get(&key(&block.head))
                .map_or(Ok(Affine::identity()), |it| placing(it, block))
                .map_err(in_block)?;
            let group = walk.piece(block, &map, |entity| !is_notch(entity))?;
            let to_millimetres = map.then(&walk.drawing.scale.to_millimetres);
            let notch = |point: &Record| {
                notch(point).map(|it| it.mapped(&to_millimetres)).map_err(|error| error.at(walk.place_of(point)))
            };
            let name = texts.get(&["piecename"]);
            blocks.push(PatternBlock {
                group,
                piece: if name.is_empty() { strings::unescape(block.head.text(2).unwrap_or_default()) } else { name },
                size: texts.get(&["size", "sizename"]),
                quantity: texts.get(&["quantity"]),
                fabric: texts.get(&["fabric", "material"]),
                category: texts.get(&["category"]),
                notches: block.entities.iter().filter(|it| is_notch(it)).map(notch).collect::<Result<_>>()?,
                place,
            });
        }
        for _ in self.sections.entities.iter().filter(|entity| is_line(entity)) {
            walk.drawing.skip("lines that are in the block of no piece");
        }
        Ok(Pattern {
            style: self.style.get(&["stylename"]),
            sample_size: self.style.get(&["samplesize"]),
            has_sure_unit: is_unit_asked || !self.units().eq_ignore_ascii_case("METRIC"),
            blocks,
        })
    }
}

impl Texts {
    fn of(entities: &[Record]) -> Self {
        let mut texts = HashMap::new();
        for entity in entities {
            let words = match entity.kind() {
                "TEXT" => strings::plain_text(entity.text(1).unwrap_or_default()),
                "MTEXT" => paragraph_words(entity),
                _ => continue,
            };
            for (key, value) in words.lines().filter_map(|line| line.split_once(':')) {
                texts.entry(key.to_lowercase().replace([' ', '_'], "")).or_insert_with(|| value.trim().to_string());
            }
        }
        Self(texts)
    }

    /// The value of the first of these keys that has one, or nothing.
    fn get(&self, keys: &[&str]) -> String {
        keys.iter().filter_map(|&key| self.0.get(key)).find(|value| !value.is_empty()).cloned().unwrap_or_default()
    }
}

fn layer(entity: &Record) -> PatternLayer {
    PatternLayer::of(entity.text(8).unwrap_or_default())
}

fn is_line(entity: &Record) -> bool {
    matches!(entity.kind(), "POLYLINE" | "LWPOLYLINE" | "LINE" | "ARC" | "CIRCLE" | "ELLIPSE" | "SPLINE")
}

fn has_boundary(block: &Block) -> bool {
    block.entities.iter().any(|entity| is_line(entity) && layer(entity) == PatternLayer::Boundary)
}

fn is_notch(entity: &Record) -> bool {
    entity.kind() == "POINT" && layer(entity) == PatternLayer::Notches
}

/// A depth below zero is that of a notch that stands out of the piece.
fn notch(point: &Record) -> Result<Notch> {
    Ok(Notch {
        at: point.point(10)?,
        depth: point.number_or(30, 0.0)?.abs(),
        width: point.number_or(39, 0.0)?.abs(),
        direction: point.numbers(50)?.first().map(|&degrees| Angle::degrees(degrees).direction()),
        layer: point.text(8).unwrap_or_default().into(),
    })
}

fn placing(insert: &Record, block: &Block) -> Result<Affine> {
    let [scaled, placed] = super::walk::maps_of(insert, block)?;
    Ok(scaled.then(&placed))
}
