//! Tables and drawings as blanks.

use std::path::PathBuf;

use anyhow::Result;
use nest_geom::{Angle, Polygon};
use nest_guillotine::Blank;
use nest_io::{Blanks, Reader};
use nest_stock::{Artwork, Part};

use crate::console;

#[derive(Default)]
pub struct Inputs {
    pub blanks: Vec<Blank>,
    /// For each blank, its drawing's true curves.
    pub artwork: Vec<Option<Artwork>>,
    /// Every file that was read, none of which may be written over.
    pub files: Vec<PathBuf>,
}

impl Inputs {
    /// Prints the files' warnings.
    pub fn read(paths: &[PathBuf], reader: &Reader) -> Result<Self> {
        let mut inputs = Self::default();
        for path in paths {
            let Blanks { document, values, .. } = reader.read_blanks(path)?;
            console::warn_of(&document.warnings);
            inputs.files.extend(document.sources.into_iter().map(|source| source.path));
            for (part, value) in document.job.parts.into_iter().zip(values) {
                inputs.blanks.push(value.into_iter().fold(blank(&part), Blank::with_value));
                inputs.artwork.push(part.artwork);
            }
        }
        Ok(inputs)
    }
}

fn blank(Part { name, outline, rotation, .. }: &Part) -> Blank {
    let size = outline.bounds().size();
    let blank = match Polygon::rectangle(size.x, size.y).as_ref() == Ok(outline) {
        true => Blank::rectangle(name, size.x, size.y),
        false => Blank::outlined(name, outline.clone()),
    };
    blank.with_turning(rotation.allows(Angle::degrees(90.0)))
}
