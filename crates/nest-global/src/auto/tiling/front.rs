//! The edge of what is still free of a sheet.

use nest_geom::{Point, Rect, Segment, ring};

/// Where two edges meet with the free side, or a part's inside, on their left.
#[derive(Debug, Clone, Copy)]
pub(super) struct Corner {
    pub tip: Point,
    /// The direction and the length of the edge that leaves the tip.
    pub direction: Point,
    pub length: f64,
    /// The length of the edge that arrives.
    pub other_length: f64,
    /// The inner angle, in radians.
    pub angle: f64,
}

impl Corner {
    pub fn new(before: Point, tip: Point, after: Point) -> Self {
        let leaving = after - tip;
        let back = before - tip;
        let angle = leaving.cross(back).atan2(leaving.dot(back)).rem_euclid(std::f64::consts::TAU);
        Self { tip, direction: leaving.unit(), length: leaving.length(), other_length: back.length(), angle }
    }

    pub fn is_convex(&self) -> bool {
        self.angle < std::f64::consts::PI - 1e-6
    }
}

/// Edges in no order, each with the free side on its left.
#[derive(Debug, Clone)]
pub(super) struct Front {
    pub edges: Vec<Segment>,
    /// Points that are nearer than this are one.
    slack: f64,
}

impl Front {
    pub fn new(room: &Rect, slack: f64) -> Self {
        Self { edges: ring::edges(&room.corners()).collect(), slack }
    }

    /// The front once a part with these edges lies in the free area.
    pub fn without(&self, part: impl Iterator<Item = Segment>) -> Self {
        let mut front = self.clone();
        for edge in part {
            front.add(Segment::new(edge.end, edge.start));
        }
        front
    }

    /// Adds `edge`. Where it runs back along another, both vanish.
    fn add(&mut self, edge: Segment) {
        let length = edge.vector().length();
        let direction = edge.vector().unit();
        if length <= self.slack {
            return;
        }
        let along = |point: Point| (point - edge.start).dot(direction);
        let is_in_line = |point: Point| (point - edge.start).cross(direction).abs() <= self.slack;
        let runs_back = |other: &Segment| {
            is_in_line(other.start)
                && is_in_line(other.end)
                && along(other.start).min(length) - along(other.end).max(0.0) > self.slack
        };
        let Some(index) = self.edges.iter().position(runs_back) else { return self.edges.push(edge) };
        let other = self.edges.swap_remove(index);
        self.add(Segment::new(edge.start, other.end));
        self.add(Segment::new(other.start, edge.end));
    }

    pub fn convex_corners(&self) -> impl Iterator<Item = Corner> + '_ {
        let narrowest = |leaving: &Segment| {
            let is_near = |point: Point| {
                (point.x - leaving.start.x).abs() + (point.y - leaving.start.y).abs() <= 2.0 * self.slack
            };
            let arriving = self.edges.iter().filter(|edge| is_near(edge.end));
            arriving
                .map(|edge| Corner::new(edge.start, leaving.start, leaving.end))
                .min_by(|a, b| a.angle.total_cmp(&b.angle))
        };
        self.edges.iter().filter_map(narrowest).filter(Corner::is_convex)
    }
}
