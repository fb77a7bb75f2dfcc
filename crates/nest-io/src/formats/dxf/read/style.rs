//! An entity's layer, colour and kind of line, which may come from its layer or from the insert of its block.

use nest_stock::{Colour, Pen};

use super::line_types;
use super::record::Record;
use super::sections::Sections;
use crate::error::Result;
use crate::formats::dxf::{MARKING, strings};

const BY_BLOCK: i64 = 0;
const BY_LAYER: i64 = 256;
const WEIGHT_BY_LAYER: f64 = -1.0;
const WEIGHT_BY_BLOCK: f64 = -2.0;
const FROZEN: i64 = 1;

#[derive(Clone, Default)]
pub(super) struct Style {
    /// It has the name of its line type, but not yet its dashes or its width.
    pub pen: Pen,
    /// The width of its line on paper, in millimetres.
    weight: Option<f64>,
    pub is_marking: bool,
    /// Its layer is switched off. That hides an insert's entities only if they take its layer.
    pub is_off: bool,
    /// It is invisible, or its layer is frozen.
    pub is_hidden: bool,
}

impl Style {
    pub fn of(entity: &Record, insert: &Self, sections: &Sections) -> Result<Self> {
        let name = match entity.text(8) {
            None | Some("0" | "") => insert.pen.layer.clone(),
            Some(name) => strings::unescape(name),
        };
        let key = if name.is_empty() { "0".into() } else { name.to_uppercase() };
        let layer = sections.layers.get(&key);
        let colour = match (entity.number_or(62, BY_LAYER as f64)? as i64, layer) {
            _ if entity.text(420).is_some() => own_colour(entity)?,
            (BY_BLOCK, _) => insert.pen.colour,
            (BY_LAYER.., Some(layer)) => layer.colour,
            _ => own_colour(entity)?,
        };
        let mut pen = Pen::new(name, colour);
        pen.line.name = match line_type(entity).as_str() {
            "" | "BYLAYER" => layer.map(|layer| layer.line_type.clone()).unwrap_or_default(),
            "BYBLOCK" => insert.pen.line.name.clone(),
            name => name.into(),
        };
        let weight = match entity.number_or(370, WEIGHT_BY_LAYER)? {
            WEIGHT_BY_LAYER => layer.and_then(|layer| layer.weight),
            WEIGHT_BY_BLOCK => insert.weight,
            _ => own_weight(entity)?,
        };
        Ok(Self {
            pen,
            weight,
            is_marking: entity.each(1001).any(|tag| tag.value.trim() == MARKING),
            is_off: layer.is_some_and(|layer| layer.is_off) || key == "DEFPOINTS",
            is_hidden: layer.is_some_and(|layer| layer.is_frozen) || entity.integer(60)? == 1,
        })
    }

    /// The pen of what has no line.
    pub fn plain_pen(&self) -> Pen {
        Pen::new(&self.pen.layer, self.pen.colour)
    }

    /// The pen of a curve, one of whose units will be so many `millimetres`.
    pub fn line_pen(&self, entity: &Record, sections: &Sections, millimetres: f64) -> Result<Pen> {
        let mut pen = self.plain_pen();
        let name = &self.pen.line.name;
        let defined = sections.line_types.get(name).filter(|dashes| !dashes.is_empty());
        let dashes = defined.cloned().unwrap_or_else(|| line_types::usual(name));
        let own_scale = Some(entity.number_or(48, 1.0)?).filter(|&scale| scale > 0.0);
        let scale = sections.line_type_scale.unwrap_or(1.0) * own_scale.unwrap_or(1.0);
        if !dashes.is_empty() {
            pen.line.name = name.clone();
            pen.line.dashes = dashes.into_iter().map(|length| length * scale).collect();
        }
        let drawn_width = match entity.kind() {
            "LWPOLYLINE" => entity.number_or(43, 0.0)?,
            "POLYLINE" => entity.number_or(40, 0.0)?,
            _ => 0.0,
        };
        pen.line.width = Some(drawn_width).filter(|&width| width > 0.0).or(self.weight.map(|it| it / millimetres));
        Ok(pen)
    }
}

/// An entry of the table of layers.
pub(super) struct Layer {
    colour: Colour,
    line_type: String,
    weight: Option<f64>,
    is_off: bool,
    is_frozen: bool,
}

impl Layer {
    pub fn new(record: &Record) -> Result<Self> {
        Ok(Self {
            colour: own_colour(record)?,
            line_type: line_type(record),
            weight: own_weight(record)?,
            is_off: record.integer(62)? < 0,
            is_frozen: record.integer(70)? & FROZEN != 0,
        })
    }
}

fn own_colour(record: &Record) -> Result<Colour> {
    if record.text(420).is_some() {
        let [.., red, green, blue] = record.integer(420)?.to_be_bytes();
        return Ok(Colour::Rgb([red, green, blue]));
    }
    let index = u8::try_from(record.integer(62)?.unsigned_abs()).ok().filter(|&index| index > 0);
    Ok(index.map_or(Colour::default(), Colour::Indexed))
}

fn own_weight(record: &Record) -> Result<Option<f64>> {
    Ok(Some(record.number_or(370, -1.0)? / 100.0).filter(|&weight| weight >= 0.0))
}

fn line_type(record: &Record) -> String {
    format!("{:.255}", strings::unescape(record.text(6).unwrap_or_default())).to_uppercase()
}
