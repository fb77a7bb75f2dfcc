//! How a run goes: first fit, the guided search of `nest-global`, and a final compaction.

use std::time::Instant;

use nest_global::{Budget, Settings};

use super::catalog::Catalog;
use super::descent::Search;
use super::first_fit::first_fit;
use super::packing::Packing;
use super::record::{Observer, Outcome, Record};
use super::room::Room;
use super::shapes::Shapes;
use super::{NEAR_ENOUGH, auto, builds, repetition, tuning};
use crate::{Job, SolveError, Strategy};

#[derive(Clone, Copy)]
pub enum Goal {
    /// As low as can be, or until there is this density.
    Lowest { density: Option<f64> },
    /// Any layout under this height, from a random start.
    Within { height: f64 },
}

pub struct Request<'a> {
    pub strategy: Strategy,
    pub goal: Goal,
    pub settings: &'a Settings,
    pub started: Instant,
    pub budget: Budget,
}

/// Searches on the threads of the current rayon pool.
pub fn run(job: &Job, request: &Request<'_>, observer: Option<&Observer<'_>>) -> Result<Outcome, SolveError> {
    let catalog = Catalog::new(job);
    let shapes = Shapes::new(&catalog, tuning::SEARCH_DETAIL, &request.budget.alarm(tuning::COVER_SHARE));
    let record = Record::new(&catalog, observer);
    let mut search = Search::new(request, &shapes, &record);
    match request.goal {
        Goal::Lowest { density } => lowest(&mut search, density)?,
        Goal::Within { height } => within(&mut search, height)?,
    }
    record.best().ok_or(SolveError::NoFit)
}

fn lowest(search: &mut Search<'_>, density: Option<f64>) -> Result<(), SolveError> {
    let Search { request, shapes, record, .. } = *search;
    let catalog = shapes.catalog;
    let budget = &request.budget;
    let is_late = budget.alarm(tuning::QUICK_START_SHARE);
    let first = first_fit(shapes, catalog.copies(), &mut search.random, &budget.alarm(tuning::FIRST_FIT_SHARE));
    record.submit(&first).map_err(SolveError::Check)?;
    let is_quick = !is_late();
    let density = density.map_or(1.0, |density| (density * NEAR_ENOUGH).min(1.0));
    if first.length(catalog) <= catalog.length_at(first.items(catalog), density) * NEAR_ENOUGH {
        return Ok(());
    }
    let start = repetition::set_aside(search, first);
    let floor = catalog.length_at(start.items(catalog), density);

    let polishes = request.strategy == Strategy::Auto && start.bodies.len() <= auto::MOST_COMPACTED;
    let wants_finer = polishes && !shapes.are_exact() && is_quick;
    let finer = wants_finer.then(|| shapes.finer(tuning::POLISH_DETAIL, &budget.alarm(tuning::COVER_SHARE))).flatten();
    let polish =
        |packing: &Packing| polishes.then(|| auto::polish(finer.as_ref().unwrap_or(shapes), packing, budget))?;
    if polishes {
        search.until -= if finer.is_some() { tuning::FINE_POLISH_SHARE } else { tuning::POLISH_SHARE };
    }
    let fewest = builds::fewest(search, start, floor, &polish);
    let best = search.descend(fewest, floor, 1.0);
    if best.length(catalog) > floor * NEAR_ENOUGH
        && let Some(polished) = polish(&best)
    {
        let _ = record.submit(&polished);
    }
    // If both fail the check, the record still holds an earlier layout.
    let _ = record.submit(&best);
    Ok(())
}

fn within(search: &mut Search<'_>, height: f64) -> Result<(), SolveError> {
    let catalog = search.shapes.catalog;
    let is_finite = height.is_finite();
    let height = (height - catalog.job.margin).min(catalog.ceiling);
    let may_fit =
        catalog.copies().count() as u64 == catalog.job.copies() && catalog.length_at(catalog.copies(), 1.0) <= height;
    if !may_fit || !is_finite {
        return Err(SolveError::NoFit);
    }
    let room = Room { catalog, height, last: 0 };
    let random = &mut search.random;
    let bodies = catalog.copies().map(|item| room.anywhere(catalog.random_orientation(item, height, random), random));
    // The search takes its start for solved, and cuts it to the floor.
    let start = Packing { bodies: bodies.collect(), height: height * NEAR_ENOUGH.powi(2), last: 0 };
    let found = search.descend(start, height, 1.0);
    if found.height > height + catalog.slack {
        return Err(SolveError::NoFit);
    }
    search.record.submit(&found).map_err(SolveError::Check)
}
