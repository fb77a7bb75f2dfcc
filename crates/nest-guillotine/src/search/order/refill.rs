//! Puts blanks into the slots of a few sheets, each where it fits best.

use rand::RngExt;

use super::Random;
use super::catalog::Catalog;
use super::sheet::Sheet;
use super::slots::{self, Slot};
use super::tuning::{BLINK_CHANCE, MANY_BLANKS, NOISE, ROOM_SHARE};
use crate::Axis;
use crate::search::plan::{Content, Plan};
use crate::search::size::Size;

/// So many of the item at an index.
#[derive(Debug, Clone, Copy)]
pub(super) struct Batch {
    pub item: usize,
    pub count: u32,
}

pub(super) struct Refiller<'a> {
    catalog: &'a Catalog<'a>,
    /// No tile is shorter or narrower.
    smallest: Size,
    /// Those of each sheet of the last refill.
    slots: Vec<Vec<Slot>>,
}

struct Place<'a> {
    sheet: usize,
    slot: usize,
    tile: &'a Plan,
    /// The tile that interlocks its blanks best wins, and then the least waste.
    rank: (f64, f64),
}

impl<'a> Refiller<'a> {
    pub fn new(catalog: &'a Catalog<'a>) -> Self {
        let smallest = Axis::BOTH.map(|axis| catalog.tiles.all.iter().map(|tile| tile.size[axis]).min().unwrap_or(1));
        Self { catalog, smallest: Size(smallest), slots: Vec::new() }
    }

    /// Places as much of each of the `batches` in turn as fits, and leaves the rest in them.
    pub fn refill(&mut self, sheets: &mut [Sheet], batches: &mut Vec<Batch>, random: &mut Random) {
        self.slots.resize(sheets.len(), Vec::new());
        for (sheet, slots) in sheets.iter().zip(&mut self.slots) {
            slots::find(sheet, self.catalog.most_stages, self.smallest, slots);
        }
        let step_weight = random.random::<f64>();
        batches.retain_mut(|batch| {
            while let Some(Place { sheet, slot, tile, .. }) = self.best_place(*batch, step_weight, random) {
                let slot = &self.slots[sheet][slot];
                let copies = copies(slot, tile, batch.count);
                batch.count -= copies * blanks_in(tile);
                let row =
                    if copies > 1 { Plan::row(slot.axis, vec![tile.clone(); copies as usize]) } else { tile.clone() };
                sheets[sheet].insert(slot, row);
                slots::find(&sheets[sheet], self.catalog.most_stages, self.smallest, &mut self.slots[sheet]);
            }
            batch.count > 0
        });
    }

    /// The area of the largest slot that the last refill left on its sheet at this index.
    pub fn largest_slot(&self, sheet: usize) -> f64 {
        self.slots[sheet].iter().map(|slot| slot.room.area()).fold(0.0, f64::max)
    }

    fn best_place(&self, batch: Batch, step_weight: f64, random: &mut Random) -> Option<Place<'a>> {
        let mut best: Option<Place<'a>> = None;
        for lie in &self.catalog.lies[batch.item] {
            // A lie begins with a single blank, or with a strip of two.
            let usable = (batch.count + 1).saturating_sub(blanks_in(&lie[0])) as usize;
            let tiles = &lie[..usable.min(lie.len())];
            let Some(shortest) = tiles.first() else { continue };
            for (sheet, slots) in self.slots.iter().enumerate() {
                for (index, slot) in slots.iter().enumerate().filter(|(_, slot)| shortest.size.fits(slot.room)) {
                    let fitting = &tiles[..tiles.partition_point(|tile| tile.size.fits(slot.room))];
                    let Some(tile) = fitting.iter().rfind(|tile| slot.takes(tile.size)) else { continue };
                    let beside = slot.sliver_area(tile.size) + step_weight * slot.step_area(tile.size);
                    let waste = beside + ROOM_SHARE * slot.room.area();
                    let rank = (-tile.value / tile.size.area(), waste * (1.0 + NOISE * random.random::<f64>()));
                    if best.as_ref().is_none_or(|best| rank < best.rank && !random.random_bool(BLINK_CHANCE)) {
                        best = Some(Place { sheet, slot: index, tile, rank });
                    }
                }
            }
        }
        best
    }
}

/// How many of a tile go in at once. Of many blanks that is a whole homogeneous strip, which keeps a refill quick.
fn copies(slot: &Slot, tile: &Plan, blanks: u32) -> u32 {
    if blanks < MANY_BLANKS {
        return 1;
    }
    (slot.room[slot.axis] / tile.size[slot.axis]).min((blanks / blanks_in(tile)).into()) as u32
}

fn blanks_in(tile: &Plan) -> u32 {
    match &tile.content {
        Content::Tile(tile) => tile.count,
        Content::Row(..) => 0,
    }
}

/// The blanks of `plan`, as one batch of each item.
pub(super) fn contents(plan: &Plan) -> Vec<Batch> {
    let mut batches = Vec::new();
    unload(plan, &mut batches);
    merge(&mut batches);
    batches
}

/// Adds the blanks of `plan` to `batches`. [`merge`] then makes one batch of each item.
pub(super) fn unload(plan: &Plan, batches: &mut Vec<Batch>) {
    plan.for_each_tile(&mut |tile| batches.push(Batch { item: tile.blank, count: tile.count }));
}

pub(super) fn merge(batches: &mut Vec<Batch>) {
    batches.sort_unstable_by_key(|batch| batch.item);
    batches.dedup_by(|later, kept| {
        let is_same = later.item == kept.item;
        kept.count += if is_same { later.count } else { 0 };
        is_same
    });
}
