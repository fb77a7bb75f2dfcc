//! A drawing's file as parts, or as stock.

use nest_geom::Rect;
use nest_stock::Job;

use crate::drawing::{self, Drawing};
use crate::error::{Error, Result};
use crate::formats::{dxf, svg, xml};
use crate::settings::Settings;
use crate::{Document, Format, identical, text};

pub(super) fn parts(bytes: &[u8], format: Format, name: &str, settings: &Settings) -> Result<Document> {
    let mut drawing = read(bytes, format, settings)?;
    let mut parts = drawing::parts(&mut drawing, settings)?;
    // How the parts may move decides which of them are identical.
    parts.iter_mut().for_each(|part| settings.apply_rules(part));
    let mut parts = identical::merge(parts)?;
    number(parts.iter_mut().map(|part| &mut part.name).filter(|name| name.is_empty()).collect(), name);
    let boxes = parts.iter().map(|part| part.outline.bounds()).collect();
    Ok(finish(Job::new("", parts, Vec::new()), boxes, drawing))
}

pub(super) fn stocks(bytes: &[u8], format: Format, name: &str, settings: &Settings) -> Result<Document> {
    let mut drawing = read(bytes, format, settings)?;
    let mut stocks = drawing::stocks(&mut drawing, settings)?;
    number(stocks.iter_mut().map(|stock| &mut stock.name).collect(), name);
    let boxes = stocks.iter().map(|stock| stock.bounds()).collect();
    Ok(finish(Job::new("", Vec::new(), stocks), boxes, drawing))
}

fn read(bytes: &[u8], format: Format, settings: &Settings) -> Result<Drawing> {
    if !(0.0..1e9).contains(&settings.join) || settings.dpi.is_some_and(|dpi| !(1e-3..1e9).contains(&dpi)) {
        return Err(Error::malformed("the gap to join or the dpi is out of range"));
    }
    match format {
        Format::Dxf if !bytes.trim_ascii().is_empty() => dxf::read(bytes, settings),
        _ => svg::read(&text::non_empty(bytes, xml::encoding(bytes))?, settings),
    }
}

/// Gives the `stem` to one name, or the stem and a number to several.
pub(super) fn number(names: Vec<&mut String>, stem: &str) {
    let is_alone = names.len() == 1;
    for (name, number) in names.into_iter().zip(1..) {
        *name = if is_alone { stem.into() } else { format!("{stem} {number}") };
    }
}

fn finish(job: Job, boxes: Vec<Rect>, mut drawing: Drawing) -> Document {
    let longest = boxes.iter().map(|bounds| bounds.size().x.max(bounds.size().y)).fold(0.0, f64::max);
    let mut document = Document::new(job);
    document.warnings = drawing.scale.doubt(longest).into_iter().chain(drawing.take_warnings()).collect();
    document.units = Some(drawing.scale.reason);
    document
}
