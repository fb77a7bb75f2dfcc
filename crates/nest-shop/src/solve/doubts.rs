//! What is allowed in a job, but is seldom meant.

use nest_stock::{Job, Part};

use crate::Warning;
use crate::run::Run;

pub fn warn(run: &Run<'_>, job: &Job) {
    warn_of_prices(run, job);
    for part in job.parts.iter().filter(|part| part.artwork.is_some() && is_oversize(part, job)) {
        run.warn(Warning::Oversize { part: part.name.clone(), size: part.outline.bounds().size() });
    }
}

/// A price beside areas would be compared with square millimetres.
pub fn warn_of_prices(run: &Run<'_>, job: &Job) {
    let priced = job.stocks.iter().filter(|stock| stock.cost.is_some()).count();
    if 0 < priced && priced < job.stocks.len() {
        run.warn(Warning::StockWithoutCost);
    }
    let ordered = || job.parts.iter().filter(|part| part.quantity > 0);
    if let Some(part) = ordered().find(|part| part.value.is_none())
        && ordered().any(|part| part.value.is_some())
    {
        run.warn(Warning::PartWithoutValue(part.name.clone()));
    }
}

/// Whether no stock can take it at any angle.
fn is_oversize(part: &Part, job: &Job) -> bool {
    let size = part.outline.bounds().size();
    let narrowest = part.outline.narrowest().0 * (1.0 - 1e-9);
    let mut stocks = job.stocks.iter().map(|stock| stock.bounds().size());
    stocks.all(|stock| narrowest > stock.x.min(stock.y) || size.x.max(size.y) > stock.length())
}
