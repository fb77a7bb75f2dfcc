//! Notches, which a pattern gives as points on its boundary.

use nest_geom::{Angle, Point, Segment};
use nest_stock::Curve;

use super::boundary::Boundary;
use crate::curves::{Affine, straight};

/// Of a notch that states none, in millimetres.
const USUAL_DEPTH: f64 = 5.0;
/// A notch within this many millimetres of the boundary is on it.
const ON_THE_BOUNDARY: f64 = 1.0;

#[derive(Clone)]
pub(crate) struct Notch {
    pub at: Point,
    /// Zero if it states none.
    pub depth: f64,
    pub width: f64,
    /// Into the piece, or out of it.
    pub direction: Option<Point>,
    pub layer: String,
}

impl Notch {
    pub fn mapped(&self, map: &Affine) -> Self {
        Self {
            at: map.point(self.at),
            depth: self.depth * map.mean_scale(),
            width: self.width * map.mean_scale(),
            direction: self.direction.map(|direction| map.vector(direction).unit()),
            layer: self.layer.clone(),
        }
    }

    /// The same notch in another size, whose boundary has an edge for each of the `sample`'s.
    pub(super) fn graded(&self, sample: &Boundary, boundary: &Boundary) -> Option<Self> {
        let index = sample.nearest_edge(self.at)?;
        let [from, to] = [sample.0[index], boundary.0[index]];
        let foot = from.nearest(self.at);
        let share = foot.distance(from.start) / from.vector().length();
        Some(Self { at: to.start + to.vector() * share + (self.at - foot), ..self.clone() })
    }

    /// A line or a V into the piece. One that stood out of it would be drawn on a neighbour.
    pub(super) fn curves(&self, boundary: &Boundary) -> Vec<Curve> {
        let Some(index) = boundary.nearest_edge(self.at) else { return Vec::new() };
        let foot = boundary.nearest_point(self.at);
        let is_on_boundary = foot.distance(self.at) <= ON_THE_BOUNDARY || !boundary.encloses(self.at);
        let start = if is_on_boundary { foot } else { self.at };
        let depth = if self.depth > 0.0 { self.depth } else { USUAL_DEPTH };

        // At a corner an edge's normal may lead along the next edge, or out of the piece.
        let normal = boundary.0[index].normal();
        let aslant = [45.0, -45.0, 70.0, -70.0].map(|degrees| normal.turned(Angle::degrees(degrees).direction()));
        let directions = self.direction.into_iter().chain([-normal]).chain(aslant).flat_map(|it| [it, -it]);
        let is_within =
            |tip: &Point| boundary.encloses(*tip) && boundary.nearest_point(*tip).distance(*tip) > 0.2 * depth;
        let tip =
            directions.map(|direction| start + direction * depth).find(is_within).unwrap_or(start - normal * depth);
        if self.width <= 0.0 {
            return vec![Curve::Line { start, end: tip }];
        }
        let half = (tip - start).unit().perp() * (self.width / 2.0);
        let [left, right] =
            [start + half, start - half].map(|end| if is_on_boundary { boundary.nearest_point(end) } else { end });
        straight([Segment::new(left, tip), Segment::new(tip, right)].into_iter())
    }
}
