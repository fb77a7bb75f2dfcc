//! The inputs as they were read.

mod listing;
mod pens;

use std::fmt;

use nest_io::{Document, Format, Input};
use serde_json::Value;

use crate::error::Result;
use crate::run::Run;
use crate::{Nester, Report, kerf, load, output};

/// What was read. It prints as the list of `nest inspect`, with the warnings of reading.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Inspection {
    /// The job, and the units and pens of each file.
    pub document: Document,
    /// The warnings and the files.
    pub report: Report,
}

impl Inspection {
    /// The list as one object.
    pub fn to_json(&self) -> Value {
        listing::object(&self.document)
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&listing::text(&self.document))
    }
}

impl Nester<'_> {
    /// Reads the `inputs`. The settings' outputs get a picture of the parts (`.svg`), or the job (`.ron`, `.json`).
    pub fn inspect(&self, inputs: &[Input]) -> Result<Inspection> {
        let run = &Run::start(self);
        let mut document = load::parts(run, inputs)?;
        kerf::prepare(run, &mut document)?;
        for path in &self.settings.outputs {
            output::ensure_free(path, &run.inputs())?;
            document.write_parts(path)?;
            if Format::of(path) == Some(Format::Json) {
                for warning in output::changes(&document, path) {
                    run.warn(warning);
                }
            }
        }
        Ok(Inspection { document, report: run.report(self.settings.outputs.clone()) })
    }
}
