//! The tables and objects that AutoCAD expects of every file from 2000 on.

use nest_geom::{Point, Rect};
use nest_stock::Font;

use super::pens::{Pens, write_dashes};
use super::tags::{Handle, Tags};
use crate::formats::dxf::{BOLD, ITALIC, MARKING, PLAIN_FONT, strings};

pub(super) struct Tables {
    pub pens: Pens,
    pub blocks: Vec<(String, Handle)>,
    /// What the first view shows.
    pub view: Rect,
    pub plot_style: Handle,
}

impl Tables {
    pub fn write(&mut self, tags: &mut Tags) {
        self.pens.layers.entry("0".into()).or_insert(("0".into(), 7));
        let size = self.view.size();
        table(tags, "VPORT", "Viewport", ["*Active"], |tags, _| {
            tags.flat_point(10, Point::ZERO).flat_point(11, Point::new(1.0, 1.0)).flat_point(12, self.view.centre());
            tags.flat_point(16, Point::ZERO).tag(36, 1).number(40, 1.1 * size.y).number(41, size.x / size.y);
        });
        let solid = ["ByBlock", "ByLayer", "Continuous"].map(|name| (name, &[][..]));
        let line_types: Vec<_> =
            solid.into_iter().chain(self.pens.line_types.iter().map(|(name, dashes)| (&**name, &dashes[..]))).collect();
        table(tags, "LTYPE", "Linetype", line_types.iter().map(|&(name, _)| name), |tags, index| {
            write_dashes(line_types[index].1, false, tags);
        });
        let layers: Vec<&(String, u8)> = self.pens.layers.values().collect();
        table(tags, "LAYER", "Layer", layers.iter().map(|(name, _)| name.as_str()), |tags, index| {
            tags.tag(62, layers[index].1).tag(6, "Continuous").tag(370, -3).tag(390, self.plot_style);
        });
        let plain = Font::default();
        let fonts: Vec<_> = [(&plain, "Standard")]
            .into_iter()
            .chain(self.pens.fonts.iter().map(|(font, name)| (font, &**name)))
            .collect();
        table(tags, "STYLE", "TextStyle", fonts.iter().map(|&(_, name)| name), |tags, index| {
            write_font(fonts[index].0, tags)
        });
        table(tags, "VIEW", "View", [], |_, _| {});
        table(tags, "UCS", "UCS", [], |_, _| {});
        table(tags, "APPID", "RegApp", ["ACAD", MARKING], |_, _| {});
        let styles = start_table(tags, "DIMSTYLE", 1);
        let style = tags.new_handle();
        tags.tag(100, "AcDbDimStyleTable").tag(0, "DIMSTYLE").tag(105, style).tag(330, styles);
        name_entry(tags, "DimStyle", "Standard").tag(70, 0).tag(0, "ENDTAB");
        let owner = start_table(tags, "BLOCK_RECORD", self.blocks.len());
        for (name, handle) in &self.blocks {
            name_entry(tags.object_at("BLOCK_RECORD", *handle, owner), "Block", name);
        }
        tags.tag(0, "ENDTAB");
    }

    pub fn write_objects(&self, tags: &mut Tags) {
        let [root, groups, styles] = [(); 3].map(|()| tags.new_handle());
        tags.object_at("DICTIONARY", root, Handle::NONE).tag(100, "AcDbDictionary").tag(281, 1);
        tags.tag(3, "ACAD_GROUP").tag(350, groups).tag(3, "ACAD_PLOTSTYLENAME").tag(350, styles);
        tags.object_at("DICTIONARY", groups, root).tag(100, "AcDbDictionary").tag(281, 1);
        tags.object_at("ACDBDICTIONARYWDFLT", styles, root).tag(100, "AcDbDictionary").tag(281, 1);
        tags.tag(3, "Normal").tag(350, self.plot_style).tag(100, "AcDbDictionaryWithDefault").tag(340, self.plot_style);
        tags.object_at("ACDBPLACEHOLDER", self.plot_style, styles);
    }
}

/// A TrueType font is found by the family in the extended data.
fn write_font(font: &Font, tags: &mut Tags) {
    let first = font.family.split(',').next().unwrap_or_default().trim_matches([' ', '"', '\'']);
    let family = match first {
        "serif" => "Times New Roman",
        "monospace" => "Courier New",
        "sans-serif" => "Arial",
        "" if font.file.is_empty() && (font.is_bold || font.is_italic) => "Arial",
        family => family,
    };
    let file = if font.file.is_empty() && family.is_empty() { PLAIN_FONT } else { &font.file };
    tags.tag(40, 0).tag(41, 1).tag(3, strings::escape(file));
    if !family.is_empty() {
        let flags = BOLD * i64::from(font.is_bold) + ITALIC * i64::from(font.is_italic);
        tags.tag(1001, "ACAD").tag(1000, strings::escape(family)).tag(1071, flags);
    }
}

fn start_table(tags: &mut Tags, kind: &str, count: usize) -> Handle {
    let handle = tags.new_handle();
    tags.tag(0, "TABLE").tag(2, kind).tag(5, handle).tag(330, Handle::NONE).tag(100, "AcDbSymbolTable");
    tags.tag(70, count.min(i16::MAX as usize));
    handle
}

fn name_entry<'a>(tags: &'a mut Tags, class: &str, name: &str) -> &'a mut Tags {
    tags.tag(100, "AcDbSymbolTableRecord").tag(100, format!("AcDb{class}TableRecord")).tag(2, name)
}

fn table<'a>(
    tags: &mut Tags,
    kind: &str,
    class: &str,
    names: impl IntoIterator<Item = &'a str>,
    details: impl Fn(&mut Tags, usize),
) {
    let names: Vec<&str> = names.into_iter().collect();
    let owner = start_table(tags, kind, names.len());
    for (index, name) in names.into_iter().enumerate() {
        details(name_entry(tags.object(kind, owner), class, name).tag(70, 0), index);
    }
    tags.tag(0, "ENDTAB");
}
