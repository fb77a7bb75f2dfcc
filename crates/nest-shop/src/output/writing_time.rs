//! The time to leave for the files. It matters only for jobs of many thousands of parts or vertices.

use std::time::Duration;

use nest_io::Format;
use nest_stock::{Job, Part};

use crate::Settings;

/// About what it takes to write one placement, and one vertex.
const SECONDS_PER_COPY: f64 = 2e-6;
const SECONDS_PER_VERTEX: f64 = 8e-7;

/// For a layout that holds the job `times` over.
pub(crate) fn writing_time(settings: &Settings, job: &Job, times: f64) -> Duration {
    let vertices = |part: &Part| part.outline.vertex_count() as f64;
    let once: f64 = job.parts.iter().map(vertices).sum();
    let in_each_copy: f64 = job.parts.iter().map(|part| vertices(part) * f64::from(part.quantity) * times).sum();
    let seconds = settings.outputs.iter().map(|path| {
        let repeats_outlines = match Format::of(path) {
            Some(Format::Svg) => true,
            Some(Format::Dxf) => settings.writing.flat,
            _ => false,
        };
        let written = if repeats_outlines { in_each_copy } else { once };
        SECONDS_PER_COPY * job.copies() as f64 * times + SECONDS_PER_VERTEX * written
    });
    Duration::try_from_secs_f64(seconds.sum::<f64>().abs()).unwrap_or(Duration::MAX)
}
