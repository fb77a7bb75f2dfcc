//! The parts of a DXF file that bear on what is cut.

use std::collections::HashMap;

use nest_stock::Font;

use super::record::Record;
use super::style::Layer;
use super::{fonts, line_types};
use crate::error::{Error, Result};
use crate::formats::dxf::strings;

pub(super) struct Block<'a> {
    pub head: Record<'a>,
    pub entities: &'a [Record<'a>],
}

/// Names of blocks and table entries are keys in upper case, since DXF does not tell cases apart.
#[derive(Default)]
pub(super) struct Sections<'a> {
    /// The value of `$INSUNITS`, or 0.
    pub unit_code: i64,
    /// Whether `$MEASUREMENT` sets it up for inches.
    pub is_imperial: Option<bool>,
    pub line_type_scale: Option<f64>,
    pub layers: HashMap<String, Layer>,
    pub line_types: HashMap<String, Vec<f64>>,
    pub fonts: HashMap<String, Font>,
    /// In the file's order. Those of a pattern may share a name, which was cut short.
    pub blocks: Vec<Block<'a>>,
    block_places: HashMap<String, usize>,
    pub entities: Vec<Record<'a>>,
}

impl<'a> Sections<'a> {
    pub fn new(records: &'a [Record<'a>]) -> Result<Self> {
        let mut sections = Self::default();
        let mut has_entities = false;
        for section in records.chunk_by(|_, next| next.kind() != "SECTION") {
            let name = section[0].text(2).unwrap_or_default();
            let end = section.iter().position(|record| matches!(record.kind(), "ENDSEC" | "EOF"));
            let body = &section[1..end.unwrap_or(section.len()).max(1)];
            match name {
                "BLOCKS" | "ENTITIES" if end.is_none() => {
                    return Err(Error::malformed(format!("the file is cut short: its {name} section does not end")));
                }
                "HEADER" => sections.read_header(&section[0])?,
                "TABLES" => body.iter().try_for_each(|record| sections.read_entry(record))?,
                "BLOCKS" => {
                    for block in body.chunk_by(|_, next| next.kind() != "BLOCK") {
                        sections.block_places.insert(key(&block[0]), sections.blocks.len());
                        sections.blocks.push(Block { head: block[0], entities: &block[1..] });
                    }
                }
                "ENTITIES" => {
                    sections.entities.extend(body);
                    has_entities = true;
                }
                _ => {}
            }
        }
        if has_entities {
            Ok(sections)
        } else {
            Err(Error::malformed("it has no ENTITIES section: it is cut short, or no DXF"))
        }
    }

    fn read_header(&mut self, header: &Record) -> Result<()> {
        let variable = |name: &str| {
            let stated = header.0.windows(2).find(|pair| pair[0].value.trim() == name);
            stated.map(|pair| pair[1].number()).transpose()
        };
        self.unit_code = variable("$INSUNITS")?.unwrap_or(0.0) as i64;
        self.is_imperial = variable("$MEASUREMENT").unwrap_or(None).map(|system| system == 0.0);
        self.line_type_scale = variable("$LTSCALE").unwrap_or(None).filter(|&scale| scale > 0.0);
        Ok(())
    }

    fn read_entry(&mut self, record: &Record) -> Result<()> {
        match record.kind() {
            "LAYER" => _ = self.layers.insert(key(record), Layer::new(record)?),
            "LTYPE" => _ = self.line_types.insert(key(record), line_types::defined(record)?),
            "STYLE" => _ = self.fonts.insert(key(record), fonts::of_style(record)?),
            _ => {}
        }
        Ok(())
    }

    pub fn block(&self, key: &str) -> Option<&Block<'a>> {
        self.block_places.get(key).map(|&place| &self.blocks[place])
    }

    /// The font of a text entity.
    pub fn font(&self, entity: &Record) -> Font {
        let style = strings::unescape(entity.text(7).unwrap_or("STANDARD")).to_uppercase();
        let inline = fonts::inline(entity).filter(|_| entity.kind() == "MTEXT");
        inline.or_else(|| self.fonts.get(&style).cloned()).unwrap_or_default()
    }
}

/// The key of the block or table entry that a record defines or inserts.
pub(super) fn key(record: &Record) -> String {
    strings::unescape(record.text(2).unwrap_or_default()).to_uppercase()
}
