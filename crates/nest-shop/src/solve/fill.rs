//! The ordered parts first, then as many more as fit.

use nest_io::Document;
use nest_stock::{Job, Layout, Part, PartId};

use crate::Warning;
use crate::error::{Error, Result};
use crate::run::Run;

/// The search is offered no more further copies than this, which keeps it in memory.
const MOST_SPARES: u64 = 100_000;

/// Makes unlimited sheets one sheet, since there would be no end to filling them.
pub fn limit_stock(job: &mut Job) -> Result<()> {
    if job.stocks.iter().any(|stock| stock.outline().is_none()) {
        return Err(Error::BadSettings("--fill needs sheets or remnants: a roll has no end".into()));
    }
    for stock in &mut job.stocks {
        stock.count.get_or_insert(1);
    }
    Ok(())
}

/// Adds each part a second time, at a lower priority, and as often as the stock's area could hold it.
pub fn add_spares(job: &mut Job) {
    let area: f64 = job.stocks.iter().map(|stock| stock.area(0.0) * f64::from(stock.count.unwrap_or(1))).sum();
    let free = area * (1.0 + 1e-9) - job.part_area();
    let most = most_spares(&job.parts);
    let lowest = job.parts.iter().map(|part| part.priority).min().unwrap_or(0);
    let highest = job.parts.iter().map(|part| part.priority).max().unwrap_or(0);
    let spare = |part: &Part| {
        let count = if part.quantity == 0 { 0 } else { most.min((free / part.outline.area()) as u32) };
        let rank = part.priority.saturating_sub(highest).saturating_sub(1);
        part.clone().with_quantity(count).with_priority(lowest.saturating_add(rank))
    };
    let spares: Vec<Part> = job.parts.iter().map(spare).collect();
    job.parts.extend(spares);
}

/// Warns if a layout of a job with spares holds all those of a part, and they were cut short by the limit.
pub fn warn_of_limit(run: &Run<'_>, with_spares: &Job, layout: &Layout) {
    let (ordered, spares) = with_spares.parts.split_at(with_spares.parts.len() / 2);
    let most = most_spares(ordered);
    let unplaced = layout.unplaced(with_spares);
    for (id, spare) in (ordered.len()..).map(PartId).zip(spares) {
        if spare.quantity == most && unplaced.binary_search_by_key(&id, |&(missing, _)| missing).is_err() {
            run.warn(Warning::FillLimit { part: spare.name.clone(), most });
        }
    }
}

/// Of each of the `ordered` parts.
fn most_spares(ordered: &[Part]) -> u32 {
    let copies: u64 = ordered.iter().map(|part| u64::from(part.quantity)).sum();
    let allowed = MOST_SPARES.min(Job::MOST_COPIES.saturating_sub(copies));
    (allowed / ordered.len() as u64) as u32
}

/// A layout of the job with spares as one of the job itself, whose quantities rise to what is placed.
pub fn folded(document: &Document, layout: &Layout) -> (Document, Layout) {
    let mut document = document.clone();
    let mut layout = layout.clone();
    let mut counts = vec![0; document.job.parts.len()];
    for placed in layout.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements) {
        placed.part = PartId(placed.part.0 % counts.len());
        counts[placed.part.0] += 1;
    }
    for (part, count) in document.job.parts.iter_mut().zip(counts) {
        part.quantity = part.quantity.max(count);
    }
    (document, layout)
}
