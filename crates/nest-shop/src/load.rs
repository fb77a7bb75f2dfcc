//! From inputs and settings to one job.

use nest_io::{Document, Input};
use nest_stock::{Gaps, Job, Layout};

use crate::error::{Error, Result};
use crate::run::Run;
use crate::{Settings, StockSource, materials};

/// In millimetres. A shorter common cut saves less time than its pierce takes.
const COMMON_LENGTH: f64 = 10.0;

/// Reads the inputs, and lets the settings override them. The job may still lack stock.
pub(crate) fn parts(run: &Run<'_>, inputs: &[Input]) -> Result<Document> {
    let mut document = run.settings.reader.read_inputs(inputs)?;
    run.note_reading(&document);
    if let Some(materials) = materials::chosen(run.settings, &document.job)? {
        document = document.of_materials(&materials);
    }
    set_gaps(run.settings, &mut document.job)?;
    // A project says how it is to be written, too.
    let own = std::mem::replace(&mut document.writing, run.settings.writing);
    document.writing.flat |= own.flat;
    document.writing.labels |= own.labels;
    document.writing.sequence |= own.sequence || run.settings.kerf.is_some();
    document.writing.machine = document.writing.machine.or(own.machine);
    Ok(document)
}

pub(crate) fn set_gaps(settings: &Settings, job: &mut Job) -> Result<()> {
    if let Some(thickness) = settings.thickness {
        let table = Gaps::for_thickness(thickness, settings.feed);
        let table =
            table.ok_or_else(|| Error::BadSettings(format!("the thickness must be above zero, but is {thickness}")))?;
        job.spacing = table.spacing;
        job.margin = table.margin;
    }
    job.spacing = settings.spacing.unwrap_or(job.spacing);
    job.margin = settings.margin.unwrap_or(job.margin);
    job.kerf = settings.kerf.unwrap_or(job.kerf);
    let has_common_cuts = settings.common_cuts.unwrap_or(job.common_cuts.is_some());
    job.common_cuts = has_common_cuts.then(|| settings.common_length.or(job.common_cuts).unwrap_or(COMMON_LENGTH));
    Ok(())
}

/// Gives the job the stock that the settings name, if they name any.
pub(crate) fn set_stock(run: &Run<'_>, job: &mut Job) -> Result<()> {
    let mut stocks = Vec::new();
    for source in &run.settings.stock {
        match source {
            StockSource::Given(stock) => stocks.push(stock.clone()),
            StockSource::Read { input, count, cost } => {
                let document = run.settings.reader.read_input_as_stock(input)?;
                run.note_reading(&document);
                for mut stock in document.job.stocks {
                    stock.count = count.or(stock.count);
                    stock.cost = cost.or(stock.cost);
                    stocks.push(stock);
                }
            }
        }
    }
    if !stocks.is_empty() {
        job.stocks = stocks;
    }
    Ok(())
}

/// The job that the search is given. A layout of it is one of `job` too.
pub(crate) fn searched(settings: &Settings, mut job: Job) -> Job {
    if settings.no_holes {
        for part in &mut job.parts {
            part.outline = part.outline.keeping_holes(|_| false);
        }
    }
    job
}

/// Readers see to this, but a program can put any layout into a document.
pub(crate) fn require_known_ids(input: &Input, job: &Job, layout: &Layout) -> Result<()> {
    let has_stocks = layout.sheets.iter().all(|sheet| sheet.stock.0 < job.stocks.len());
    if has_stocks && layout.placements().all(|placed| placed.part.0 < job.parts.len()) {
        return Ok(());
    }
    Err(Error::in_file(input.name(), "the layout has a part or a stock that its job lacks"))
}
