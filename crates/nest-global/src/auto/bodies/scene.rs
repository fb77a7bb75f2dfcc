//! Bodies in one room: a sheet, a roll cut to a length, or a stretch of either.

use nest_geom::{Point, Rect};

use super::axis::Axis;
use super::body::Body;
use super::catalog::Catalog;
use super::supply::Supply;

#[derive(Debug, Clone)]
pub(crate) struct Scene {
    /// The movable bodies, then those that follow the room's end, then the fixed ones.
    pub bodies: Vec<Body>,
    pub movable: usize,
    pub following: usize,
    pub room: Rect,
}

impl Scene {
    /// An empty bay of `supply`.
    pub fn of_supply(catalog: &Catalog<'_>, supply: &Supply<'_>) -> Self {
        let obstacle = |kind: usize| Body::of_variant(catalog, catalog.kinds[kind].variants.start, Point::ZERO);
        Self { bodies: supply.obstacles.clone().map(obstacle).collect(), movable: 0, following: 0, room: supply.room }
    }

    pub fn parts(&self) -> &[Body] {
        &self.bodies[..self.movable]
    }

    /// Adds a movable body, and returns its index.
    pub fn add(&mut self, body: Body) -> usize {
        self.bodies.insert(self.movable, body);
        self.movable += 1;
        self.movable - 1
    }

    pub fn remove(&mut self, index: usize) -> Body {
        self.movable -= 1;
        self.bodies.remove(index)
    }

    /// Where the last part ends.
    pub fn end(&self) -> f64 {
        self.reach(Axis::X)
    }

    /// How far the parts reach along `axis`.
    pub fn reach(&self, axis: Axis) -> f64 {
        self.parts().iter().map(|body| axis.of(body.bounds().max)).fold(axis.of(self.room.min), f64::max)
    }

    pub fn kinds(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.parts().iter().map(|body| body.kind)
    }

    /// Puts `parts` in place of the movable bodies.
    pub fn set_parts(&mut self, parts: impl IntoIterator<Item = Body>) {
        let others = self.bodies.len() - self.movable;
        self.bodies.splice(..self.movable, parts);
        self.movable = self.bodies.len() - others;
    }

    pub fn keeps_to_variants(&self) -> bool {
        self.parts().iter().all(|body| body.variant.is_some())
    }

    pub fn part_area(&self, catalog: &Catalog<'_>) -> f64 {
        catalog.area_of(self.kinds())
    }

    /// Moves the room's end, and the bodies that follow it.
    pub fn move_end(&mut self, end: f64) {
        for body in &mut self.bodies[self.movable..self.movable + self.following] {
            body.at.x += end - self.room.max.x;
        }
        self.room.max.x = end;
    }

    /// The bodies that the one at `index` must keep off and whose boxes meet `area`.
    #[inline(always)]
    pub fn near<'s>(&'s self, catalog: &'s Catalog<'s>, index: usize, area: Rect) -> Near<'s> {
        Near { catalog, bodies: &self.bodies, index, area, scanned: 0, hits: 0 }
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
    type Item = (usize, &'s Body);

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
            if other != self.index && self.catalog.collides(self.bodies[self.index].kind, self.bodies[other].kind) {
                return Some((other, &self.bodies[other]));
            }
        }
    }
}
