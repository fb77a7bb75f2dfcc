//! Places parts one after another at the first free place, without moving those that lie.

use nest_geom::{Point, Rect};

use crate::auto::bodies::body::Body;
use crate::auto::bodies::ids::{BodyId, ByItem, ItemId};
use crate::auto::kernels::crossings::is_clear;
use crate::auto::kernels::kernel::{Mover, Region};
use crate::auto::tuning;
use crate::auto::worker::Worker;

/// The stretch, in units, that one survey looks at.
const STRETCH: f64 = 1.5;
/// On wide stock it may be longer, up to this many square units.
const LARGEST_STRETCH: f64 = 7_000.0;
/// Surveying this many square units takes about as long as a move.
const AREA_PER_MOVE: f64 = 100.0;
/// So does looking through this many bodies.
const BODIES_PER_MOVE: f64 = 1_000.0;

impl Worker<'_> {
    /// Adds as many of `waiting` to the packing as it finds places for, and leaves the others in the list.
    pub fn first_fit(&mut self, waiting: &mut Vec<ItemId>, stop: &dyn Fn() -> bool) {
        if self.must_end(stop) {
            return;
        }
        // What had no place in a stretch will have none later either.
        let mut frontiers = ByItem::from(vec![self.packing.room.min.x; self.catalog.items.len()]);
        // Among hundreds of shapes, trying each on each sheet would take too long.
        let mut failures = 0;
        let mut bulkiest = f64::INFINITY;
        let mut has_ended = false;
        waiting.retain(|&item| {
            if has_ended || frontiers[item] == f64::INFINITY || self.catalog.bulk(item) > bulkiest {
                return true;
            }
            has_ended = self.must_end(stop);
            if has_ended {
                return true;
            }
            let is_placed = self.place(item, &mut frontiers[item], stop);
            failures += usize::from(frontiers[item] == f64::INFINITY);
            if !is_placed && failures > tuning::FAILURES_BEFORE_SKIPPING {
                bulkiest = tuning::SKIP_TO_BULK * self.catalog.bulk(item);
            }
            !is_placed
        });
    }

    /// Whether first fit is out of time or of steps.
    pub fn must_end(&self, stop: &dyn Fn() -> bool) -> bool {
        self.first_fit_moves <= 0.0 || stop()
    }

    fn place(&mut self, item: ItemId, frontier: &mut f64, stop: &dyn Fn() -> bool) -> bool {
        let catalog = self.catalog;
        let room = self.packing.room;
        let Some(orientation) = catalog.fitting(item, room).next() else { return false };
        let body = Body::of_orientation(catalog, orientation, Point::ZERO);
        let past_all = self.packing.bodies.iter().map(|body| body.bounds().max.x).fold(room.min.x, f64::max);
        let square_unit = catalog.unit * catalog.unit;
        let on_wide_stock = (room.size().y / 20.0).min(LARGEST_STRETCH * square_unit / room.size().y);
        let stretch = (STRETCH * catalog.unit).max(body.extent.size().x / 2.0).max(on_wide_stock);
        let moves = 1.0
            + stretch * room.size().y / square_unit / AREA_PER_MOVE
            + self.packing.bodies.len() as f64 / BODIES_PER_MOVE;
        let index = self.packing.add(body);
        let weights = vec![1.0; self.packing.bodies.len()];
        while *frontier <= past_all && *frontier < room.max.x {
            self.first_fit_moves -= moves;
            let from = *frontier;
            let to = *frontier + stretch;
            // In a stretch that is long for the part, early places that nearly fit hide later ones that do.
            let is_long = stretch > 2.0 * body.extent.size().x;
            if self.place_in(index, &weights, Region::EarlyBetween(from, to))
                || (is_long && self.place_in(index, &weights, Region::Between(from, to)))
            {
                return true;
            }
            *frontier += stretch;
            if self.must_end(stop) {
                break;
            }
        }
        // Beyond all others there is nothing to look for.
        let beyond = Rect::new(Point::new(past_all + 0.01 * catalog.unit, room.min.y), room.max);
        let fits = catalog.fits(body.extent.size(), &beyond);
        self.packing[index] = Body { at: beyond.min - body.extent.min, ..body };
        if !fits {
            self.packing.remove(index);
            *frontier = f64::INFINITY;
        }
        fits
    }

    fn place_in(&mut self, index: BodyId, weights: &[f32], region: Region) -> bool {
        let mover = Mover::new(&self.packing, index, weights);
        self.places.clear();
        self.kernel.survey(mover, region, f64::INFINITY, &mut self.random, &mut self.places);
        let refined = self.places.iter().map(|&place| self.kernel.refine(mover, place, f64::INFINITY));
        let mut free: Vec<Body> = refined.filter(|place| place.cost == 0.0).map(|place| place.body).collect();
        free.sort_by(|a, b| a.bounds().max.x.total_cmp(&b.bounds().max.x));
        free.into_iter().any(|body| {
            self.packing[index] = body;
            is_clear(self.catalog, &self.packing, [index], &mut *self.kernel)
        })
    }
}
