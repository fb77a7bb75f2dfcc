use std::ops::RangeInclusive;

use nest_geom::{Angle, Point, Polygon, Pose, convex_hull};

/// An outline cut into convex pieces, ready to be pressed.
#[derive(Debug, Clone)]
pub struct Pieces {
    pub(super) rings: Vec<Vec<Point>>,
    pub(super) hull: Vec<Point>,
    /// How far a turn of one radian moves the farthest vertex.
    pub(super) radius: f64,
}

impl Pieces {
    /// Cuts `outline` up. It turns about its origin, which should be near its middle.
    pub fn new(outline: &Polygon) -> Self {
        // Taking hulls drops collinear vertices, on which the search for a separating edge would stall.
        let rings =
            outline.convex_pieces().iter().map(|piece| convex_hull(piece)).filter(|ring| ring.len() >= 3).collect();
        let hull = convex_hull(outline.outer());
        let radius = hull.iter().map(|point| point.length()).fold(0.0, f64::max);
        Self { rings, hull, radius }
    }
}

/// How a body may move.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Freedom {
    /// Not at all.
    Fixed,
    /// Only along with the end of the room, like the rest of a longer strip.
    WithEnd,
    /// In x and y.
    Slides,
    /// In x, y and angle.
    Turns,
}

/// One of the things that a [`Press`](super::Press) keeps apart.
#[derive(Debug, Clone, Copy)]
pub struct Body<'a> {
    pub(super) pieces: &'a Pieces,
    pub(super) pose: Pose,
    pub(super) freedom: Freedom,
    /// The least and the greatest angle of one that turns, in degrees.
    pub(super) play: [f64; 2],
}

impl<'a> Body<'a> {
    /// `pieces` at `pose`.
    pub fn new(pieces: &'a Pieces, pose: Pose, freedom: Freedom) -> Self {
        Self { pieces, pose, freedom, play: [f64::NEG_INFINITY, f64::INFINITY] }
    }

    /// Keeps the angle of a body that turns within `play`, which must hold its present one.
    pub fn turning_within(self, play: RangeInclusive<Angle>) -> Self {
        let is_held = self.freedom == Freedom::Turns && play.start() >= play.end();
        let freedom = if is_held { Freedom::Slides } else { self.freedom };
        Self { freedom, play: [play.start().to_degrees(), play.end().to_degrees()], ..self }
    }

    /// Turns it until its farthest vertex has travelled `arc`, or as far as its play goes.
    pub(super) fn turn(&mut self, arc: f64) {
        let angle = self.pose.rotation + Angle::radians(arc / self.pieces.radius);
        self.pose.rotation = Angle::degrees(angle.to_degrees().clamp(self.play[0], self.play[1]));
    }

    /// How far its farthest vertex may travel clockwise, and counter-clockwise.
    pub(super) fn spare_arcs(&self) -> [f64; 2] {
        let angle = self.pose.rotation.to_degrees();
        [angle - self.play[0], self.play[1] - angle].map(|degrees| degrees.to_radians() * self.pieces.radius)
    }

    pub(super) fn is_loose(&self) -> bool {
        matches!(self.freedom, Freedom::Slides | Freedom::Turns)
    }
}
