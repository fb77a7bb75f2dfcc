//! `--fill`: the ordered parts first, then as many more as fit.

use anyhow::Result;
use nest_io::Document;
use nest_stock::{Job, Layout, PartId};

use crate::console;
use crate::exit::BadUsage;

/// The search is offered no more further copies than this, which keeps it in memory.
const MOST_SPARES: f64 = 100_000.0;

/// Makes unlimited sheets one sheet, since there would be no end to filling them.
pub fn limit_stock(job: &mut Job) -> Result<()> {
    if job.stocks.iter().any(|stock| stock.outline().is_none()) {
        return Err(BadUsage("--fill needs sheets or remnants: a roll has no end".into()).into());
    }
    job.stocks.iter_mut().for_each(|stock| stock.count = stock.count.or(Some(1)));
    Ok(())
}

/// The job with each part a second time, at a lower priority, and as often as the stock's area could hold it.
pub fn with_spares(job: &Job) -> Job {
    let area: f64 = job.stocks.iter().map(|stock| stock.area(0.0) * f64::from(stock.count.unwrap_or(1))).sum();
    let free = area * (1.0 + 1e-9) - job.part_area();
    let most = most_spares(job.parts.len());
    let lowest = job.parts.iter().map(|part| part.priority).min().unwrap_or(0);
    let highest = job.parts.iter().map(|part| part.priority).max().unwrap_or(0);
    let spares = job.parts.iter().map(|part| {
        let count = if part.quantity == 0 { 0 } else { (free / part.outline.area()).min(most) as u32 };
        let rank = part.priority.saturating_sub(highest).saturating_sub(1);
        part.clone().with_quantity(count).with_priority(lowest.saturating_add(rank))
    });
    let mut more = job.clone();
    more.parts.extend(spares);
    more
}

/// Warns if a layout of a job [`with_spares`] holds all the spares of a part that were cut short by the cap.
pub fn warn_of_cap(with_spares: &Job, layout: &Layout) {
    let kinds = with_spares.parts.len() / 2;
    let cap = most_spares(kinds) as u32;
    let unplaced = layout.unplaced(with_spares);
    for (id, spare) in with_spares.parts.iter().enumerate().skip(kinds) {
        if spare.quantity == cap && unplaced.iter().all(|&(missing, _)| missing != PartId(id)) {
            let words = format!("--fill adds at most {cap} of \"{}\", and more may fit", spare.name);
            console::remark("warning", format!("{words}; order more, or use nest repeat"));
        }
    }
}

fn most_spares(kinds: usize) -> f64 {
    MOST_SPARES / kinds as f64
}

/// A layout of the job [`with_spares`] as one of the job itself, whose quantities rise to what is placed.
pub fn folded(document: &Document, layout: &Layout) -> (Document, Layout) {
    let mut document = document.clone();
    let mut layout = layout.clone();
    let mut counts = vec![0; document.job.parts.len()];
    for placed in layout.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements) {
        placed.part = PartId(placed.part.0 % counts.len());
        counts[placed.part.0] += 1;
    }
    document.job.parts.iter_mut().zip(counts).for_each(|(part, count)| part.quantity = part.quantity.max(count));
    (document, layout)
}
