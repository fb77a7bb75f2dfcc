//! The contact lines met while refining one position, as a model of the cost around it.

use nest_geom::{Point, Rect};

use crate::search::simd::clamp;

/// More contacts than this mean a hopeless place.
const MOST_LINES: usize = 12;

/// The side where `normal · position ≥ offset` is free.
#[derive(Debug, Clone, Copy)]
struct Line {
    normal: Point,
    offset: f64,
    weight: f64,
}

#[derive(Debug, Default)]
pub(super) struct Lines {
    lines: Vec<Line>,
    /// How many of them the last vertex was chosen from.
    known: usize,
    limits: [Point; 2],
    slack: f64,
    constant: f64,
}

impl Lines {
    /// Forgets all lines. Positions stay within `limits`, and crossing a line by more than `slack` costs `constant` extra.
    pub fn reset(&mut self, limits: Rect, slack: f64, constant: f64) {
        self.lines.clear();
        self.known = 0;
        self.limits = [limits.min, limits.max];
        self.slack = slack;
        self.constant = constant;
    }

    #[inline]
    pub fn add(&mut self, normal: Point, offset: f64, weight: f64) {
        let is_same =
            |line: &Line| line.normal == normal && (line.offset - offset).abs() < self.slack && line.weight == weight;
        if self.lines.len() < MOST_LINES && !self.lines.iter().any(is_same) {
            self.lines.push(Line { normal, offset, weight });
        }
    }

    /// The foot of `from` on a line, or the meeting of two lines or of a line and a limit, where the model is lowest.
    /// `None` if that is not below `to_beat`, or if no line is new.
    pub fn best_vertex(&mut self, from: Point, to_beat: f64) -> Option<Point> {
        if std::mem::replace(&mut self.known, self.lines.len()) == self.lines.len() {
            return None;
        }
        let limits = Rect::new(self.limits[0], self.limits[1]);
        let mut best = (None, to_beat * 0.999);
        let mut consider = |point: Point| {
            // Among free vertices, the nearest wins.
            let cost = self.cost(point) + 1e-6 * ((point.x - from.x).abs() + (point.y - from.y).abs());
            if cost < best.1 {
                best = (Some(point), cost);
            }
        };
        for (index, line) in self.lines.iter().enumerate() {
            let foot = from + line.normal * (line.offset - line.normal.dot(from));
            let inside = clamp(foot, &limits);
            if inside.x != foot.x && line.normal.y.abs() > 1e-6 {
                consider(clamp(
                    Point::new(inside.x, (line.offset - line.normal.x * inside.x) / line.normal.y),
                    &limits,
                ));
            } else if inside.y != foot.y && line.normal.x.abs() > 1e-6 {
                consider(clamp(
                    Point::new((line.offset - line.normal.y * inside.y) / line.normal.x, inside.y),
                    &limits,
                ));
            } else {
                consider(inside);
            }
            for other in &self.lines[..index] {
                let determinant = line.normal.cross(other.normal);
                let meeting =
                    (line.normal.perp() * other.offset - other.normal.perp() * line.offset) * (1.0 / determinant);
                if determinant.abs() > 1e-6 && limits.contains(meeting) {
                    consider(meeting);
                }
            }
        }
        best.0
    }

    #[inline]
    fn cost(&self, point: Point) -> f64 {
        let cost = |line: &Line| {
            let depth = line.offset - line.normal.dot(point);
            std::hint::select_unpredictable(depth > self.slack, line.weight * (depth + self.constant), 0.0)
        };
        self.lines.iter().map(cost).sum()
    }
}
