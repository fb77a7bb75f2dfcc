//! The default strategy: depths between convex pieces, a survey of all positions, and joint compaction.

mod compaction;
mod contacts;
mod depth;
mod escape;
mod refine;
mod scores;
mod survey;
mod tuning;
mod voxels;

use nest_global::Budget;
use nest_global::guided::Overlap;

use self::compaction::Compaction;
use self::contacts::ContactFinder;
use self::refine::Refiner;
use self::survey::Survey;
pub use self::tuning::MOST_COMPACTED;
pub use self::voxels::Voxels;
use super::Random;
use super::kernel::{Kernel, Mover};
use super::packing::{Body, Packing};
use super::room::Room;
use super::shapes::Shapes;

pub struct Depths<'a> {
    finder: ContactFinder<'a>,
    refiner: Refiner,
    survey: Survey<'a>,
}

impl<'a> Depths<'a> {
    pub fn new(shapes: &'a Shapes<'a>, voxels: &'a Voxels<'a>) -> Self {
        Self {
            finder: ContactFinder::new(shapes),
            refiner: Refiner::default(),
            survey: Survey::new(shapes.catalog, voxels),
        }
    }
}

impl Kernel for Depths<'_> {
    fn overlaps(&mut self, packing: &Packing, index: usize, found: &mut Vec<Overlap>) {
        let catalog = self.finder.shapes.catalog;
        let body = &packing.bodies[index];
        for (other, theirs) in packing.near(index, body, catalog.job.spacing - catalog.slack) {
            let contacts = self.finder.contacts((index, body), (other, theirs), catalog.slack);
            let depths: Vec<f64> = contacts.iter().map(|contact| contact.depth).collect();
            let cost = self.finder.price(body, theirs) * self.finder.severity(depths.into_iter());
            if cost > 0.0 {
                found.push(Overlap::new(other, cost));
            }
        }
    }

    fn relocate(&mut self, mover: Mover<'_>, random: &mut Random) -> (Body, u64) {
        let room = Room { catalog: self.finder.shapes.catalog, height: mover.packing.height };
        let mut best =
            self.refiner.refine(&mut self.finder, mover, mover.packing.bodies[mover.index], f64::INFINITY, random);
        if best.cost > 0.0 {
            self.survey.take(mover, random);
            for _ in 0..tuning::PLACES {
                let Some(place) = (best.cost > 0.0).then(|| self.survey.next_place(room)).flatten() else { break };
                let found = self.refiner.refine(&mut self.finder, mover, place, best.cost, random);
                best = if found.cost < best.cost { found } else { best };
            }
        }
        (best.body, 1)
    }

    fn finish(&mut self, packing: &mut Packing, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Packing> {
        let mut found = Vec::new();
        let is_valid = (0..packing.bodies.len()).all(|index| {
            self.overlaps(packing, index, &mut found);
            found.is_empty()
        });
        let tight = Packing::tight(packing.bodies.clone());
        let compaction = Compaction { steps: tuning::COMPACTION_STEPS, goal, stop };
        let compacted = effort.then(|| compaction.run(&mut self.finder, tight.clone())).flatten();
        compacted.into_iter().chain(is_valid.then_some(tight)).min_by(|a, b| a.height.total_cmp(&b.height))
    }
}

/// `packing`, compacted for as long as that gains anything and the `budget` lasts.
pub fn polish(shapes: &Shapes<'_>, packing: &Packing, budget: &Budget) -> Option<Packing> {
    let moves = budget.steps().map_or(usize::MAX, |steps| tuning::POLISH_MOVES.saturating_add(steps as usize));
    let steps = tuning::POLISH_STEPS.min(moves / packing.bodies.len().max(1));
    Compaction { steps, goal: f64::INFINITY, stop: &budget.alarm(1.0) }
        .run(&mut ContactFinder::new(shapes), packing.clone())
}
