//! From a state with little or no overlap to sheets that are certain to have none.

use super::Group;
use super::space::{Goal, JointSpace};
use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::ids::BodyId;
use crate::auto::bodies::packing::Packing;
use crate::auto::worker::Effort;
use crate::search::guided::Found;

impl JointSpace<'_, '_> {
    /// The group without overlap, if that is shorter than `goal`. `effort` allows compaction.
    pub fn settled_group(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Group>> {
        let mut group = self.group.clone();
        let (mend, tighten) = if effort { (Effort::Mend, Effort::Tighten) } else { (Effort::None, Effort::None) };
        let mut whole_rooms = group.rooms.len();
        if let Goal::Shorten(axis) = self.goal {
            whole_rooms -= 1;
            let packing = self.settled(whole_rooms, axis, goal - self.base, tighten, stop)?;
            group.rooms[whole_rooms].adopt(&packing);
            *axis.of_mut(&mut group.rooms[whole_rooms].packing.room.max) = packing.reach(axis);
        }
        let length = self.length_of(&group);
        if length >= goal {
            return None;
        }
        for index in 0..whole_rooms {
            let limit = group.rooms[index].packing.room.max.x + 0.3 * self.worker.catalog.tolerance;
            group.rooms[index].adopt(&self.settled(index, Axis::X, limit, mend, stop)?);
        }
        Some(Found::new(group, length))
    }

    /// Keeps the first room for the pool, if it is new, nearly good enough and without overlap.
    pub fn note_if_valid(&mut self) {
        let Goal::Admit(left_out) = &self.goal else { return };
        let total = left_out.total(&self.group);
        let allowance = self.group.allowance;
        let is_near = total - allowance < tuning::NOTED_SHORTFALL * (left_out.most() - allowance);
        if !is_near || self.noted.iter().any(|noted| (noted - total).abs() < 1e-9) {
            return;
        }
        let room = &self.group.rooms[0];
        let mut found = Vec::new();
        let is_free = |slot: usize| {
            self.worker.kernel.overlaps(&room.packing, BodyId(slot), &mut found);
            found.is_empty()
        };
        if (room.members.len() - room.parts().len()..room.members.len()).rev().all(is_free)
            && let Some(packing) = self.settled(0, Axis::X, 0.0, Effort::None, &|| false)
            && let Some(met) = &mut self.met
        {
            self.noted.push(total);
            met.push(packing);
        }
    }

    /// The packing of `room` without overlap and ending before `limit`.
    fn settled(
        &mut self,
        room: usize,
        axis: Axis,
        limit: f64,
        effort: Effort,
        stop: &dyn Fn() -> bool,
    ) -> Option<Packing> {
        self.worker.packing = self.group.rooms[room].plain_packing();
        self.worker.settled(axis, limit, effort, stop)
    }
}
