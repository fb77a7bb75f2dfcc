//! Tables and drawings as blanks.

use nest_geom::{Angle, Polygon};
use nest_guillotine::Blank;
use nest_io::{Blanks, Input};
use nest_stock::{Artwork, Job, Part};

use crate::error::{Error, Result};
use crate::materials;
use crate::run::Run;
use crate::values::MAY_LIE_AS_GIVEN;

/// The blanks of all inputs stay in memory, and the reader bounds only each input.
const MOST_VERTICES: usize = 5_000_000;

pub struct Inputs {
    pub blanks: Vec<Blank>,
    /// For each blank, its drawing's true curves.
    pub artwork: Vec<Option<Artwork>>,
}

impl Inputs {
    /// The blanks of one material.
    pub fn read(run: &Run<'_>, inputs: &[Input]) -> Result<Self> {
        let mut all = Parts::default();
        for input in inputs {
            all.add(run, input)?;
        }
        let mut job = Job::new("", all.parts, Vec::new());
        if let Some(materials) = materials::chosen(run.settings, &job)? {
            job.parts.retain(|part| materials.iter().any(|material| part.is_of(material)));
        }
        materials::require_one(&job)?;
        let blanks = job.parts.iter().map(blank).collect();
        Ok(Self { blanks, artwork: job.parts.into_iter().map(|part| part.artwork).collect() })
    }
}

/// Those of all inputs, with the values that their tables give.
#[derive(Default)]
struct Parts {
    parts: Vec<Part>,
    vertices: usize,
}

impl Parts {
    fn add(&mut self, run: &Run<'_>, input: &Input) -> Result<()> {
        let Blanks { document, values, .. } = run.settings.reader.read_input_as_blanks(input)?;
        run.note_reading(&document);
        for (mut part, value) in document.job.parts.into_iter().zip(values) {
            if !part.rotation.allows(Angle::ZERO) {
                return Err(Error::in_file(input.name(), format!("\"{}\": {MAY_LIE_AS_GIVEN}", part.name)));
            }
            self.vertices += part.outline.vertex_count();
            part.value = value;
            // A pattern takes no notice of quantities.
            self.parts.push(part.with_quantity(1));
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

fn blank(Part { name, outline, rotation, value, .. }: &Part) -> Blank {
    let size = outline.bounds().size();
    let mut blank = match Polygon::rectangle(size.x, size.y).as_ref() == Ok(outline) {
        true => Blank::rectangle(name, size.x, size.y),
        false => Blank::outlined(name, outline.clone()),
    };
    blank.value = value.unwrap_or(blank.value);
    blank.with_turning(rotation.allows(Angle::degrees(90.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vertices_are_counted_across_inputs() {
        let nester = crate::Nester::new(crate::Settings::new());
        let (run, door) = (Run::start(&nester), Input::bytes("door.csv", "length,width\n600,400\n"));
        let mut inputs = Parts { vertices: MOST_VERTICES - 4, ..Parts::default() };
        inputs.add(&run, &door).unwrap();
        let refusal = inputs.add(&run, &door).unwrap_err().to_string();
        assert!(refusal.ends_with("door.csv: beyond the limit of 5000000 vertices in all blanks"), "{refusal}");
    }
}
