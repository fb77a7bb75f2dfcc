//! One run of the guided search, with a worker for each thread.

use std::sync::atomic::{AtomicU64, Ordering};

use nest_global::guided::{Found, descend};
use nest_global::{Budget, Settings};
use rand::SeedableRng;

use super::kernel::Kernel;
use super::packing::Packing;
use super::record::Record;
use super::shapes::Shapes;
use super::worker::Worker;
use super::{Random, Request, auto, gls};
use crate::Strategy;

/// What all runs for one job share.
pub struct Search<'a> {
    pub request: &'a Request<'a>,
    pub shapes: &'a Shapes<'a>,
    pub record: &'a Record<'a>,
    pub random: Random,
    /// The runs must end once this share of the time is gone.
    pub until: f64,
    /// Those of all threads so far.
    moves: AtomicU64,
    voxels: auto::Voxels<'a>,
    shadows: gls::Shadows<'a>,
}

impl<'a> Search<'a> {
    pub fn new(request: &'a Request<'a>, shapes: &'a Shapes<'a>, record: &'a Record<'a>) -> Self {
        let random = Random::seed_from_u64(request.settings.seed);
        let voxels = auto::Voxels::new(shapes);
        let shadows = gls::Shadows::new(shapes);
        Self { request, shapes, record, random, until: 1.0, moves: AtomicU64::new(0), voxels, shadows }
    }

    /// The shortest packing that is found with `share` of the budget that is left.
    pub fn descend(&mut self, start: Packing, floor: f64, share: f64) -> Packing {
        let Self { request, shapes, record, .. } = *self;
        let catalog = shapes.catalog;
        let budget = self.budget(share);
        let stop = budget.alarm(1.0);
        let worker = |_| {
            let kernel: Box<dyn Kernel> = match request.strategy {
                Strategy::Auto => Box::new(auto::Depths::new(shapes, &self.voxels)),
                Strategy::Gls => Box::new(gls::Volumes::new(&self.shadows, Random::from_rng(&mut self.random))),
            };
            let random = Random::from_rng(&mut self.random);
            let translations = &record.translations;
            Worker { catalog, kernel, random, packing: start.clone(), stop: &stop, translations, moves: &self.moves }
        };
        let spaces = (0..rayon::current_num_threads()).map(worker).collect();
        let length = start.length(catalog);
        let report = |found: &Found<Packing>| record.offer(&found.state);
        descend(spaces, Found::new(start, length), floor, request.settings.seed, &budget, &report).state
    }

    pub fn is_spent(&self) -> bool {
        self.budget(1.0).spent(0) >= 1.0
    }

    /// `share` of what is left. With a limit on steps it has all the time, which keeps a run repeatable.
    fn budget(&self, share: f64) -> Budget {
        let Request { settings, started, .. } = self.request;
        let Some(steps) = settings.steps else {
            let gone = self.request.budget.spent(0).min(self.until);
            return self.request.budget.until(self.until - (1.0 - share) * (self.until - gone));
        };
        let made = self.moves.load(Ordering::Relaxed) / rayon::current_num_threads() as u64;
        let steps = Some((steps.saturating_sub(made) as f64 * share).ceil() as u64);
        let time = settings.time.map(|time| time.saturating_sub(started.elapsed()));
        Settings { time, steps, cancel: settings.cancel.clone(), ..Settings::default() }.budget()
    }
}
