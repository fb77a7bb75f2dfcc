//! Tables and drawings as blanks.

use nest_geom::{Angle, Polygon};
use nest_guillotine::Blank;
use nest_io::{Blanks, Document, Input};
use nest_stock::{Job, Part};

use crate::error::{Error, Result};
use crate::run::Run;
use crate::values::MAY_LIE_AS_GIVEN;
use crate::{Warning, materials};

/// The blanks of all inputs stay in memory, and the reader bounds only each input.
const MOST_VERTICES: usize = 5_000_000;

/// The blanks of one material, as parts with the values that their tables give.
pub fn blanks(run: &Run<'_>, inputs: &[Input]) -> Result<Job> {
    let mut job = read(run, inputs, |input| {
        let Blanks { mut document, values, .. } = run.settings.reader.read_input_as_blanks(input)?;
        for (part, value) in document.job.parts.iter_mut().zip(values) {
            part.value = value;
        }
        Ok(document)
    })?;
    if job.parts.iter().any(|part| part.quantity != 1) {
        run.warn(Warning::QuantitiesIgnored);
    }
    job.parts.iter_mut().for_each(|part| part.quantity = 1);
    materials::require_one(&job)?;
    Ok(job)
}

/// The ordered parts of one material, with the stock and the gaps of the first input that has stock.
pub fn order(run: &Run<'_>, inputs: &[Input]) -> Result<Job> {
    let mut job = read(run, inputs, |input| Ok(run.settings.reader.read_input_as_cut_list(input)?))?;
    job.parts.retain(|part| part.quantity > 0);
    if job.parts.is_empty() {
        return Err(Error::in_inputs(inputs, "no part is ordered"));
    }
    materials::require_one(&job)?;
    Ok(job)
}

fn read(run: &Run<'_>, inputs: &[Input], read_one: impl Fn(&Input) -> Result<Document>) -> Result<Job> {
    let mut all = Gathered::default();
    for input in inputs {
        let document = read_one(input)?;
        run.note_reading(&document);
        all.add(input, document.job)?;
    }
    let mut job = all.job.unwrap_or_else(|| Job::new("", Vec::new(), Vec::new()));
    if let Some(materials) = materials::chosen(run.settings, &job)? {
        job.parts.retain(|part| materials.iter().any(|material| part.is_of(material)));
    }
    Ok(job)
}

#[derive(Default)]
struct Gathered {
    job: Option<Job>,
    vertices: usize,
}

impl Gathered {
    fn add(&mut self, input: &Input, mut job: Job) -> Result<()> {
        if let Some(part) = job.parts.iter().find(|part| !part.rotation.allows(Angle::ZERO)) {
            return Err(Error::in_file(input.name(), format!("\"{}\": {MAY_LIE_AS_GIVEN}", part.name)));
        }
        self.vertices += job.parts.iter().map(|part| part.outline.vertex_count()).sum::<usize>();
        if self.vertices > MOST_VERTICES {
            let cause = format!("beyond the limit of {MOST_VERTICES} vertices in all blanks");
            return Err(Error::in_file(input.name(), cause));
        }
        if let Some(mut earlier) = self.job.take() {
            earlier.parts.append(&mut job.parts);
            if earlier.stocks.is_empty() && !job.stocks.is_empty() {
                job.parts = earlier.parts;
            } else {
                job = earlier;
            }
        }
        self.job = Some(job);
        Ok(())
    }
}

pub fn blank(Part { name, outline, rotation, value, .. }: &Part) -> Blank {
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
        let door = || Job::new("", vec![Part::new("door", Polygon::rectangle(6.0, 4.0).unwrap())], Vec::new());
        let input = Input::path("door.csv");
        let mut all = Gathered { vertices: MOST_VERTICES - 4, job: None };
        all.add(&input, door()).unwrap();
        let refusal = all.add(&input, door()).unwrap_err().to_string();
        assert!(refusal.ends_with("door.csv: beyond the limit of 5000000 vertices in all blanks"), "{refusal}");
    }
}
