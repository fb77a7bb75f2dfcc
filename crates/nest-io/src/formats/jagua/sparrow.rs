//! The JSON of sparrow 0.3 and jagua-rs 2, as changes to the older one.

use std::collections::HashMap;

use nest_geom::{Angle, Point, Pose};
use nest_stock::{Job, Rotation};

use super::file::{Instance, Shape};
use super::orientation;
use super::write::{number, ring};
use crate::formats::version;

/// jagua-rs has no qualities from this one on.
const QUALITIES: u32 = 10;

/// `turns` says how each part was turned when it was read, or is empty.
pub(super) fn convert(file: &mut Instance, job: &Job, turns: &[Angle]) {
    let turn =
        |index: usize| turns.get(index).copied().filter(|_| turns.len() == job.parts.len()).unwrap_or(Angle::ZERO);
    file.min_item_separation = Some(job.spacing);
    if let Some(settings) = &mut file.nest {
        settings.version = settings.version.max(version::WITH_SPARROW);
    }
    for (index, (item, part)) in file.items.iter_mut().zip(&job.parts).enumerate() {
        let outline = part.outline.placed(&Pose::new(Point::ZERO, -turn(index)));
        item.shape = Shape::SimplePolygon(ring(outline.outer()));
        item.holes = outline.holes().iter().map(|hole| ring(hole)).collect();
        orientation::write_rules(item, part, turn(index));
    }
    for bin in &mut file.bins {
        let cost = bin.cost.as_ref().and_then(|cost| cost.as_f64());
        bin.exact_cost = cost.filter(|cost| cost.fract() != 0.0);
        bin.cost = cost.and_then(|cost| number(cost.ceil()));
    }
    let Some(solution) = &mut file.solution else { return };
    solution.cost = solution.cost.as_ref().and_then(|cost| number(cost.as_f64()?.ceil()));
    let turns: HashMap<u64, Angle> =
        file.items.iter().enumerate().map(|(index, item)| (item.id, turn(index))).collect();
    let sheets = solution.layout.iter_mut().chain(solution.layouts.iter_mut().flatten());
    for placed in sheets.flat_map(|sheet| &mut sheet.placed_items) {
        orientation::reflect(&mut placed.transformation, turns[&placed.item_id]);
    }
}

/// What jagua-rs 2 will not see in the job, or will refuse.
pub(crate) fn losses(job: &Job) -> Vec<String> {
    let zones = || job.stocks.iter().flat_map(|stock| &stock.zones);
    let qualities = zones().map(|zone| zone.quality).chain(job.parts.iter().filter_map(|part| part.min_quality));
    let cases = [
        (
            job.parts.iter().any(|part| !part.outline.holes().is_empty()),
            "knows no holes in parts, and takes the parts for solid",
        ),
        (
            job.parts.iter().any(|part| matches!(part.rotation, Rotation::Ranged(_))),
            "knows no ranges of angles, and gets a list of some that lie in them",
        ),
        (job.materials().len() > 1, "knows no materials, and nests all parts together"),
        (job.common_cuts.is_some(), "knows no common cuts, and keeps the spacing everywhere"),
        (job.margin != job.spacing, "keeps the spacing from the stock's edge too, in place of the margin"),
        (
            job.stocks.iter().any(|stock| stock.cost.is_some_and(|cost| cost.fract() != 0.0)),
            "has whole costs, so they are rounded up",
        ),
        (zones().any(|zone| !zone.shape.holes().is_empty()), "refuses zones that have holes"),
        (qualities.max() >= Some(QUALITIES), "refuses qualities above 9"),
        (job.stocks.is_empty(), "refuses a job without stock"),
    ];
    cases.into_iter().filter(|&(applies, _)| applies).map(|(_, loss)| format!("jagua-rs 2 {loss}")).collect()
}
