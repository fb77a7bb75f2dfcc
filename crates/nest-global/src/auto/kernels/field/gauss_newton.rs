//! One damped Gauss-Newton step in x, y and angle against one-sided residuals.

use std::ops::Range;

use nalgebra::{Matrix3, Vector3};
use nest_geom::{Point, Rect};

use super::tuning;
use crate::auto::bodies::body::Body;
use crate::search::simd::greater;

/// A probe in or near another body. A step lessens its depth by `gradient · step`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Contact {
    /// By x, by y, and by the arc that the body's farthest vertex travels.
    pub gradient: [f64; 3],
    pub depth: f64,
    pub weight: f64,
}

#[derive(Debug, Default)]
pub(super) struct Contacts {
    all: Vec<Contact>,
    /// For each overlapping neighbour, its contacts and its weight.
    pairs: Vec<(Range<usize>, f64)>,
    /// The summed weight of the contacts that overlap.
    pressure: f64,
    /// Walls come after this many contacts.
    with_bodies: usize,
}

impl Contacts {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.all.clear();
        self.pairs.clear();
        self.pressure = 0.0;
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.all.len()
    }

    #[inline(always)]
    pub fn push(&mut self, contact: Contact) {
        self.all.push(contact);
    }

    /// Ends the contacts with a neighbour of this `weight`, which began at `first` and come to `depth`.
    #[inline(always)]
    pub fn end_pair(&mut self, first: usize, weight: f64, depth: f64, softening: f64) {
        // Squares weighted by their inverse root pull like the depths that the cost adds up.
        let pull = weight / (depth + softening);
        for contact in &mut self.all[first..] {
            contact.weight = pull;
            self.pressure += if contact.depth > 0.0 { pull } else { 0.0 };
        }
        if depth > 0.0 {
            self.pairs.push((first..self.all.len(), weight));
        }
    }

    /// What the overlaps would cost after `step`. It knows of no new ones, so it is seldom too high.
    #[inline(always)]
    pub fn cost_after(&self, step: [f64; 3], constant: f64) -> f64 {
        let step = Vector3::from(step);
        let mut cost = 0.0;
        for (contacts, weight) in &self.pairs {
            let mut squares = 0.0;
            for contact in &self.all[contacts.clone()] {
                let depth = greater(contact.depth - step.dot(&Vector3::from(contact.gradient)), 0.0);
                squares += depth * depth;
            }
            cost += weight * (squares.sqrt() + if squares > 0.0 { constant } else { 0.0 });
        }
        cost
    }

    /// Adds the walls within `reach`, which outweigh all overlaps. `radius` is that of a body that turns.
    #[inline(always)]
    pub fn add_walls(&mut self, body: &Body, hull: &[Point], radius: Option<f64>, room: &Rect, reach: f64) {
        self.with_bodies = self.all.len();
        let bounds = body.bounds();
        let weight = 20.0 * self.pressure;
        let low = bounds.min - room.min;
        let high = room.max - bounds.max;
        for (x, y, gap) in [(1.0, 0.0, low.x), (0.0, 1.0, low.y), (-1.0, 0.0, high.x), (0.0, -1.0, high.y)] {
            if gap >= reach {
                continue;
            }
            let Some(radius) = radius else {
                self.all.push(Contact { gradient: [x, y, 0.0], depth: -gap, weight });
                continue;
            };
            let inward = Point::new(x, y).turned(Point::new(body.direction.x, -body.direction.y));
            let lowest =
                hull.iter().map(|vertex| vertex.dot(inward)).fold(f64::INFINITY, |a, b| if b < a { b } else { a });
            for vertex in hull.iter().filter(|vertex| vertex.dot(inward) - lowest < 0.1 * radius) {
                let depth = lowest - vertex.dot(inward) - gap;
                self.all.push(Contact { gradient: [x, y, vertex.cross(inward) / radius], depth, weight });
            }
        }
    }

    /// The step, no longer than `limit`, that best takes each contact to `aim` clear of touching.
    /// Its turn is between the two `arcs`.
    #[inline(always)]
    pub fn step(&self, arcs: [f64; 2], aim: f64, limit: f64) -> [f64; 3] {
        let turns = arcs[0] < arcs[1];
        let damping = tuning::DAMPING.get() * self.pressure + f64::MIN_POSITIVE;
        let mut step = Vector3::zeros();
        let mut last_side = Vector3::zeros();
        // Each round takes in the contacts that the last step would leave overlapping.
        for _ in 0..tuning::ACTIVE_SET_ROUNDS.get() {
            let mut matrix = Matrix3::from_diagonal(&Vector3::new(damping, damping, 2.0 * damping));
            let mut side = Vector3::zeros();
            for (rank, contact) in self.all.iter().enumerate() {
                let [x, y, arc] = contact.gradient;
                let gradient = Vector3::new(x, y, if turns { arc } else { 0.0 });
                let residual = contact.depth + if rank < self.with_bodies { aim } else { 0.0 };
                let is_active = residual >= gradient.dot(&step) + 1e-9 * aim;
                let pull = gradient * std::hint::select_unpredictable(is_active, contact.weight, 0.0);
                side += pull * residual;
                // The upper triangle is enough, and a whole product would take twice as long.
                for row in 0..3 {
                    for column in row..3 {
                        matrix[(row, column)] += pull[row] * gradient[column];
                    }
                }
            }
            if std::mem::replace(&mut last_side, side) == side {
                break;
            }
            matrix.fill_lower_triangle_with_upper_triangle();
            step = matrix.try_inverse().map_or_else(Vector3::zeros, |inverse| inverse * side);
            if step.z < arcs[0] || step.z > arcs[1] {
                step = with_turn(step.z.clamp(arcs[0], arcs[1]), &matrix, &side);
            }
        }
        let length = step.norm();
        if length.is_finite() { (step * (limit / length).min(1.0)).into() } else { [0.0; 3] }
    }
}

/// The best step among those that turn by `arc`.
#[inline(always)]
fn with_turn(arc: f64, matrix: &Matrix3<f64>, side: &Vector3<f64>) -> Vector3<f64> {
    let rest = side.xy() - matrix.column(2).xy() * arc;
    let inverse = matrix.fixed_view::<2, 2>(0, 0).into_owned().try_inverse();
    inverse.map_or_else(Vector3::zeros, |inverse| (inverse * rest).push(arc))
}
