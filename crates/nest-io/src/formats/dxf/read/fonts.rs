//! The typeface of a text.

use nest_stock::Font;

use super::record::Record;
use crate::error::Result;
use crate::formats::dxf::{BOLD, ITALIC, PLAIN_FONT, strings};

/// The font of an entry in the table of text styles.
pub(super) fn of_style(record: &Record) -> Result<Font> {
    let text = |code| strings::unescape(record.text(code).unwrap_or_default());
    let flags = record.integer(1071)?;
    let mut font = Font::default();
    font.family = text(1000);
    font.file = Some(text(3)).filter(|file| !file.eq_ignore_ascii_case(PLAIN_FONT)).unwrap_or_default();
    font.is_bold = flags & BOLD != 0;
    font.is_italic = flags & ITALIC != 0;
    Ok(font)
}

/// The first font that an MTEXT sets for itself, as in `\fArial|b1|i0;`.
pub(super) fn inline(entity: &Record) -> Option<Font> {
    let code = entity.each(3).chain(entity.each(1)).find_map(|tag| tag.value.split_once("\\f")?.1.split_once(';'))?.0;
    let mut font = Font::default();
    font.family = strings::unescape(code.split('|').next()?);
    font.is_bold = code.contains("|b1");
    font.is_italic = code.contains("|i1");
    Some(font)
}
