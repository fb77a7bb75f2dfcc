//! How a run goes: first fit, the guided search of `nest-global`, and a final compaction.

use nest_global::Budget;
use nest_global::guided::{Found, descend};
use rand::SeedableRng;

use super::catalog::Catalog;
use super::kernel::Kernel;
use super::packing::Packing;
use super::record::{Observer, Outcome, Record};
use super::room::Room;
use super::shapes::Shapes;
use super::worker::Worker;
use super::{Random, auto, first_fit, gls, tuning};
use crate::{Job, SolveError, Strategy};

/// The guided search is done within this factor of its floor.
const NEAR_ENOUGH: f64 = 1.0 + 1e-5;

#[derive(Clone, Copy)]
pub enum Goal {
    /// As low as can be, or until there is this density.
    Lowest { density: Option<f64> },
    /// Any layout under this height, from a random start.
    Within { height: f64 },
}

pub struct Request {
    pub strategy: Strategy,
    pub goal: Goal,
    pub seed: u64,
    pub budget: Budget,
}

/// Searches on the threads of the current rayon pool.
pub fn run(job: &Job, request: &Request, observer: Option<&Observer<'_>>) -> Result<Outcome, SolveError> {
    let catalog = Catalog::new(job);
    let shapes = Shapes::new(&catalog, tuning::SEARCH_DETAIL, &request.budget.alarm(tuning::COVER_SHARE));
    let record = Record::new(&catalog, observer);
    let mut search = Search { request, shapes: &shapes, record: &record, random: Random::seed_from_u64(request.seed) };
    match request.goal {
        Goal::Lowest { density } => search.lowest(density)?,
        Goal::Within { height } => search.within(height)?,
    }
    record.best().ok_or(SolveError::NoFit)
}

struct Search<'a> {
    request: &'a Request,
    shapes: &'a Shapes<'a>,
    record: &'a Record<'a>,
    random: Random,
}

impl Search<'_> {
    fn lowest(&mut self, density: Option<f64>) -> Result<(), SolveError> {
        let shapes = self.shapes;
        let catalog = self.shapes.catalog;
        let budget = &self.request.budget;
        let is_late = budget.alarm(tuning::QUICK_START_SHARE);
        let first = first_fit::first_fit(shapes, &mut self.random, &budget.alarm(tuning::FIRST_FIT_SHARE));
        self.record.submit(&first).map_err(SolveError::Check)?;
        let floor = catalog.height_at(density.map_or(1.0, |density| (density * NEAR_ENOUGH).min(1.0)));
        if first.height <= floor * NEAR_ENOUGH {
            return Ok(());
        }
        let polishes = self.request.strategy == Strategy::Auto && first.bodies.len() <= auto::MOST_COMPACTED;
        let wants_finer = polishes && !shapes.are_exact() && !is_late();
        let finer =
            wants_finer.then(|| shapes.finer(tuning::POLISH_DETAIL, &budget.alarm(tuning::COVER_SHARE))).flatten();
        let polish_share = if finer.is_some() { tuning::FINE_POLISH_SHARE } else { tuning::POLISH_SHARE };
        let best = self.descend(first, floor, if polishes { 1.0 - polish_share } else { 1.0 });
        if polishes && best.height > floor * NEAR_ENOUGH {
            let polished = auto::polish(finer.as_ref().unwrap_or(shapes), &best, budget);
            if let Some(packing) = polished {
                let _ = self.record.submit(&packing);
            }
        }
        // If both fail the check, the record still holds an earlier layout.
        let _ = self.record.submit(&best);
        Ok(())
    }

    fn within(&mut self, height: f64) -> Result<(), SolveError> {
        let catalog = self.shapes.catalog;
        let may_fit = catalog.copies().count() as u64 == catalog.job.copies() && catalog.height_at(1.0) <= height;
        if !may_fit || !height.is_finite() {
            return Err(SolveError::NoFit);
        }
        let room = Room { catalog, height };
        let random = &mut self.random;
        let bodies =
            catalog.copies().map(|item| room.anywhere(catalog.random_orientation(item, height, random), random));
        // The search takes its start for solved, and cuts it to the floor.
        let start = Packing { bodies: bodies.collect(), height: height * NEAR_ENOUGH.powi(2) };
        let found = self.descend(start, height, 1.0);
        if found.height > height + catalog.slack {
            return Err(SolveError::NoFit);
        }
        self.record.submit(&found).map_err(SolveError::Check)
    }

    /// The lowest packing that is found by `share` of the time.
    fn descend(&mut self, start: Packing, floor: f64, share: f64) -> Packing {
        let shapes = self.shapes;
        let record = self.record;
        let budget = &self.request.budget;
        let voxels = auto::Voxels::new(shapes);
        let shadows = gls::Shadows::new(shapes);
        let stop = budget.alarm(share);
        let worker = |_| {
            let kernel: Box<dyn Kernel> = match self.request.strategy {
                Strategy::Auto => Box::new(auto::Depths::new(shapes, &voxels)),
                Strategy::Gls => Box::new(gls::Volumes::new(&shadows, Random::from_rng(&mut self.random))),
            };
            let catalog = shapes.catalog;
            let random = Random::from_rng(&mut self.random);
            let packing = start.clone();
            Worker { catalog, kernel, random, packing, stop: &stop, translations: &record.translations }
        };
        let spaces = (0..rayon::current_num_threads()).map(worker).collect();
        let height = start.height;
        let report = |found: &Found<Packing>| record.offer(&found.state);
        descend(spaces, Found::new(start, height), floor, self.request.seed, &budget.until(share), &report).state
    }
}
