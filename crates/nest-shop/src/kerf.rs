//! What a kerf and a machine ask of a job, before it is nested.

use nest_io::{Document, Machine};
use nest_stock::Job;

use crate::Warning;
use crate::error::{Error, Result};
use crate::run::Run;

/// Makes room for the kerf, and warns of what it cannot cut.
pub(crate) fn prepare(run: &Run<'_>, document: &mut Document) -> Result<()> {
    document.writing.machine.as_ref().map_or(Ok(()), validate)?;
    raise_spacing(run, &mut document.job);
    for part in document.job.parts.iter().filter(|part| part.quantity > 0) {
        let places = document.narrow_places(part);
        if let Some(&place) = places.first() {
            let at = place - part.outline.bounds().min;
            run.warn(Warning::NarrowerThanKerf { part: part.name.clone(), at, count: places.len() });
        }
    }
    Ok(())
}

pub(crate) fn raise_spacing(run: &Run<'_>, job: &mut Job) {
    if (0.0..job.kerf).contains(&job.spacing) {
        run.warn(Warning::SpacingRaised { from: job.spacing, kerf: job.kerf });
        job.spacing = job.kerf;
    }
}

fn validate(&Machine { speed, travel_speed, pierce_time, .. }: &Machine) -> Result<()> {
    if !(speed > 0.0 && travel_speed > 0.0) {
        return Err(Error::BadSettings(format!("speeds must be above zero, but are {speed} and {travel_speed}")));
    }
    if !(0.0..f64::INFINITY).contains(&pierce_time) {
        return Err(Error::BadSettings(format!("the pierce time must be zero or more, but is {pierce_time}")));
    }
    Ok(())
}
