//! One item's maps of one room. They are kept from move to move, since few neighbours change their cell or weight.

use nest_geom::{Point, Rect};
use rand::RngExt;

use super::map::{Layer, Map};
use super::tables::{Tables, orientation_of};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, ItemId, OrientationId};
use crate::auto::kernels::kernel::{Mover, Region};
use crate::auto::kernels::minima::{Minima, Minimum, weight_in_steps};
use crate::auto::kernels::window::window;
use crate::search::random::{Random, thin_out};
use crate::search::simd::round;

#[inline(always)]
pub(super) fn weight_in_map(weight: f32) -> i16 {
    weight_in_steps(weight, tuning::HEAVIEST.get(), tuning::WEIGHT_STEPS.get()) as i16
}

/// All that the maps know of a body. One that does not count has the default.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct Stamp {
    cell: [i32; 2],
    orientation: u32,
    weight: i32,
}

pub(super) struct Survey {
    /// `None` if the maps are of no use to another move.
    room: Option<Rect>,
    window: Rect,
    /// The position at lattice index zero.
    origin: Point,
    pitch: f64,
    /// The moves that the lattice has served.
    uses: u32,
    orientations: Vec<OrientationId>,
    /// One for each orientation, and perhaps spare ones.
    maps: Vec<Map>,
    /// What the maps hold of each body.
    stamps: Vec<Stamp>,
}

/// Scratch for what must be added to a survey's maps.
#[derive(Default)]
pub(super) struct Changes(Vec<Stamp>);

impl Survey {
    pub fn new() -> Self {
        Self {
            room: None,
            window: Rect::new(Point::ZERO, Point::ZERO),
            origin: Point::ZERO,
            pitch: 1.0,
            uses: 0,
            orientations: Vec::new(),
            maps: Vec::new(),
            stamps: Vec::new(),
        }
    }

    /// Makes the maps those of `mover`, and shows them to `minima`.
    #[inline(always)]
    pub fn score(
        &mut self,
        tables: &Tables<'_>,
        mover: Mover<'_>,
        region: Region,
        random: &mut Random,
        changes: &mut Changes,
        minima: &mut Minima,
    ) {
        let room = mover.packing.room;
        let is_anywhere = matches!(region, Region::Anywhere);
        if !is_anywhere || self.room != Some(room) || self.uses >= tuning::USES_OF_A_LATTICE.get() {
            self.begin(tables, mover.packing[mover.index].item, room, region, random);
            self.room = is_anywhere.then_some(room);
        }
        self.uses += 1;
        let changes = self.restamp(tables.catalog, mover, changes);
        for (number, (&moving, map)) in self.orientations.iter().zip(&mut self.maps).enumerate() {
            for change in changes {
                let table = tables.table(OrientationId(change.orientation as usize), moving);
                map.add(Layer { table, cell: change.cell, weight: change.weight as i16 });
            }
            map.show(number, minima);
        }
    }

    /// The mover at a minimum of these maps.
    pub fn body_at(&self, catalog: &Catalog<'_>, minimum: &Minimum) -> Body {
        let first = self.maps[minimum.map].first;
        let cell = [0, 1].map(|axis| f64::from(first[axis]) + minimum.cell[axis] as f64);
        Body::of_orientation(catalog, self.orientations[minimum.map], self.origin + Point::from(cell) * self.pitch)
    }

    /// The first map, and all that it holds.
    #[cfg(feature = "inner-loops")]
    pub fn first_map<'t>(&mut self, tables: &'t Tables<'_>) -> (&mut Map, Vec<Layer<'t>>) {
        let layer = |stamp: &Stamp| Layer {
            table: tables.table(OrientationId(stamp.orientation as usize), self.orientations[0]),
            cell: stamp.cell,
            weight: stamp.weight as i16,
        };
        let layers = self.stamps.iter().filter(|stamp| stamp.weight != 0).map(layer).collect();
        (&mut self.maps[0], layers)
    }

    /// Draws new orientations, a window and a lattice, and empties the maps.
    fn begin(&mut self, tables: &Tables<'_>, item: ItemId, room: Rect, region: Region, random: &mut Random) {
        let catalog = tables.catalog;
        self.orientations.clear();
        self.orientations.extend(catalog.fitting(item, room));
        thin_out(&mut self.orientations, tuning::SURVEYED_ORIENTATIONS.get(), random);
        let sizes = self.orientations.iter().map(|&id| catalog.orientations[id].extent.size());
        let largest = Rect::around(sizes.chain([Point::ZERO])).max;
        self.pitch = tables.pitch(item);
        self.window = window(&room, region, largest, tuning::SURVEYED_CELLS.get() * self.pitch * self.pitch, random);
        self.origin = self.window.min + Point::new(random.random(), random.random()) * self.pitch;
        self.maps.resize_with(self.maps.len().max(self.orientations.len()), Map::default);
        for (&id, map) in self.orientations.iter().zip(&mut self.maps) {
            let extent = catalog.orientations[id].extent;
            let first = nearest_cell((self.window.min - extent.min - self.origin) / self.pitch);
            let last = nearest_cell((self.window.max - extent.max - self.origin) / self.pitch);
            map.reset(first, last, matches!(region, Region::EarlyBetween(..)));
        }
        self.stamps.clear();
        self.uses = 0;
    }

    /// Stamps the bodies as they are now, and returns the differences.
    #[inline(always)]
    fn restamp<'c>(&mut self, catalog: &Catalog<'_>, mover: Mover<'_>, changes: &'c mut Changes) -> &'c [Stamp] {
        let bodies = &mover.packing.bodies;
        self.stamps.resize(self.stamps.len().max(bodies.len()), Stamp::default());
        let changes = &mut changes.0;
        changes.resize(changes.len().max(2 * self.stamps.len()), Stamp::default());
        let per_pitch = 1.0 / self.pitch;
        let mut count = 0;
        for (index, old) in self.stamps.iter_mut().enumerate() {
            let counts = |_: &&Body| mover.is_near(catalog, BodyId(index), &self.window);
            let new = bodies.get(index).filter(counts).map_or_else(Stamp::default, |body| Stamp {
                cell: nearest_cell((body.at - self.origin) * per_pitch),
                orientation: orientation_of(body).0 as u32,
                weight: weight_in_map(mover.weight(BodyId(index))).into(),
            });
            // Without a branch, since the bodies that have changed follow no pattern.
            let stays =
                (old.cell[0] == new.cell[0]) & (old.cell[1] == new.cell[1]) & (old.orientation == new.orientation);
            let kept = old.weight * i32::from(stays);
            for (stamp, weight) in [(*old, kept - old.weight), (new, new.weight - kept)] {
                changes[count] = Stamp { weight, ..stamp };
                count += usize::from(weight != 0);
            }
            *old = new;
        }
        &changes[..count]
    }
}

#[inline(always)]
fn nearest_cell(cells: Point) -> [i32; 2] {
    [round(cells.x), round(cells.y)]
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::auto::kernels::tests::{scattered, stars};

    #[test]
    fn kept_maps_are_the_sums_of_the_neighbours_as_they_are_now() {
        let mut random = Random::seed_from_u64(4);
        let strip = stars(&mut random);
        let catalog = Catalog::new(&strip);
        let tables = Tables::new(&catalog);
        let mut packing = scattered(&catalog, 30, &mut random);
        packing.bodies[1] = Body { at: Point::new(4.0, 4.0), ..packing.bodies[0] };
        let (mut survey, mut changes, mut minima) = (Survey::new(), Changes::default(), Minima::default());
        let mut most_uses = 0;
        for _ in 0..100 {
            packing.bodies[random.random_range(2..25)] = scattered(&catalog, 1, &mut random).bodies[0];
            packing.bodies.truncate(25);
            packing.bodies.extend(scattered(&catalog, random.random_range(0..5), &mut random).bodies);
            let weights: Vec<f32> = packing.bodies.iter().map(|_| [1.0, 2.0, 4.0][random.random_range(0..3)]).collect();
            let mover = Mover::new(&packing, BodyId(random.random_range(0..2)), &weights);
            minima.reset(1);
            survey.score(&tables, mover, Region::Anywhere, &mut random, &mut changes, &mut minima);
            most_uses = most_uses.max(survey.uses);

            let least_of = |(&moving, map): (&OrientationId, &Map)| {
                let layer = |(id, body): (BodyId, &Body)| Layer {
                    table: tables.table(orientation_of(body), moving),
                    cell: nearest_cell((body.at - survey.origin) / survey.pitch),
                    weight: weight_in_map(mover.weight(id)),
                };
                let layers: Vec<Layer<'_>> = packing.near(&catalog, mover.index, survey.window).map(layer).collect();
                map.scalar_sums(&layers).into_iter().min().unwrap()
            };
            let least = survey.orientations.iter().zip(&survey.maps).map(least_of).min();
            assert_eq!(minima.found().first().map(|minimum| minimum.cost), least);
        }
        assert!(most_uses > 5);
    }
}
