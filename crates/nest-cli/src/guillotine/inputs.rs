//! Tables and drawings as blanks.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use nest_geom::{Angle, Polygon};
use nest_guillotine::Blank;
use nest_io::{Blanks, Reader};
use nest_stock::{Artwork, Part};

use crate::console;

/// The blanks of all inputs stay in memory, and the reader bounds only each input.
const MOST_VERTICES: usize = 5_000_000;

#[derive(Default)]
pub struct Inputs {
    pub blanks: Vec<Blank>,
    /// For each blank, its drawing's true curves.
    pub artwork: Vec<Option<Artwork>>,
    /// Every file that was read, none of which may be written over.
    pub files: Vec<PathBuf>,
    vertices: usize,
}

impl Inputs {
    /// Prints the files' warnings.
    pub fn read(paths: &[PathBuf], reader: &Reader) -> Result<Self> {
        let mut inputs = Self::default();
        paths.iter().try_for_each(|path| inputs.add(path, reader))?;
        Ok(inputs)
    }

    fn add(&mut self, path: &Path, reader: &Reader) -> Result<()> {
        let Blanks { document, values, .. } = reader.read_blanks(path)?;
        console::warn_of(&document.warnings);
        self.files.extend(document.sources.into_iter().map(|source| source.path));
        for (part, value) in document.job.parts.into_iter().zip(values) {
            self.vertices += part.outline.vertex_count();
            self.blanks.push(value.into_iter().fold(blank(&part), Blank::with_value));
            self.artwork.push(part.artwork);
        }
        ensure!(
            self.vertices <= MOST_VERTICES,
            "{}: beyond the limit of {MOST_VERTICES} vertices in all blanks",
            path.display()
        );
        Ok(())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vertices_are_counted_across_inputs() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("door.csv");
        std::fs::write(&path, "length,width\n600,400\n").unwrap();
        let mut inputs = Inputs { vertices: MOST_VERTICES - 4, ..Inputs::default() };
        inputs.add(&path, &Reader::new()).unwrap();
        let refusal = inputs.add(&path, &Reader::new()).unwrap_err().to_string();
        assert!(refusal.ends_with("door.csv: beyond the limit of 5000000 vertices in all blanks"), "{refusal}");
    }
}
