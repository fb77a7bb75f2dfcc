//! The test's own geometry.

use std::f64::consts::TAU;

use nalgebra::{Rotation2, Vector2};

pub type At = Vector2<f64>;
pub type Ring = Vec<At>;

/// Polylines follow arcs this closely.
const FINE: f64 = 0.002;

/// A line, or an arc with the bulge of a DXF polyline.
#[derive(Debug, Clone, Copy)]
pub struct Piece {
    pub from: At,
    pub to: At,
    pub bulge: f64,
}

pub fn left_of(way: At) -> At {
    At::new(-way.y, way.x)
}

impl Piece {
    pub fn centre(&self) -> At {
        (self.from + self.to) / 2.0 + left_of(self.to - self.from) * (1.0 - self.bulge.powi(2)) / (4.0 * self.bulge)
    }

    pub fn at(&self, share: f64) -> At {
        if self.bulge == 0.0 {
            return self.from.lerp(&self.to, share);
        }
        self.centre() + Rotation2::new(4.0 * self.bulge.atan() * share) * (self.from - self.centre())
    }

    /// From end to end. They are close enough for an arc that is larger by `growth` too.
    pub fn points(&self, growth: f64) -> Vec<At> {
        let radius = if self.bulge == 0.0 { 0.0 } else { (self.from - self.centre()).norm() + growth };
        let count = (4.0 * self.bulge.atan().abs() * (radius / (8.0 * FINE)).sqrt()).ceil().max(1.0);
        (0..=count as u32).map(|step| self.at(f64::from(step) / count)).collect()
    }

    pub fn length(&self) -> f64 {
        self.points(0.0).windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum()
    }

    /// Counter-clockwise rings that together cover all within `reach` of it.
    pub fn swept(&self, reach: f64) -> Vec<Ring> {
        let points = self.points(reach);
        let beside = |point: &At, side: f64| {
            if self.bulge == 0.0 {
                return point + left_of(self.to - self.from).normalize() * reach * side;
            }
            let spoke = point - self.centre();
            self.centre() + spoke.normalize() * (spoke.norm() - reach * side * self.bulge.signum()).max(0.0)
        };
        let band = points.iter().map(|it| beside(it, -1.0)).chain(points.iter().rev().map(|it| beside(it, 1.0)));
        let sides = (TAU * (reach / (8.0 * FINE)).sqrt()).ceil().max(8.0);
        let spokes =
            || (0..sides as u32).map(|step| Rotation2::new(TAU * f64::from(step) / sides) * At::new(reach, 0.0));
        vec![
            band.collect(),
            spokes().map(|spoke| self.from + spoke).collect(),
            spokes().map(|spoke| self.to + spoke).collect(),
        ]
    }
}

/// The pieces between vertices, each of which has the bulge of the piece that starts there.
pub fn pieces(vertices: &[(At, f64)], is_closed: bool) -> Vec<Piece> {
    let piece = |index: usize| Piece {
        from: vertices[index].0,
        to: vertices[(index + 1) % vertices.len()].0,
        bulge: vertices[index].1,
    };
    (0..vertices.len() - usize::from(!is_closed)).map(piece).collect()
}

pub fn edges(ring: &[At]) -> impl Iterator<Item = [At; 2]> {
    (0..ring.len()).map(|index| [ring[index], ring[(index + 1) % ring.len()]])
}

pub fn distance_to_edge(point: At, [from, to]: [At; 2]) -> f64 {
    let share = (point - from).dot(&(to - from)) / (to - from).norm_squared().max(1e-30);
    (from.lerp(&to, share.clamp(0.0, 1.0)) - point).norm()
}

pub fn distance(point: At, rings: &[Ring]) -> f64 {
    rings.iter().flat_map(|ring| edges(ring)).map(|edge| distance_to_edge(point, edge)).fold(f64::INFINITY, f64::min)
}

/// By the even-odd rule.
pub fn contains(rings: &[Ring], point: At) -> bool {
    let is_passed = |[from, to]: &[At; 2]| {
        (from.y > point.y) != (to.y > point.y)
            && from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x) > point.x
    };
    rings.iter().flat_map(|ring| edges(ring)).filter(is_passed).count() % 2 == 1
}

pub fn area(ring: &[At]) -> f64 {
    edges(ring).map(|[from, to]| from.perp(&to)).sum::<f64>() / 2.0
}
