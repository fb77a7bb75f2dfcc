//! An order's rows as parts.

use nest_stock::{Artwork, Part, Pen, Role, Stroke};

use super::items::{Folder, Items};
use crate::curves::straight;
use crate::error::Result;
use crate::formats::table::order;
use crate::settings::Settings;
use crate::{Document, limits};

/// Paths are relative to `folder`. Without one, no file is opened.
pub(super) fn parts(text: &str, folder: Option<Folder<'_>>, settings: &Settings) -> Result<Document> {
    let mut warnings = Vec::new();
    let entries = order::read(text, settings.unit, &mut warnings)?;
    let mut items = Items::new(settings, folder, warnings);
    for entry in entries.into_iter().filter(|entry| entry.quantity > 0) {
        let rotation = settings.rotation.clone().or(entry.rotation).unwrap_or_default();
        items.add(&entry.item, rotation, entry.mirror || settings.mirror, |part| {
            part.priority = entry.priority;
            part.value = entry.value;
            part.min_quality = entry.min_quality;
            // A rectangle is to be cut at true size, like the drawings beside it.
            let outline = || Stroke::new(Role::Outline, straight(part.outline.edges()), Pen::default());
            part.artwork.get_or_insert_with(|| Artwork::new(vec![outline()], Vec::new()));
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
