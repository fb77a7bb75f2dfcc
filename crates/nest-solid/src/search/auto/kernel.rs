//! How `auto` measures overlap, and moves a body away from it.

use nest_global::guided::Overlap;

use super::compaction::Compaction;
use super::contacts::ContactFinder;
use super::locks::{self, Lock};
use super::refine::{Rated, Refiner};
use super::survey::Survey;
use super::{Voxels, tuning};
use crate::search::Random;
use crate::search::kernel::{Kernel, Mover};
use crate::search::packing::{Body, Packing};
use crate::search::room::Room;
use crate::search::shapes::Shapes;
use crate::search::sweep::are_linked;

pub struct Depths<'a> {
    finder: ContactFinder<'a>,
    refiner: Refiner,
    survey: Survey<'a>,
    /// Those that were found since the last fresh start.
    locks: Vec<Lock>,
}

impl<'a> Depths<'a> {
    pub fn new(shapes: &'a Shapes<'a>, voxels: &'a Voxels<'a>) -> Self {
        let survey = Survey::new(shapes.catalog, voxels);
        Self { finder: ContactFinder::new(shapes), refiner: Refiner::default(), survey, locks: Vec::new() }
    }

    /// The severity of two bodies' overlap, and that of their link.
    fn severities(&mut self, ours: (usize, &Body), theirs: (usize, &Body)) -> [f64; 2] {
        let shapes = self.finder.shapes;
        let catalog = shapes.catalog;
        let depths: Vec<f64> = self.finder.contacts(ours, theirs, catalog.slack).iter().map(|it| it.depth).collect();
        // Overlap is paid for already, and must not pass for a link.
        let deepest = depths.iter().map(|depth| depth - catalog.job.spacing).fold(0.0, f64::max);
        let allowance = catalog.slack + tuning::LINK_ALLOWANCE * deepest;
        let is_linked = are_linked(shapes, ours, theirs, allowance);
        [self.finder.severity(depths.into_iter()), if is_linked { tuning::LINK } else { 0.0 }]
    }

    /// The bodies that are locked with the one at `index`, if it is moved to `body`.
    fn locked_with(&self, packing: &Packing, index: usize, body: &Body) -> impl Iterator<Item = usize> {
        let holds = move |lock: &Lock| lock.holds(self.finder.shapes, packing, (index, body));
        self.locks.iter().filter_map(move |lock| lock.partner(index).filter(|_| holds(lock)))
    }

    /// The best place near `start`. Links are slow to find, so they are added only as long as it might beat `to_beat`.
    fn rate(&mut self, mover: Mover<'_>, start: Body, to_beat: f64, random: &mut Random) -> Rated {
        let catalog = self.finder.shapes.catalog;
        let Rated { body, mut cost } = self.refiner.refine(&mut self.finder, mover, start, to_beat, random);
        if catalog.job.allow_linked {
            return Rated { body, cost };
        }
        let price = |finder: &ContactFinder<'_>, other: usize| {
            finder.price(&body, &mover.packing.bodies[other]) * f64::from(mover.weights[other])
        };
        for other in self.locked_with(mover.packing, mover.index, &body) {
            cost += price(&self.finder, other) * tuning::LINK;
        }
        for theirs in mover.packing.near(mover.index, &body, -catalog.slack) {
            if cost >= to_beat {
                break;
            }
            let [_, link] = self.severities((mover.index, &body), theirs);
            cost += price(&self.finder, theirs.0) * link;
        }
        Rated { body, cost }
    }
}

impl Kernel for Depths<'_> {
    fn overlaps(&mut self, packing: &Packing, index: usize, found: &mut Vec<Overlap>) {
        let catalog = self.finder.shapes.catalog;
        let body = &packing.bodies[index];
        for other in self.locked_with(packing, index, body) {
            found.push(Overlap::new(other, self.finder.price(body, &packing.bodies[other]) * tuning::LINK));
        }
        for (other, theirs) in packing.near(index, body, catalog.job.spacing - catalog.slack) {
            let [overlap, link] = self.severities((index, body), (other, theirs));
            if overlap + link > 0.0 {
                found.push(Overlap::new(other, self.finder.price(body, theirs) * (overlap + link)));
            }
        }
    }

    fn relocate(&mut self, mover: Mover<'_>, random: &mut Random) -> (Body, u64) {
        let room = Room::of(self.finder.shapes.catalog, mover.packing);
        let mut best = self.rate(mover, mover.packing.bodies[mover.index], f64::INFINITY, random);
        if best.cost > 0.0 {
            self.survey.take(mover, random);
            for _ in 0..tuning::PLACES {
                let Some(place) = (best.cost > 0.0).then(|| self.survey.next_place(room)).flatten() else { break };
                let found = self.rate(mover, place, best.cost, random);
                best = if found.cost < best.cost { found } else { best };
            }
        }
        (best.body, 1)
    }

    fn start_afresh(&mut self) {
        self.locks.clear();
    }

    fn finish(&mut self, packing: &mut Packing, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Packing> {
        let catalog = self.finder.shapes.catalog;
        let mut found = Vec::new();
        let is_clear = (0..packing.bodies.len()).all(|index| {
            self.overlaps(packing, index, &mut found);
            found.is_empty()
        });
        let locks = if is_clear { locks::find(self.finder.shapes, packing) } else { Vec::new() };
        if !locks.is_empty() {
            self.locks.extend(locks);
            return None;
        }
        let tight = Packing::tight(packing.bodies.clone());
        let compaction = Compaction { steps: tuning::COMPACTION_STEPS, goal, stop };
        let compacted = effort.then(|| compaction.run(&mut self.finder, tight.clone())).flatten();
        let valid = compacted.into_iter().chain(is_clear.then_some(tight));
        valid.min_by(|a, b| a.length(catalog).total_cmp(&b.length(catalog)))
    }
}
