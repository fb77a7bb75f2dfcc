//! Blanks for guillotine patterns.

use std::path::Path;

use nest_stock::Rotation;

use super::Reader;
use super::files::name_after;
use super::input::{Input, Origin};
use super::items::{Folder, Items};
use super::orders::multiply;
use crate::error::Result;
use crate::formats::table::{blanks, cut_list};
use crate::rotation::quarter_turns;
use crate::{Document, Format, text};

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
        let mut values = Vec::new();
        if let Some(document) = self.table(input, |text, items| self.add_blanks(text, items, &mut values))? {
            return Ok(Blanks { document, values });
        }
        let mut document = self.read_inputs(std::slice::from_ref(input))?;
        for part in &mut document.job.parts {
            part.rotation = Rotation::none();
        }
        Ok(Blanks { values: vec![None; document.job.parts.len()], document })
    }

    fn add_blanks(&self, text: &str, items: &mut Items<'_>, values: &mut Vec<Option<f64>>) -> Result<()> {
        for entry in blanks::read(text, self.settings.unit, &mut items.document.warnings)? {
            // Copies of a shape in one drawing are one blank, at whatever angles they are drawn.
            items.add(&entry.item, Some(Rotation::Free), false, |part| {
                part.rotation = quarter_turns(entry.turns);
                values.push(entry.value);
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Reads an order for edge-to-edge cuts. A part may turn only if its table, its job or a rule says so.
    #[doc(hidden)]
    pub fn read_input_as_cut_list(&self, input: &Input) -> Result<Document> {
        let reader = input.rules.reader(self);
        if let Some(mut document) = reader.table(input, |text, items| reader.add_cut_list(text, items))? {
            input.rules.apply(&mut document.job.parts);
            return Ok(document);
        }
        let is_job =
            matches!(Format::of(input.name()), Some(Format::Ron | Format::Json | Format::Xml | Format::Project));
        let has_rule = is_job || reader.settings.rotation.is_some();
        let reader = if has_rule { reader } else { reader.rotation(Rotation::none()) };
        reader.read_inputs(std::slice::from_ref(input))
    }

    fn add_cut_list(&self, text: &str, items: &mut Items<'_>) -> Result<()> {
        let entries = cut_list::read(text, self.settings.unit, &mut items.document.warnings)?;
        for entry in entries.into_iter().filter(|entry| entry.quantity > 0) {
            let general = self.settings.rotation.clone().filter(|_| !entry.has_grain);
            let rotation = general.unwrap_or_else(|| quarter_turns(entry.turns));
            items.add(&entry.item, Some(rotation), false, |part| {
                part.priority = entry.priority;
                part.value = entry.value;
                multiply(part, entry.quantity)
            })?;
        }
        Ok(())
    }

    /// What `add` makes of the input's text, if it is a table.
    fn table(&self, input: &Input, add: impl FnOnce(&str, &mut Items<'_>) -> Result<()>) -> Result<Option<Document>> {
        let path = input.name();
        let extension = path.extension().unwrap_or_default();
        let is_table = ["csv", "tsv", "txt"].iter().any(|table| extension.eq_ignore_ascii_case(table));
        let Origin::Files(files) = &input.origin else { return Ok(None) };
        if !is_table {
            return Ok(None);
        }
        let bytes = files.read(path)?;
        let mut items = Items::new(&self.settings, Folder::of(files, path), Vec::from_iter(text::doubt(&bytes)));
        let read = || {
            add(&text::non_empty(&bytes, None)?, &mut items)?;
            items.document.job.parts.iter_mut().try_for_each(|part| multiply(part, input.times))
        };
        read().map_err(|error| error.in_file(path))?;
        let mut document = name_after(files, path, items.document);
        self.warn_of_unmatched(&mut document);
        Ok(Some(document))
    }
}
