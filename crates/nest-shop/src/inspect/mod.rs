//! The inputs as they were read.

mod listing;
mod pens;
mod style;

use std::fmt;
use std::path::{Path, PathBuf};

use nest_io::{Document, Format, Input};
use serde_json::Value;

use crate::error::Result;
use crate::run::Run;
use crate::{Nester, Report, Warning, kerf, load, output};

/// What was read. It prints as the list of `nest inspect`, with the warnings of reading.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Inspection {
    /// The job, and the units and pens of each file.
    pub document: Document,
    /// The warnings and the files.
    pub report: Report,
    pub(crate) inputs: Vec<PathBuf>,
}

impl Inspection {
    /// The list as one object.
    pub fn to_json(&self) -> Value {
        listing::object(&self.document)
    }

    /// Writes a picture of the parts (`.svg`) or the job (`.ron`, `.json`), but never over an input.
    /// Returns what the job's file cannot hold.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Warning>> {
        let path = path.as_ref();
        output::ensure_free(path, &self.inputs)?;
        self.document.write_parts(path)?;
        Ok(if Format::of(path) == Some(Format::Json) { output::changes(&self.document, path) } else { Vec::new() })
    }
}

/// What a garment's pattern has on offer, as `nest inspect --json` has it.
#[doc(hidden)]
pub fn style_json(style: &nest_io::GarmentStyle) -> Value {
    style::object(style)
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
        let inspection = Inspection { document, report: Report::default(), inputs: run.inputs() };
        for path in &self.settings.outputs {
            for warning in inspection.save(path)? {
                run.warn(warning);
            }
        }
        Ok(Inspection { report: run.report(self.settings.outputs.clone()), ..inspection })
    }
}
