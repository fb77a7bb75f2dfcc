//! The layers, line types and fonts that have been drawn with.

use std::collections::{BTreeMap, HashMap};

use nest_stock::{Colour, Font, LineStyle, Pen};

use super::tags::Tags;
use crate::colour;
use crate::formats::dxf::strings;

/// The only weights that DXF has, in hundredths of a millimetre.
const WEIGHTS: [u8; 24] =
    [0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];
/// In millimetres.
pub(crate) const WIDEST_LINE: f64 = 2.11;
/// Lines of up to this many millimetres get the weight that stands for a hairline.
const HAIRLINE: f64 = 0.03;

#[derive(Default)]
pub(super) struct Pens {
    /// Each layer's name and first colour number, by its name in upper case.
    pub layers: BTreeMap<String, (String, u8)>,
    /// The dashes of each line type, by its name.
    pub line_types: BTreeMap<String, Vec<f64>>,
    /// The name of each font's text style.
    pub fonts: BTreeMap<Font, String>,
    /// Whether a colour has no number, which needs the 2004 format.
    pub has_true_colour: bool,
    /// Finding the nearest colour number takes a search.
    numbers: HashMap<Colour, u8>,
    line_type_names: HashMap<LineStyle, String>,
}

impl Pens {
    pub fn write(&mut self, pen: &Pen, tags: &mut Tags) {
        let name = strings::symbol(&pen.layer);
        let number = *self.numbers.entry(pen.colour).or_insert_with(|| colour::index(pen.colour));
        let (name, usual) = self.layers.entry(name.to_uppercase()).or_insert((name, number));
        tags.tag(8, name);
        // Many cutting programs do not look a colour up in its layer.
        if (number, *usual) != (7, 7) {
            tags.tag(62, number);
        }
        let [red, green, blue] = colour::rgb(pen.colour);
        if [red, green, blue] != colour::rgb(Colour::Indexed(number)) {
            tags.tag(420, u32::from_be_bytes([0, red, green, blue]));
            self.has_true_colour = true;
        }
        if !pen.line.dashes.is_empty() {
            tags.tag(6, self.line_type(&pen.line));
        }
        if let Some(width) = pen.line.width {
            tags.tag(370, weight(width));
        }
    }

    /// Two line types of one name get a number each but for the first.
    fn line_type(&mut self, line: &LineStyle) -> &str {
        let mut pattern = line.clone();
        pattern.width = None;
        self.line_type_names.entry(pattern).or_insert_with(|| {
            let own = strings::flat_symbol(&line.name).to_uppercase();
            let stem = if matches!(&*own, "" | "CONTINUOUS" | "BYLAYER" | "BYBLOCK") { "DASHED" } else { &own };
            let is_taken = self.line_types.contains_key(stem);
            let name = if is_taken { format!("{stem:.20}_NEST_{}", self.line_types.len()) } else { stem.into() };
            self.line_types.insert(name.clone(), line.dashes.clone());
            name
        })
    }

    /// The name of the text style of `font`.
    pub fn text_style(&mut self, font: &Font) -> String {
        if *font == Font::default() {
            return "Standard".into();
        }
        let name = format!("NEST_FONT_{}", self.fonts.len() + 1);
        self.fonts.entry(font.clone()).or_insert(name).clone()
    }
}

fn weight(width: f64) -> u8 {
    let error = |weight: &u8| (f64::from(*weight) / 100.0 - width).abs();
    let nearest = WEIGHTS.into_iter().min_by(|a, b| error(a).total_cmp(&error(b)));
    nearest.filter(|_| width > HAIRLINE).unwrap_or(0)
}

/// What follows the name and the flags in the entry of a line type.
pub(super) fn write_dashes(dashes: &[f64], is_flat: bool, tags: &mut Tags) {
    tags.tag(3, "").tag(72, 65).tag(73, dashes.len()).number(40, dashes.iter().sum());
    for (index, &length) in dashes.iter().enumerate() {
        tags.number(49, if index % 2 == 0 { length } else { -length });
        if !is_flat {
            tags.tag(74, 0);
        }
    }
}
