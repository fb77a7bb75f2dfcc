//! One sheet of a draft, and how its plan grows and shrinks.

use rand::RngExt;

use super::Random;
use super::catalog::Catalog;
use super::slots::Slot;
use super::tuning::WHOLE_ROW_CHANCE;
use crate::Axis;
use crate::search::plan::{Content, Plan};
use crate::search::size::{Size, Ticks};

#[derive(Debug, Clone)]
pub(super) struct Sheet {
    pub supply: usize,
    /// Its rows are staircases, and are packed tight: each grows as far as those round it can give way.
    pub plan: Plan,
    /// What the plan may take.
    pub room: Size,
    /// The axis of the first stage, unless the plan is a row, which has its own.
    pub first: Axis,
    /// Whether the first cut must be along `first` all the same, since it frees the offcut.
    pub keeps_offcut: bool,
}

impl Sheet {
    pub fn empty(catalog: &Catalog<'_>, supply: usize, first: Axis) -> Self {
        Self { supply, plan: Plan::empty(), room: catalog.rooms[supply], first, keeps_offcut: false }
    }

    /// The axis of the first stage, and what it parts.
    pub fn top_row(&self) -> (Axis, &[Plan]) {
        match &self.plan.content {
            Content::Row(_, members) if members.is_empty() => (self.first, &[]),
            Content::Row(axis, members) if !self.keeps_offcut || *axis == self.first => (*axis, members),
            _ => (self.first, std::slice::from_ref(&self.plan)),
        }
    }

    /// Puts `plan` into one of the sheet's slots.
    pub fn insert(&mut self, slot: &Slot, plan: Plan) {
        let (axis, members) = self.top_row();
        let mut rows_before = slot.row;
        self.plan = with_inserted(axis, members, &mut rows_before, slot, &plan).expect("the slot is of this sheet");
    }

    /// Takes a random tile or row out of a sheet that has any, and returns it.
    pub fn remove_any(&mut self, random: &mut Random) -> Plan {
        let (rest, removed) = without_any(&self.plan, random);
        self.plan = rest;
        removed
    }

    /// The room that its blanks leave.
    pub fn free_area(&self) -> f64 {
        self.room.area() - self.plan.value
    }

    /// The larger area that a first cut can free, and that cut's axis.
    pub fn offcut(&self, catalog: &Catalog<'_>) -> (f64, Axis) {
        let whole = catalog.rooms[self.supply];
        let area = |axis: Axis| whole.with(axis, whole[axis] - self.plan.size[axis]).area();
        let [x, y] = Axis::BOTH.map(|axis| if self.may_start_along(axis, catalog) { area(axis) } else { 0.0 });
        if y > x { (y, Axis::Y) } else { (x, Axis::X) }
    }

    pub fn may_start_along(&self, axis: Axis, catalog: &Catalog<'_>) -> bool {
        let members = match &self.plan.content {
            Content::Row(own, members) if *own == axis => members,
            _ => std::slice::from_ref(&self.plan),
        };
        catalog.order.stages.is_none_or(|most| stages(axis, members, self.room[axis.other()]) <= most)
    }
}

/// The stages that it takes to free the `members` of a row along `axis`, in a panel so wide.
pub(super) fn stages(axis: Axis, members: &[Plan], width: Ticks) -> u32 {
    let after = |member: &Plan| match &member.content {
        Content::Tile(_) => u32::from(member.size[axis.other()] != width),
        Content::Row(inner, members) => stages(*inner, members, member.size[axis]),
    };
    1 + members.iter().map(after).max().unwrap_or(0)
}

/// The row with `plan` in it, if the slot's row is this or within it. Rows are counted as [`slots`](super::slots) does.
fn with_inserted(axis: Axis, members: &[Plan], rows_before: &mut u32, slot: &Slot, plan: &Plan) -> Option<Plan> {
    let replacing = |range: std::ops::Range<usize>, new: Plan| {
        let others = members[..range.start].iter().chain(&members[range.end..]);
        Plan::staircase(axis, others.cloned().chain([new]))
    };
    if *rows_before == 0 {
        let beside = &members[slot.beside.clone()];
        let joined = match beside {
            [] => plan.clone(),
            _ => Plan::staircase(axis.other(), [Plan::row(axis, beside.iter().cloned()), plan.clone()]),
        };
        return Some(replacing(slot.beside.clone(), joined));
    }
    *rows_before -= 1;
    members.iter().enumerate().find_map(|(index, member)| {
        let Content::Row(inner, members) = &member.content else { return None };
        Some(replacing(index..index + 1, with_inserted(*inner, members, rows_before, slot, plan)?))
    })
}

/// What is left, and what was taken out.
fn without_any(plan: &Plan, random: &mut Random) -> (Plan, Plan) {
    match &plan.content {
        Content::Row(axis, members) if !random.random_bool(WHOLE_ROW_CHANCE) => {
            let index = random.random_range(0..members.len());
            let (rest, removed) = without_any(&members[index], random);
            let others = members[..index].iter().chain(&members[index + 1..]);
            (Plan::staircase(*axis, others.cloned().chain([rest])), removed)
        }
        _ => (Plan::empty(), plan.clone()),
    }
}
