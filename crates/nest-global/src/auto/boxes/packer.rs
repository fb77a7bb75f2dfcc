//! Searches sequences for the packing that is worth most.

use nest_geom::{Point, Rect};
use rand::RngExt;

use super::sequence::{ORDERS, Sequence};
use super::skyline::{Entry, Skyline, Spot, Style};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ByItem, ItemId, OrientationId};
use crate::search::random::Random;

/// A sequence, and where it puts its rectangles.
#[derive(Clone, Default)]
pub(super) struct BoxPacking {
    pub sequence: Sequence,
    pub spots: Vec<Spot>,
    /// Where each room's spots end.
    ends: Vec<usize>,
    pub worth: f64,
}

impl BoxPacking {
    pub fn spots_in(&self, room: usize) -> &[Spot] {
        &self.spots[room.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[room]]
    }

    pub fn holds_all(&self) -> bool {
        self.spots.len() == self.sequence.entries.iter().map(|entry| entry.count).sum::<usize>()
    }
}

pub(super) struct Packer<'a> {
    pub catalog: &'a Catalog<'a>,
    /// What a copy of each item is worth.
    pub worth: ByItem<f64>,
    skyline: Skyline,
    trial: BoxPacking,
}

impl<'a> Packer<'a> {
    pub fn new(catalog: &'a Catalog<'a>, worth: ByItem<f64>) -> Self {
        Self { catalog, worth, skyline: Skyline::default(), trial: BoxPacking::default() }
    }

    /// Its work so far, in moves of the guided search.
    pub fn steps(&self) -> u64 {
        self.skyline.work / tuning::BOXES_PER_MOVE
    }

    /// The orientation of `item` with the smallest box, and one with that box turned.
    fn orientations(&self, item: ItemId) -> (OrientationId, Option<OrientationId>) {
        let catalog = self.catalog;
        let orientations = catalog.items[item].orientations;
        let extent = |orientation: OrientationId| catalog.orientations[orientation].extent;
        let is_smaller = |a: OrientationId, b: OrientationId| extent(a).area() < extent(b).area() * (1.0 - 1e-9);
        let smallest =
            orientations.iter().fold(orientations.first(), |best, it| if is_smaller(it, best) { it } else { best });
        let size = extent(smallest).size();
        let is_turned = |&orientation: &OrientationId| {
            extent(orientation).size().distance(Point::new(size.y, size.x)) <= self.slack()
        };
        (smallest, orientations.iter().find(is_turned).filter(|&turned| turned != smallest))
    }

    /// Two parts may each be off by this, and still pass for touching.
    fn slack(&self) -> f64 {
        0.02 * self.catalog.tolerance
    }

    pub fn entry(&self, item: ItemId, count: usize) -> Entry {
        let (upright, turned) = self.orientations(item);
        let size = self.catalog.orientations[upright].extent.size();
        Entry { item, count, size, may_turn: turned.is_some(), prefers_turned: false, goes_low: false }
    }

    /// An entry for each run of equal `items`.
    pub fn entries(&self, items: &[ItemId]) -> Vec<Entry> {
        items.chunk_by(ItemId::eq).map(|run| self.entry(run[0], run.len())).collect()
    }

    /// The parts that `packed` puts in one of its rooms.
    pub fn bodies(&self, packed: &BoxPacking, room: usize) -> Vec<Body> {
        let body = |spot: &Spot| {
            let (upright, turned) = self.orientations(packed.sequence.entries[spot.entry].item);
            let orientation = turned.filter(|_| spot.is_turned).unwrap_or(upright);
            let Rect { min, .. } = self.catalog.orientations[orientation].extent;
            Body::of_orientation(self.catalog, orientation, spot.corner - min)
        };
        packed.spots_in(room).iter().map(body).collect()
    }

    /// Fills in the rest of `packed` from its sequence.
    pub fn pack(&mut self, packed: &mut BoxPacking, rooms: &[Point]) {
        let BoxPacking { sequence, spots, ends, worth } = packed;
        self.skyline.begin(&sequence.entries, sequence.style, self.slack());
        spots.clear();
        ends.clear();
        for &room in rooms {
            self.skyline.pack(&sequence.entries, room, spots);
            ends.push(spots.len());
        }
        *worth = spots.iter().map(|spot| self.worth[sequence.entries[spot.entry].item]).sum();
    }

    /// Packs `entries` in their own order and the usual others, in each style, until `stop` holds.
    /// Returns the packing with the most `merit`.
    pub fn best_of_usual(
        &mut self,
        entries: Vec<Entry>,
        room: Point,
        merit: &dyn Fn(&BoxPacking) -> f64,
        stop: &dyn Fn(u64) -> bool,
    ) -> BoxPacking {
        let mut best = (f64::NEG_INFINITY, BoxPacking::default());
        let mut trial = BoxPacking { sequence: Sequence { entries, style: Style::default() }, ..BoxPacking::default() };
        for order in std::iter::once(None).chain(ORDERS.map(Some)) {
            if let Some(order) = order {
                trial.sequence.sort(|entry| order(entry.size));
            }
            for choice in 0..if room.x.is_finite() { 8 } else { 4 } {
                trial.sequence.style = Style { seeks_fits: choice & 2 == 0, grows_along_y: choice & 4 != 0 };
                trial.sequence.align(choice & 1 != 0);
                self.pack(&mut trial, &[room]);
                if merit(&trial) > best.0 {
                    best = (merit(&trial), trial.clone());
                }
                if stop(self.steps()) {
                    return best.1;
                }
            }
        }
        best.1
    }

    /// A packing of `entries` in one of the usual orders, somewhat shuffled, and in a random style.
    pub fn at_random(&mut self, entries: &[Entry], room: Point, seeks_fits: bool, random: &mut Random) -> BoxPacking {
        let style = Style { grows_along_y: random.random(), seeks_fits };
        let mut packed =
            BoxPacking { sequence: Sequence { entries: entries.to_vec(), style }, ..BoxPacking::default() };
        let order = ORDERS[random.random_range(0..ORDERS.len())];
        let noise = 0.3 * random.random::<f64>().powi(2);
        packed.sequence.align(random.random());
        packed.sequence.sort(|entry| {
            let rate = self.worth[entry.item] / self.catalog.items[entry.item].area;
            rate * order(entry.size) * (1.0 + noise * random.random::<f64>())
        });
        self.pack(&mut packed, &[room]);
        packed
    }

    /// Changes `packed` for the better, until it holds all, `patience` changes in a row gain nothing, or `stop` holds.
    pub fn climb(
        &mut self,
        packed: &mut BoxPacking,
        rooms: &[Point],
        patience: usize,
        random: &mut Random,
        stop: &dyn Fn(u64) -> bool,
    ) {
        let mut trial = std::mem::take(&mut self.trial);
        let mut idle = 0;
        let mut checked = self.steps();
        while idle < patience && !packed.holds_all() {
            trial.sequence.copy_from(&packed.sequence);
            trial.sequence.mutate(&packed.spots, random);
            self.pack(&mut trial, rooms);
            idle = if trial.worth > packed.worth * (1.0 + 1e-12) { 0 } else { idle + 1 };
            // Splits that gain nothing would pile up, and slow every packing down.
            let most_entries = packed.sequence.entries.len().max(tuning::MOST_SPLIT_ENTRIES);
            let is_padded = idle > 0 && trial.sequence.entries.len() > most_entries;
            if trial.worth >= packed.worth * (1.0 - 1e-12) && !is_padded {
                std::mem::swap(packed, &mut trial);
            }
            if std::mem::replace(&mut checked, self.steps()) != checked && stop(checked) {
                break;
            }
        }
        self.trial = trial;
    }
}
