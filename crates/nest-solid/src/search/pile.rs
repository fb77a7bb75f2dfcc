//! One build, into which each part is dropped at many places, to stay where it lands lowest.
//!
//! What was dropped can be lifted out again, so a pile has no links.

use rand::RngExt;

use super::Random;
use super::catalog::Item;
use super::packing::Body;
use super::room::Room;
use super::shapes::{Shape, Shapes};
use super::slabs::Along;
use crate::geometry::Vector3;

pub struct Pile<'a> {
    shapes: &'a Shapes<'a>,
    build: usize,
    ceiling: f64,
    /// By the height of their tops.
    bodies: Vec<Body>,
    last: Option<Body>,
}

impl<'a> Pile<'a> {
    pub fn new(shapes: &'a Shapes<'a>, build: usize, ceiling: f64, mut bodies: Vec<Body>) -> Self {
        bodies.sort_by(|a, b| a.top().total_cmp(&b.top()));
        Self { shapes, build, ceiling, bodies, last: None }
    }

    pub fn into_bodies(self) -> impl Iterator<Item = Body> {
        self.bodies.into_iter().map(move |body| Body { build: self.build, ..body })
    }

    /// Adds a copy of `item`, unless it lands above the ceiling each time. An empty pile takes any item.
    pub fn add(&mut self, item: &Item<'_>, drops: usize, random: &mut Random) -> bool {
        let catalog = self.shapes.catalog;
        let room = Room { catalog, height: 0.0, last: 0 };
        let lowest = Body::new(catalog, item.orientations.start, Vector3::zeros());
        let level = |body: &Body| body.at.z + body.half.z / 2.0;
        let mut best = lowest.moved(Vector3::z() * f64::INFINITY);
        for attempt in 0..drops {
            let orientation = random.random_range(item.orientations.clone());
            let place = match (attempt, attempt % 3) {
                (0..3, side) => self.beside(self.last.as_ref(), lowest, side),
                (_, 0) => room.anywhere(orientation, random),
                (_, 1) if !self.bodies.is_empty() => {
                    let high = &self.bodies[self.bodies.len().saturating_sub(drops)..];
                    let other = high.get(random.random_range(0..high.len()));
                    self.beside(other, Body::new(catalog, orientation, Vector3::zeros()), random.random_range(0..5))
                }
                _ => {
                    let step = Vector3::from(random.random::<[f64; 3]>()).add_scalar(-0.5);
                    best.moved(step * item.bulk * random.random::<f64>().powi(2))
                }
            };
            let grounded = room.admit(place);
            let most_rise = level(&best) - level(&grounded) - catalog.slack;
            let headroom = self.ceiling + catalog.slack - grounded.top();
            best = self.landing(grounded, most_rise.min(headroom)).unwrap_or(best);
        }
        if best.at.z.is_infinite() {
            return false;
        }
        self.bodies.insert(self.bodies.partition_point(|body| body.top() <= best.top()), best);
        self.last = Some(best);
        true
    }

    /// `body` in line with `other`, so that boxes fall into rows.
    fn beside(&self, other: Option<&Body>, body: Body, side: usize) -> Body {
        let job = self.shapes.catalog.job;
        let start = self.shapes.catalog.container.bounds(0.0).min;
        let Some(other) = other.map(Body::bounds) else { return body.moved(start + body.half) };
        let past = other.max.add_scalar(job.spacing);
        let corner = match side {
            0 => start,
            1 => Vector3::new(past.x, other.min.y, other.min.z),
            2 => Vector3::new(start.x, past.y, start.z),
            3 => Vector3::new(other.min.x, past.y, other.min.z),
            _ => other.min,
        };
        body.moved(corner + body.half)
    }

    /// Where a body that stands on the floor would land, if that is less than `most` higher.
    fn landing(&self, body: Body, most: f64) -> Option<Body> {
        let spacing = self.shapes.catalog.job.spacing;
        let shape = self.shapes.get(body.orientation);
        let mut rise = 0.0;
        for other in self.bodies.iter().rev() {
            if rise >= most || other.top() + spacing <= rise {
                break;
            }
            if body.gaps(other).xy().max() < spacing {
                let shapes = [self.shapes.get(other.orientation), shape];
                rise = self.rise(&shapes, [0, 0], &Along::new(body.at - other.at), [rise, most]);
            }
        }
        (rise < most).then(|| body.moved(Vector3::z() * rise))
    }

    /// The rise that clears two nodes, but no less than `least`. It may stop short once it is past `most`.
    fn rise(&self, shapes: &[Shape<'_>; 2], pair: [usize; 2], offset: &Along, [least, most]: [f64; 2]) -> f64 {
        let [fixed, falling] = shapes;
        let catalog = self.shapes.catalog;
        let rise = fixed.slabs[pair[0]].rise(&falling.slabs[pair[1]], offset, catalog.job.spacing, catalog.slack / 2.0);
        let Some(rise) = rise.filter(|&rise| rise > least && least < most) else { return least };
        let deeper = |least, pair| self.rise(shapes, pair, offset, [least, most]);
        fixed.open(falling, pair).map_or(rise, |pairs| pairs.into_iter().fold(least, deeper))
    }
}
