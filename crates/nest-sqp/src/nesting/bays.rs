//! A run of the solver, one bay after another.
//!
//! Objects in two bays share no constraint, and the cost rises with each one's end, so the optima are those of the whole
//! strip. Solved apart, a sheet that has jammed holds up no other.

use std::collections::BTreeMap;

use super::Nesting;
use crate::formulation::tuning::BASE_ITERATIONS;
use crate::formulation::{Formulation, Goal};
use crate::{Effort, Object};

impl Nesting<'_> {
    /// One run of the solver on the placed objects, which ends early once `stop` returns true. Objects with listed
    /// angles keep theirs, and those with ranges stay in theirs.
    ///
    /// Objects that lie in an obstacle first leave it. A sheet that cannot hold its objects passes them on to the next,
    /// one at a time. If the solver gets stuck in the last bay, overlaps remain: [`Nesting::separate`] ends them.
    pub fn minimise(&mut self, objects: &mut [Object], stop: &dyn Fn() -> bool) -> Effort {
        let mut waiting: BTreeMap<usize, Vec<&mut Object>> = BTreeMap::new();
        for object in objects.iter_mut().filter(|object| object.is_placed) {
            if let Some(bay) = self.strip.bay_at(&object.pose) {
                waiting.entry(bay).or_default().push(object);
            }
        }
        let mut effort = Effort::default();
        while let Some((bay, mut members)) = waiting.pop_first().filter(|_| !stop()) {
            effort += self.minimise_together(&mut members, stop);
            let Some(next) = self.strip.bays().get(bay + 1) else { break };
            while let Some(index) = self.last_overlapping(&members).filter(|_| !stop()) {
                let surplus = members.remove(index);
                surplus.pose.translation.x = next.bounds.min.x;
                waiting.entry(bay + 1).or_default().push(surplus);
                effort += self.minimise_together(&mut members, stop);
            }
        }
        effort
    }

    fn minimise_together(&mut self, members: &mut [&mut Object], stop: &dyn Fn() -> bool) -> Effort {
        for object in members.iter_mut() {
            self.leave_obstacles(object);
        }
        let goal = Goal::Left { width: self.strip.width(), fixed: &mut self.fixed };
        let mut formulation = Formulation::new(goal, self.unit, self.model);
        for object in members.iter() {
            formulation.add(self.bodies.of(object), self.strip.shapes()[object.shape].min_quality, object.pose);
        }
        let iterations = self.iterations.unwrap_or(BASE_ITERATIONS + members.len());
        let (poses, effort) = formulation.minimise(iterations, self.strip.tolerance() / 4.0, stop);
        for (object, pose) in members.iter_mut().zip(poses) {
            object.pose = pose;
        }
        effort
    }
}
