//! A group of sheets as a space for the guided search.

use super::tuning;
use super::{Group, LeftOut};
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::ids::{ByItem, ItemId};
use crate::auto::bodies::packing::Packing;
use crate::auto::worker::Worker;
use crate::search::guided::{Found, Overlap, Space};

/// What the search makes smaller.
pub(super) enum Goal {
    /// The last room, along this axis.
    Shorten(Axis),
    /// The worth that is left out.
    Admit(LeftOut),
}

pub(super) struct JointSpace<'s, 'a> {
    pub(super) worker: &'s mut Worker<'a>,
    pub(super) group: Group,
    pub(super) goal: Goal,
    /// The part of the length that no move changes. With it, a cut is a share of the whole group.
    pub(super) base: f64,
    /// How many other rooms a move surveys at most.
    pub(super) visits: usize,
    /// The mover's weights, by slot in one room.
    pub(super) weights: Vec<f32>,
    pub(super) has_left_out_changed: bool,
    /// The worth left out by each sheet that has been noted, which tells them apart.
    pub(super) noted: Vec<f64>,
    /// If they are wanted, the valid sheets that a search on one sheet has passed through.
    pub(super) met: Option<&'s mut Vec<Packing>>,
}

impl<'s, 'a> JointSpace<'s, 'a> {
    pub fn shortening(worker: &'s mut Worker<'a>, packings: &[Packing], axis: Axis) -> Self {
        let last = &packings[packings.len() - 1];
        let others = &packings[..packings.len() - 1];
        let mut group = Group::new(packings, &[]);
        *axis.of_mut(&mut group.rooms[others.len()].packing.room.max) = last.reach(axis);
        let base = others.iter().map(|packing| packing.room.area()).sum::<f64>() / axis.other().of(last.room.size());
        Self::new(worker, group, Goal::Shorten(axis), base)
    }

    pub fn admitting(
        worker: &'s mut Worker<'a>,
        packings: &[Packing],
        waiting: &[ItemId],
        worth: &ByItem<f64>,
    ) -> Self {
        let group = Group::new(packings, waiting);
        let left_out = LeftOut::new(&group, worth, worker.catalog);
        let base = (left_out.most() - 2.0 * left_out.total(&group)).max(0.0);
        Self::new(worker, group, Goal::Admit(left_out), base)
    }

    fn new(worker: &'s mut Worker<'a>, group: Group, goal: Goal, base: f64) -> Self {
        let parts_per_room = group.part_count() as f64 / group.rooms.len() as f64;
        let visits = (tuning::VISITED_PARTS / parts_per_room).clamp(1.0, tuning::MOST_VISITS) as usize;
        Self {
            worker,
            group,
            goal,
            base,
            visits,
            weights: Vec::new(),
            has_left_out_changed: false,
            noted: Vec::new(),
            met: None,
        }
    }

    pub fn length(&self) -> f64 {
        self.length_of(&self.group)
    }

    pub(super) fn length_of(&self, group: &Group) -> f64 {
        match &self.goal {
            Goal::Shorten(axis) => self.base + axis.of(group.rooms[group.rooms.len() - 1].packing.room.max),
            Goal::Admit(left_out) => self.base + left_out.total(group),
        }
    }

    /// No state is shorter.
    pub fn floor(&self) -> f64 {
        let catalog = self.worker.catalog;
        let group = &self.group;
        let axis = match &self.goal {
            Goal::Shorten(axis) => *axis,
            Goal::Admit(left_out) => return self.base + left_out.least(group, catalog),
        };
        let last = group.rooms[group.rooms.len() - 1].packing.room;
        let others = &group.rooms[..group.rooms.len() - 1];
        let items = || (0..group.part_count()).map(|part| group.item(part));
        let by_area = items().map(|item| catalog.items[item].footprint).sum::<f64>() / axis.other().of(last.size());
        let must_stay = |&item: &ItemId| !others.iter().any(|room| catalog.may_hold(room.packing.room, item));
        let longest = items().filter(must_stay).map(|item| catalog.least_length(item, last, axis)).fold(0.0, f64::max);
        by_area.max(self.base + longest)
    }

    /// The index of the fixed body that stands for the overflow of what is left out.
    pub(super) fn overflow(&self) -> usize {
        self.group.part_count() + self.group.obstacle_count()
    }
}

impl Space for JointSpace<'_, '_> {
    type State = Group;

    fn state(&self) -> &Group {
        &self.group
    }

    fn restore(&mut self, state: &Group) {
        self.group.clone_from(state);
    }

    fn body_counts(&self) -> (usize, usize) {
        (self.overflow() + 1, self.group.part_count())
    }

    fn overlaps(&mut self, part: usize, found: &mut Vec<Overlap>) {
        if let Some(home) = self.group.home(part) {
            let room = &self.group.rooms[home.room];
            let first = found.len();
            self.worker.kernel.overlaps(&room.packing, home.slot, found);
            for overlap in found[first..].iter_mut() {
                overlap.other = room.members[overlap.other];
            }
        } else if let Goal::Admit(left_out) = &self.goal {
            let cost = left_out.cost(&self.group, part);
            if cost > 0.0 {
                found.push(Overlap::new(self.overflow(), cost));
            }
        }
    }

    fn relocate(&mut self, part: usize, weights: &[f32]) {
        self.move_part(part, weights);
    }

    fn also_changed(&mut self, parts: &mut Vec<usize>) {
        if self.has_left_out_changed {
            parts.extend(self.group.left_out());
        }
    }

    fn cut(&mut self, length: f64) {
        match self.goal {
            Goal::Shorten(axis) => self.cut_last(axis, (length - self.base).max(0.0)),
            Goal::Admit(_) => self.group.allowance = length - self.base,
        }
    }

    fn disturb(&mut self) {
        self.swap_large_parts();
    }

    fn finish(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Group>> {
        self.settled_group(goal, effort, stop)
    }
}
