//! The exact check of a layout that was saved.

use std::fmt;
use std::sync::Arc;

use nest_io::{Document, Input, Reader};
use nest_stock::{Checker, JobError};
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::run::Run;
use crate::words::counted;
use crate::{Nested, Nester, Report, guillotine, kerf, load, summary};

const NO_LAYOUT: &str = "it holds a job, but no layout";

/// The verdict on a layout. It prints as the summary of `nest check`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Checked {
    /// Every reason why it cannot be cut as it stands. A valid layout has none.
    pub faults: Vec<String>,
    /// Whether every ordered part is placed.
    pub is_complete: bool,
    /// The warnings of reading it.
    pub report: Report,
    text: String,
    figures: Value,
}

impl Checked {
    pub(crate) fn new(run: &Run<'_>, faults: Vec<String>, is_complete: bool, text: String, figures: Value) -> Self {
        Self { faults, is_complete, report: run.report(Vec::new()), text, figures }
    }

    /// The summary as one object.
    pub fn to_json(&self) -> Value {
        let mut object = self.figures.clone();
        object["valid"] = json!(self.faults.is_empty());
        object["faults"] = json!(self.faults);
        object
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Nester<'_> {
    /// Checks a layout, ours or sparrow's, with the gaps of the settings if they have any; or replays guillotine cuts.
    pub fn check(&self, layout: &Input) -> Result<Checked> {
        check(&Run::start(self), layout, false)
    }

    /// [`Nester::check`], but parts that are left unplaced are no fault.
    pub fn check_partial(&self, layout: &Input) -> Result<Checked> {
        check(&Run::start(self), layout, true)
    }

    /// A layout that was saved, or changed by hand, as a result to write files from.
    /// It is an error unless it passes the exact check, though it may leave parts unplaced.
    pub fn open(&self, input: &Input) -> Result<Nested> {
        let run = &Run::start(self);
        let mut document = load::parts(run, std::slice::from_ref(input))?;
        let layout = document.layout.take().ok_or_else(|| Error::in_file(input.name(), NO_LAYOUT))?;
        kerf::raise_spacing(run, &mut document.job);
        match document.job.validate() {
            // Such a part is just not placed.
            Ok(()) | Err(JobError::TooWide { .. }) => {}
            Err(cause) => return Err(Error::in_file(input.name(), cause)),
        }
        match Checker::new(&document.job).allowing_unplaced().faults(&layout).first() {
            Some(fault) => Err(Error::in_file(input.name(), fault)),
            None => Ok(Nested::new(run, Arc::new(document), layout)),
        }
    }
}

fn check(run: &Run<'_>, input: &Input, is_partial: bool) -> Result<Checked> {
    if let Some(checked) = guillotine::check(run, input, is_partial)? {
        return Ok(checked);
    }
    let document = Reader::new().read_inputs(std::slice::from_ref(input))?;
    run.note_reading(&document);
    let Document { mut job, layout, misstatements, .. } = document;
    let layout = layout.ok_or_else(|| Error::in_file(input.name(), NO_LAYOUT))?;
    load::set_gaps(run.settings, &mut job)?;
    kerf::raise_spacing(run, &mut job);
    // A remnant is a layout of no parts.
    if !job.parts.is_empty() || layout.sheets.is_empty() {
        job.validate().map_err(|cause| Error::in_file(input.name(), cause))?;
    }
    load::require_known_ids(input, &job, &layout)?;
    let checker = if is_partial { Checker::new(&job).allowing_unplaced() } else { Checker::new(&job) };
    let faults: Vec<String> = checker.faults(&layout).iter().map(ToString::to_string).chain(misstatements).collect();

    let mut lines = vec![summary::text(&job, &layout)];
    lines.extend(faults.iter().map(|fault| format!("  fault     {fault}")));
    lines.push(if faults.is_empty() {
        "valid".into()
    } else {
        format!("not valid: {}", counted(faults.len(), "fault"))
    });
    let is_complete = layout.unplaced(&job).is_empty();
    Ok(Checked::new(run, faults, is_complete, lines.join("\n"), summary::json(&job, &layout)))
}
