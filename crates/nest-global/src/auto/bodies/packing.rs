//! Bodies in one room: a sheet, a roll cut to a length, or a stretch of either.

use std::ops::{Index, IndexMut};

use nest_geom::{Point, Rect};

use super::axis::Axis;
use super::body::Body;
use super::catalog::Catalog;
use super::ids::{BodyId, ItemId};
use super::supply::Supply;

#[derive(Debug, Clone)]
pub(crate) struct Packing {
    /// The movable bodies, then those that follow the room's end, then the fixed ones.
    pub bodies: Vec<Body>,
    pub movable: usize,
    pub following: usize,
    pub room: Rect,
}

impl Packing {
    /// An empty bay of `supply`.
    pub fn of_supply(catalog: &Catalog<'_>, supply: &Supply<'_>) -> Self {
        let obstacle =
            |item: ItemId| Body::of_orientation(catalog, catalog.items[item].orientations.first(), Point::ZERO);
        Self { bodies: supply.obstacles.iter().map(obstacle).collect(), movable: 0, following: 0, room: supply.room }
    }

    pub fn parts(&self) -> &[Body] {
        &self.bodies[..self.movable]
    }

    pub fn part_ids(&self) -> impl DoubleEndedIterator<Item = BodyId> + Clone + use<> {
        (0..self.movable).map(BodyId)
    }

    pub fn is_movable(&self, id: BodyId) -> bool {
        id.0 < self.movable
    }

    /// Adds a movable body.
    pub fn add(&mut self, body: Body) -> BodyId {
        self.bodies.insert(self.movable, body);
        self.movable += 1;
        BodyId(self.movable - 1)
    }

    pub fn remove(&mut self, id: BodyId) -> Body {
        self.movable -= 1;
        self.bodies.remove(id.0)
    }

    /// Where the last part ends.
    pub fn end(&self) -> f64 {
        self.reach(Axis::X)
    }

    /// How far the parts reach along `axis`.
    pub fn reach(&self, axis: Axis) -> f64 {
        self.parts().iter().map(|body| axis.of(body.bounds().max)).fold(axis.of(self.room.min), f64::max)
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> + Clone + '_ {
        self.parts().iter().map(|body| body.item)
    }

    /// Puts `parts` in place of the movable bodies.
    pub fn set_parts(&mut self, parts: impl IntoIterator<Item = Body>) {
        let others = self.bodies.len() - self.movable;
        self.bodies.splice(..self.movable, parts);
        self.movable = self.bodies.len() - others;
    }

    pub fn keeps_to_orientations(&self) -> bool {
        self.parts().iter().all(|body| body.orientation.is_some())
    }

    pub fn part_area(&self, catalog: &Catalog<'_>) -> f64 {
        catalog.area_of(self.items())
    }

    /// Moves the room's end, and the bodies that follow it.
    pub fn move_end(&mut self, end: f64) {
        for body in &mut self.bodies[self.movable..self.movable + self.following] {
            body.at.x += end - self.room.max.x;
        }
        self.room.max.x = end;
    }

    /// The bodies that body `id` must keep off and whose boxes meet `area`.
    #[inline(always)]
    pub fn near<'s>(&'s self, catalog: &'s Catalog<'s>, id: BodyId, area: Rect) -> Near<'s> {
        Near { catalog, bodies: &self.bodies, index: id.0, area, scanned: 0, hits: 0 }
    }
}

impl Index<BodyId> for Packing {
    type Output = Body;

    #[inline(always)]
    fn index(&self, id: BodyId) -> &Body {
        &self.bodies[id.0]
    }
}

impl IndexMut<BodyId> for Packing {
    #[inline(always)]
    fn index_mut(&mut self, id: BodyId) -> &mut Body {
        &mut self.bodies[id.0]
    }
}

/// Tests 64 boxes at a time into a bit mask, since a branch for each would be guessed wrong too often.
pub(crate) struct Near<'s> {
    catalog: &'s Catalog<'s>,
    bodies: &'s [Body],
    index: usize,
    area: Rect,
    scanned: usize,
    hits: u64,
}

impl<'s> Iterator for Near<'s> {
    type Item = (BodyId, &'s Body);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            while self.hits == 0 {
                let rest = self.bodies.get(self.scanned..)?;
                for (bit, body) in rest[..rest.len().min(64)].iter().enumerate() {
                    self.hits |= u64::from(body.bounds().meets(&self.area)) << bit;
                }
                self.scanned += 64;
            }
            let other = self.scanned - 64 + self.hits.trailing_zeros() as usize;
            self.hits &= self.hits - 1;
            if other != self.index && self.catalog.collides(self.bodies[self.index].item, self.bodies[other].item) {
                return Some((BodyId(other), &self.bodies[other]));
            }
        }
    }
}
