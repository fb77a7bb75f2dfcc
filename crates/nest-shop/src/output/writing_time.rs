//! The time to leave for the files. It matters only for jobs of many thousands of parts or vertices.

use std::time::Duration;

use nest_io::{Document, Format};
use nest_stock::{Job, Part};

use crate::Settings;

/// About what it takes to write one placement, and one vertex.
const SECONDS_PER_COPY: f64 = 2e-6;
const SECONDS_PER_VERTEX: f64 = 8e-7;
/// About what it takes to put one contour, and one vertex of it, in cutting order.
const SECONDS_TO_ORDER_CONTOUR: f64 = 1.5e-5;
const SECONDS_TO_ORDER_VERTEX: f64 = 5e-7;
/// And to move one vertex by the kerf.
const SECONDS_TO_OFFSET_VERTEX: f64 = 2e-6;
/// A large order has about a pattern for each part, and this many more.
const FURTHER_PATTERNS: f64 = 4.0;

/// For a layout that holds `job` `times` over. It is written through `document`.
pub(crate) fn writing_time(settings: &Settings, document: &Document, job: &Job, times: f64) -> Duration {
    let vertices = |part: &Part| part.outline.vertex_count() as f64;
    let once: f64 = job.parts.iter().map(vertices).sum();
    let in_each_copy: f64 = job.parts.iter().map(|part| vertices(part) * f64::from(part.quantity) * times).sum();
    let contours = |part: &Part| part.outline.rings().len() as f64 * f64::from(part.quantity) * times;
    let ordering =
        SECONDS_TO_ORDER_CONTOUR * job.parts.iter().map(contours).sum::<f64>() + SECONDS_TO_ORDER_VERTEX * in_each_copy;
    let ordering = if document.is_in_order() {
        ordering * distinct_share(job, times) + SECONDS_TO_OFFSET_VERTEX * once
    } else {
        0.0
    };
    let seconds = settings.outputs.iter().map(|path| {
        let repeats_outlines = match Format::of(path) {
            Some(Format::Svg | Format::Hpgl) => true,
            Some(Format::Dxf) => document.writing.flat || document.is_in_order(),
            _ => false,
        };
        let written = if repeats_outlines { in_each_copy } else { once };
        let is_ordered = !matches!(Format::of(path), Some(Format::Json | Format::Ron));
        SECONDS_PER_COPY * job.copies() as f64 * times
            + SECONDS_PER_VERTEX * written
            + if is_ordered { ordering } else { 0.0 }
    });
    // The summary orders the cuts too.
    Duration::try_from_secs_f64((ordering + seconds.sum::<f64>()).abs()).unwrap_or(Duration::MAX)
}

/// About the share of the sheets that differ. Those that are cut alike are ordered once.
fn distinct_share(job: &Job, times: f64) -> f64 {
    let largest = job.stocks.iter().map(|stock| stock.area(f64::INFINITY)).fold(0.0, f64::max);
    let sheets = job.part_area() * times / largest;
    ((job.parts.len() as f64 + FURTHER_PATTERNS) / sheets).min(1.0)
}
