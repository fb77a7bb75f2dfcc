//! An order's rows as parts.

use std::path::{Path, PathBuf};

use nest_stock::{Artwork, Part, Pen, Role, Stroke};

use super::input::Files;
use super::items::{Folder, Items, locate};
use crate::curves::straight;
use crate::error::Result;
use crate::formats::table::{Subject, order};
use crate::settings::Settings;
use crate::{Document, Format, Unit, limits, text};

/// Paths are relative to `folder`. Without one, no file is opened.
pub(super) fn parts(text: &str, folder: Option<Folder<'_>>, settings: &Settings) -> Result<Document> {
    let mut warnings = Vec::new();
    let entries = order::read(text, settings.unit, &mut warnings)?;
    let mut items = Items::new(settings, folder, warnings);
    for entry in entries.into_iter().filter(|entry| entry.quantity > 0) {
        let rotation = settings.rotation.clone().or(entry.rotation);
        items.add(&entry.item, rotation, entry.mirror || settings.mirror, |part| {
            part.priority = entry.priority;
            part.value = entry.value;
            part.min_quality = entry.min_quality;
            with_drawn_outline(part);
            multiply(part, entry.quantity)
        })?;
    }
    Ok(items.document)
}

/// Orders `part` so many times over.
pub(super) fn multiply(part: &mut Part, times: u32) -> Result<()> {
    part.quantity = part.quantity.saturating_mul(times);
    limits::QUANTITY.check(part.quantity as usize).map_err(|error| error.at(format!("part \"{}\"", part.name)))
}

/// A rectangle is to be cut at true size, like the drawings beside it.
pub(crate) fn with_drawn_outline(part: &mut Part) {
    let outline = || Stroke::new(Role::Outline, straight(part.outline.edges()), Pen::default());
    part.artwork.get_or_insert_with(|| Artwork::new(vec![outline()], Vec::new()));
}

/// Those of the `files` that an order names, each with the unit that its row gives. One that cannot be read names none.
pub(crate) fn drawings_named_by(order: &Path, files: &Files) -> Vec<(PathBuf, Option<Unit>)> {
    let entries = || order::read(&text::non_empty(&files.read(order)?, None)?, None, &mut Vec::new());
    let Some((entries, folder)) = entries().ok().zip(Folder::of(files, order)) else { return Vec::new() };
    let named = entries.into_iter().filter_map(|entry| match entry.item.subject {
        Subject::File(written) => Some((locate(folder, &written), entry.item.unit)),
        Subject::Rectangle(_) => None,
    });
    named.filter(|(path, _)| Format::of(path).is_some_and(Format::is_drawing) && files.has(path)).collect()
}
