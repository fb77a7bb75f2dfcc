//! Tables and drawings as blanks.

use nest_geom::{Angle, Polygon};
use nest_guillotine::Blank;
use nest_io::{Blanks, Input};
use nest_stock::{Artwork, Part};

use crate::error::{Error, Result};
use crate::run::Run;
use crate::values::MAY_LIE_AS_GIVEN;

/// The blanks of all inputs stay in memory, and the reader bounds only each input.
const MOST_VERTICES: usize = 5_000_000;

#[derive(Default)]
pub struct Inputs {
    pub blanks: Vec<Blank>,
    /// For each blank, its drawing's true curves.
    pub artwork: Vec<Option<Artwork>>,

    vertices: usize,
}

impl Inputs {
    pub fn read(run: &Run<'_>, inputs: &[Input]) -> Result<Self> {
        let mut all = Self::default();
        for input in inputs {
            all.add(run, input)?;
        }
        Ok(all)
    }

    fn add(&mut self, run: &Run<'_>, input: &Input) -> Result<()> {
        let Blanks { document, values, .. } = run.settings.reader.read_input_as_blanks(input)?;
        run.note_reading(&document);
        for (part, value) in document.job.parts.into_iter().zip(values) {
            if !part.rotation.allows(Angle::ZERO) {
                return Err(Error::in_file(input.name(), format!("\"{}\": {MAY_LIE_AS_GIVEN}", part.name)));
            }
            self.vertices += part.outline.vertex_count();
            let mut blank = blank(&part);
            blank.value = value.unwrap_or(blank.value);
            self.blanks.push(blank);
            self.artwork.push(part.artwork);
        }
        if self.vertices > MOST_VERTICES {
            return Err(Error::in_file(
                input.name(),
                format!("beyond the limit of {MOST_VERTICES} vertices in all blanks"),
            ));
        }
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
        let nester = crate::Nester::new(crate::Settings::new());
        let (run, door) = (Run::start(&nester), Input::bytes("door.csv", "length,width\n600,400\n"));
        let mut inputs = Inputs { vertices: MOST_VERTICES - 4, ..Inputs::default() };
        inputs.add(&run, &door).unwrap();
        let refusal = inputs.add(&run, &door).unwrap_err().to_string();
        assert!(refusal.ends_with("door.csv: beyond the limit of 5000000 vertices in all blanks"), "{refusal}");
    }
}
