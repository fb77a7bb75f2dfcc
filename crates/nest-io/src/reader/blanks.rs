//! Blanks for guillotine patterns.

use std::path::Path;

use nest_stock::Rotation;

use super::Reader;
use super::files::name_after;
use super::input::{Input, Origin};
use super::items::{Folder, Items};
use crate::error::Result;
use crate::formats::table::blanks;
use crate::{Document, text};

/// Shapes of which any number may be cut, and what each is worth.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Blanks {
    /// Its parts are the blanks. Their rule of rotation is no turn, or 0 and 90 degrees.
    pub document: Document,
    /// For each part, the value that its table gives it.
    pub values: Vec<Option<f64>>,
}

impl Reader {
    /// Reads a table of blanks (`.csv`, `.tsv` or `.txt`), or the parts of anything that [`Reader::read`] reads.
    pub fn read_blanks(&self, path: impl AsRef<Path>) -> Result<Blanks> {
        self.read_input_as_blanks(&Input::path(path.as_ref()))
    }

    /// [`Reader::read_blanks`] for any input.
    pub fn read_input_as_blanks(&self, input: &Input) -> Result<Blanks> {
        let Blanks { mut document, mut values } = self.blanks(input)?;
        let rules = &input.rules;
        rules.apply(&mut document.job.parts);
        for (part, value) in document.job.parts.iter_mut().zip(&mut values) {
            *value = rules.value.or(*value);
            if let Some(rotation) = &rules.rotation {
                part.rotation = rotation.clone();
            }
        }
        Ok(Blanks { document, values })
    }

    fn blanks(&self, input: &Input) -> Result<Blanks> {
        let path = input.name();
        let extension = path.extension().unwrap_or_default();
        if ["csv", "tsv", "txt"].iter().any(|table| extension.eq_ignore_ascii_case(table))
            && let Origin::Files(files) = &input.origin
        {
            let bytes = files.read(path)?;
            let Blanks { document, values } =
                self.table(&bytes, Folder::of(files, path)).map_err(|error| error.in_file(path))?;
            let mut document = name_after(files, path, document);
            self.warn_of_unmatched(&mut document);
            return Ok(Blanks { document, values });
        }
        let mut document = self.read_inputs(std::slice::from_ref(input))?;
        for part in &mut document.job.parts {
            part.rotation = Rotation::none();
        }
        Ok(Blanks { values: vec![None; document.job.parts.len()], document })
    }

    fn table(&self, bytes: &[u8], folder: Option<Folder<'_>>) -> Result<Blanks> {
        let mut warnings = Vec::from_iter(text::doubt(bytes));
        let mut values = Vec::new();
        let entries = blanks::read(&text::non_empty(bytes, None)?, self.settings.unit, &mut warnings)?;
        let mut items = Items::new(&self.settings, folder, warnings);
        for entry in entries {
            // Copies of a shape in one drawing are one blank, at whatever angles they are drawn.
            items.add(&entry.item, Some(Rotation::Free), false, |part| {
                part.rotation = if entry.turns { Rotation::degrees([0.0, 90.0]) } else { Rotation::none() };
                values.push(entry.value);
                Ok(())
            })?;
        }
        Ok(Blanks { document: items.document, values })
    }
}
