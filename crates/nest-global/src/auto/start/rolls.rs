//! Fills a roll in batches that each have the mix of the whole job.
//!
//! A search in stretches moves no part far. If each shape began in a block of its own, the small ones would never
//! reach the gaps between the large.

use nest_geom::{Point, Rect};

use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::ItemId;
use crate::auto::bodies::packing::Packing;
use crate::auto::length::stretches;
use crate::auto::worker::Worker;
use crate::auto::{boxes, tuning};

impl Worker<'_> {
    /// [`Worker::first_fit`] for a roll, at its open end.
    pub fn fill_roll(&mut self, waiting: &mut Vec<ItemId>, stop: &dyn Fn() -> bool) {
        let count = waiting.len().div_ceil(tuning::BATCH);
        let mut whole = self.packing.clone();
        for mut items in batches(std::mem::take(waiting), count) {
            if self.must_end(stop) {
                waiting.extend(items);
                continue;
            }
            let from = (whole.end() - 4.0 * self.catalog.unit).max(whole.room.min.x);
            let bodies = whole
                .bodies
                .iter()
                .filter(|body| body.bounds().max.x > from - 0.1 * self.catalog.unit)
                .copied()
                .collect();
            self.packing = Packing {
                bodies,
                movable: 0,
                following: 0,
                room: Rect::new(Point::new(from, whole.room.min.y), whole.room.max),
            };
            self.first_fit(&mut items, stop);
            self.packing.parts().iter().for_each(|&body| _ = whole.add(body));
            waiting.extend(items);
        }
        self.packing = whole;
    }
}

/// [`boxes::fill`] for an empty roll. Rectangles have no gaps to fill, and go in one batch.
pub(super) fn pack_roll(roll: &mut Packing, waiting: &mut Vec<ItemId>, catalog: &Catalog<'_>, stop: &dyn Fn() -> bool) {
    if catalog.box_fullness >= tuning::ALL_BOXES || !stretches::may_suit(waiting.len()) {
        return boxes::fill(roll, waiting, catalog, stop);
    }
    let count = waiting.len().div_ceil(tuning::BOX_BATCH).min(tuning::MOST_BOX_BATCHES);
    let empty = roll.clone();
    let mut start = 0.0;
    for mut items in batches(std::mem::take(waiting), count) {
        let mut batch = empty.clone();
        boxes::fill(&mut batch, &mut items, catalog, stop);
        for &body in batch.parts() {
            roll.add(Body { at: body.at + Point::new(start, 0.0), ..body });
        }
        start += batch.end();
        waiting.extend(items);
    }
}

/// Deals `items` out like cards, so that each batch keeps their order.
fn batches(items: Vec<ItemId>, count: usize) -> impl Iterator<Item = Vec<ItemId>> {
    (0..count).map(move |batch| items.iter().copied().skip(batch).step_by(count).collect())
}
