//! The places where a tile can join a sheet, so that edge-to-edge cuts in the allowed stages still free all.

use std::ops::Range;

use super::sheet::{Sheet, stages};
use crate::Axis;
use crate::search::plan::{Content, Plan};
use crate::search::size::{Size, Ticks};

/// Room at the end of a row, or beside some of its members. Slots overlap, so one tile changes them all.
#[derive(Debug, Clone)]
pub(super) struct Slot {
    /// The row's number, with each row counted before those within it.
    pub row: u32,
    /// The members that a tile lies beside. There are none at the row's end.
    pub beside: Range<usize>,
    /// The axis along which the tile follows its neighbours.
    pub axis: Axis,
    /// The box of those neighbours.
    pub neighbours: Size,
    pub room: Size,
    /// Whether a tile must be just as wide as its neighbours, since no stage is left to trim it.
    pub is_untrimmed: bool,
}

impl Slot {
    pub fn takes(&self, size: Size) -> bool {
        let across = self.axis.other();
        size.fits(self.room) && (!self.is_untrimmed || size[across] == self.neighbours[across])
    }

    /// The area that a tile of this size leaves empty in the box round it and its neighbours.
    pub fn step_area(&self, size: Size) -> f64 {
        let across = self.axis.other();
        let narrower = if size[across] < self.neighbours[across] { size } else { self.neighbours };
        size[across].abs_diff(self.neighbours[across]) as f64 * narrower[self.axis] as f64
    }

    /// The area of the smaller of the two strips that it leaves between the tile and the room's far sides.
    pub fn sliver_area(&self, size: Size) -> f64 {
        let [x, y] = Axis::BOTH.map(|axis| size.with(axis, self.room[axis] - size[axis]).area());
        x.min(y)
    }
}

/// Lists the slots of `sheet` in which a tile of the `smallest` size would fit.
pub(super) fn find(sheet: &Sheet, most_stages: u32, smallest: Size, slots: &mut Vec<Slot>) {
    slots.clear();
    let (axis, members) = sheet.top_row();
    // The first stage cuts across the whole sheet.
    let width = if most_stages == 1 { sheet.room[axis.other()] } else { sheet.plan.size[axis.other()] };
    let row = Row { axis, members, size: sheet.plan.size.with(axis.other(), width), room: sheet.room, stage: 1 };
    Finder { most_stages, smallest, rows: 0, slots }.visit(&row);
}

struct Row<'a> {
    axis: Axis,
    members: &'a [Plan],
    size: Size,
    /// The size that it can grow to.
    room: Size,
    stage: u32,
}

struct Finder<'a> {
    most_stages: u32,
    smallest: Size,
    rows: u32,
    slots: &'a mut Vec<Slot>,
}

impl Finder<'_> {
    fn visit(&mut self, row: &Row<'_>) {
        let Row { axis, members, size, room, stage } = *row;
        let across = axis.other();
        let spare = room[axis] - size[axis];
        let number = self.rows;
        self.rows += 1;
        let end = members.len();
        let at_end = room.with(axis, spare);
        let is_untrimmed = stage == self.most_stages;
        self.add(Slot { row: number, beside: end..end, axis, neighbours: size, room: at_end, is_untrimmed });

        let is_untrimmed = stage + 1 == self.most_stages;
        let slot_beside = |beside: Range<usize>, length: Ticks| {
            let neighbours = members[beside.start].size.with(axis, length);
            let room = Size::along(axis, length + spare, room[across] - neighbours[across]);
            Slot { row: number, beside, axis: across, neighbours, room, is_untrimmed }
        };
        let mut rest = size[axis];
        for (index, member) in members.iter().enumerate() {
            let before = index.checked_sub(1).map(|before| members[before].size);
            // Beside a whole inner row is the end of the outer one.
            let is_a_step = before.map_or(stage == 1, |before| before[across] > member.size[across]);
            if is_a_step && index + 1 < end && self.may_sink(&members[index..], axis, stage) {
                self.add(slot_beside(index..end, rest));
            }
            rest -= member.size[axis];
            match &member.content {
                Content::Row(_, members) => {
                    let room = room.with(axis, member.size[axis] + spare);
                    self.visit(&Row { axis: across, members, size: member.size, room, stage: stage + 1 });
                }
                Content::Tile(_) if stage < self.most_stages && before != Some(member.size) => {
                    self.add(slot_beside(index..index + 1, member.size[axis]));
                }
                Content::Tile(_) => {}
            }
        }
    }

    /// Whether these `members` of a row at `stage` can still be freed after two further cuts round them.
    fn may_sink(&self, members: &[Plan], axis: Axis, stage: u32) -> bool {
        let width = members[0].size[axis.other()];
        self.most_stages == u32::MAX || stage + 1 + stages(axis, members, width) <= self.most_stages
    }

    fn add(&mut self, slot: Slot) {
        if self.smallest.fits(slot.room) {
            self.slots.push(slot);
        }
    }
}
