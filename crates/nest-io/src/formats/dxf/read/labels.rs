//! The entities that are text.

use nest_geom::{Angle, Point};
use nest_stock::{Anchor, Label};

use super::curves::{normal, plane};
use super::record::Record;
use crate::curves::Affine;
use crate::error::Result;
use crate::formats::dxf::strings;

/// From one baseline of an MTEXT to the next, in heights of a capital.
const LINE_SPACING: f64 = 5.0 / 3.0;

/// A TEXT, or an attribute.
pub(super) fn text(entity: &Record) -> Result<Label> {
    let across = entity.integer(72)?;
    let height = entity.number_or(40, 1.0)?;
    let upright = entity.integer(if entity.kind() == "TEXT" { 73 } else { 74 })?;
    // Aligned and fitted text (3 and 5) runs from the first point to the second.
    let is_at_second = entity.text(11).is_some() && (across, upright) != (0, 0) && !matches!(across, 3 | 5);
    let (anchor, drop) = match across {
        1 => (Anchor::Middle, 0.0),
        2 => (Anchor::End, 0.0),
        4 => (Anchor::Middle, 0.5),
        _ => (Anchor::Start, 0.0),
    };
    let drop = [drop, -1.0 / 3.0, 0.5, 1.0].get(upright as usize).copied().unwrap_or(0.0);
    let words = strings::plain_text(entity.each(1).next().map_or("", |tag| tag.value));
    let mut label = Label::new(words, Point::new(0.0, -drop * height), height);
    label.anchor = anchor;
    label.along = label.along * entity.number_or(41, 1.0)?;
    label.up.x = height * entity.number_or(51, 0.0)?.to_radians().tan();
    let flips = entity.integer(71)?;
    let [backwards, upside_down] = [2, 4].map(|bit| if flips & bit == 0 { 1.0 } else { -1.0 });
    let turned = Affine::scale(backwards, upside_down).then(&Affine::turn(Angle::degrees(entity.number_or(50, 0.0)?)));
    let position = entity.point(if is_at_second { 11 } else { 10 })?;
    turned.then(&Affine::shift(position)).then(&plane(entity)?).label(&mut label);
    Ok(label)
}

/// What an MTEXT says, without its formatting.
pub(super) fn paragraph_words(entity: &Record) -> String {
    let written: String = entity.each(3).chain(entity.each(1)).map(|tag| tag.value).collect();
    strings::plain_paragraphs(&written)
}

/// An MTEXT, a label for each paragraph.
pub(super) fn paragraphs(entity: &Record) -> Result<impl Iterator<Item = Label>> {
    let words = paragraph_words(entity);
    let height = entity.number_or(40, 1.0)?;
    let attachment = entity.integer(71)?.clamp(1, 9) as usize - 1;
    let along = match entity.point(11)? {
        Point::ZERO => plane(entity)?.vector(Angle::degrees(entity.number_or(50, 0.0)?).direction()),
        direction => direction.unit(),
    };
    let place = Affine::new(along, along.perp() * normal(entity)?[2].signum(), entity.point(10)?);
    let step = height * LINE_SPACING * entity.number_or(44, 1.0)?;
    let whole = height + step * words.matches('\n').count() as f64;
    let first_baseline = whole * (attachment / 3) as f64 / 2.0 - height;
    let mut start = 0;
    let mut row = 0.0;
    Ok(std::iter::from_fn(move || {
        let line = words.get(start..)?.split('\n').next()?;
        let mut label = Label::new(line, Point::new(0.0, first_baseline - step * row), height);
        start += line.len() + 1;
        row += 1.0;
        label.anchor = [Anchor::Start, Anchor::Middle, Anchor::End][attachment % 3];
        place.label(&mut label);
        Some(label)
    }))
}
