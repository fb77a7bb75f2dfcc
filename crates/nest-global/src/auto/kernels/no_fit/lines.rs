//! The contact lines met while refining one position, as a model of the cost around it.

use nest_geom::{LANES, Point, Rect};

use crate::search::simd::{clamp, select};

/// More contacts than this mean a hopeless place.
const MOST_LINES: usize = LANES;
/// Lines whose normals have a smaller cross product do not meet.
const PARALLEL: f32 = 1e-4;
/// Single precision cannot tell a point from a line more finely than this share of the limits.
const ROUNDING: f64 = 2e-6;

type Lanes = [f32; LANES];

/// The side where `normal · step ≥ offset` is free. Steps count from where the refinement began.
#[derive(Debug, Clone, Copy, Default)]
struct Line {
    normal: Point,
    offset: f64,
}

/// Vertices are compared in single precision, a line to a lane, and only the best is worked out exactly.
#[derive(Debug, Default)]
pub(super) struct Lines {
    exact: [Line; MOST_LINES],
    normal_xs: Lanes,
    normal_ys: Lanes,
    offsets: Lanes,
    weights: Lanes,
    count: usize,
    /// How many of them the last vertex was chosen from.
    known: usize,
    origin: Point,
    limits: [Point; 2],
    slack: f32,
    constant: f32,
}

impl Lines {
    /// Forgets all lines. Positions stay within `limits`, and crossing a line by more than `slack` costs `constant` extra.
    #[inline(always)]
    pub fn reset(&mut self, origin: Point, limits: Rect, slack: f64, constant: f64) {
        self.normal_xs = [0.0; LANES];
        self.normal_ys = [0.0; LANES];
        self.count = 0;
        self.known = 0;
        self.origin = origin;
        self.limits = [limits.min - origin, limits.max - origin];
        self.slack = (slack + ROUNDING * (limits.size().x + limits.size().y)) as f32;
        self.constant = constant as f32;
    }

    /// Adds the line that lies `depth` from `at` along `normal`.
    #[inline(always)]
    pub fn add(&mut self, at: Point, normal: Point, depth: f64, weight: f64) {
        let offset = normal.dot(at - self.origin) + depth;
        let mut is_known = false;
        for lane in 0..LANES {
            is_known |= (self.normal_xs[lane] == normal.x as f32)
                & (self.normal_ys[lane] == normal.y as f32)
                & ((self.offsets[lane] - offset as f32).abs() < self.slack)
                & (self.weights[lane] == weight as f32);
        }
        if self.count < MOST_LINES && !is_known {
            self.exact[self.count] = Line { normal, offset };
            self.normal_xs[self.count] = normal.x as f32;
            self.normal_ys[self.count] = normal.y as f32;
            self.offsets[self.count] = offset as f32;
            self.weights[self.count] = weight as f32;
            self.count += 1;
        }
    }

    /// The foot of `from` on a line, or the meeting of two lines or of a line and a limit, where the model is lowest.
    /// `None` if that is not below `to_beat`, or if no line is new.
    #[inline(always)]
    pub fn best_vertex(&mut self, from: Point, to_beat: f64) -> Option<Point> {
        if std::mem::replace(&mut self.known, self.count) == self.count {
            return None;
        }
        let from = from - self.origin;
        let mut least = [u32::MAX; LANES];
        for first in 0..self.count {
            let costs = self.costs_along(first, from);
            for lane in 0..LANES {
                // Costs sort as their bits do. With the two lines in the low ones, one minimum finds all three.
                least[lane] = least[lane].min((costs[lane].to_bits() & !0x3F) | (first * LANES + lane) as u32);
            }
        }
        let least = least.into_iter().fold(u32::MAX, u32::min);
        let first = least as usize / LANES % LANES;
        let second = least as usize % LANES;
        let is_better = f64::from(f32::from_bits(least & !0x3F)) < 0.999 * to_beat;
        is_better
            .then(|| self.origin + if first == second { self.foot(first, from) } else { self.meeting(first, second) })
    }

    /// The model where one line meets each of the others and, in its own lane, at the foot of `from`.
    #[inline(always)]
    fn costs_along(&self, line: usize, from: Point) -> Lanes {
        let foot = self.foot(line, from);
        let [low, high] = self.limits;
        let mut xs = [0.0; LANES];
        let mut ys = [0.0; LANES];
        let mut costs = [0.0; LANES];
        for lane in 0..LANES {
            let cross = self.normal_xs[line] * self.normal_ys[lane] - self.normal_ys[line] * self.normal_xs[lane];
            let inverse = 1.0 / cross;
            let x = (self.offsets[line] * self.normal_ys[lane] - self.offsets[lane] * self.normal_ys[line]) * inverse;
            let y = (self.offsets[lane] * self.normal_xs[line] - self.offsets[line] * self.normal_xs[lane]) * inverse;
            let is_inside = (x >= low.x as f32) & (x <= high.x as f32) & (y >= low.y as f32) & (y <= high.y as f32);
            let meets = is_inside & (cross.abs() > PARALLEL);
            xs[lane] = select(meets, x, foot.x as f32);
            ys[lane] = select(meets, y, foot.y as f32);
            // Among free vertices, the nearest wins.
            let way = (xs[lane] - from.x as f32).abs() + (ys[lane] - from.y as f32).abs();
            costs[lane] = select(meets | (lane as u32 == line as u32), 1e-6 * way, f32::MAX);
        }
        for other in 0..self.count.min(MOST_LINES) {
            for lane in 0..LANES {
                let depth = self.offsets[other] - self.normal_xs[other] * xs[lane] - self.normal_ys[other] * ys[lane];
                costs[lane] += select(depth > self.slack, self.weights[other] * (depth + self.constant), 0.0);
            }
        }
        costs
    }

    /// The point of a line nearest to `from`, within the limits.
    #[inline(always)]
    fn foot(&self, line: usize, from: Point) -> Point {
        let Line { normal, offset } = self.exact[line];
        let limits = Rect::new(self.limits[0], self.limits[1]);
        let foot = from + normal * (offset - normal.dot(from));
        let inside = clamp(foot, &limits);
        if inside.x != foot.x && normal.y.abs() > 1e-6 {
            clamp(Point::new(inside.x, (offset - normal.x * inside.x) / normal.y), &limits)
        } else if inside.y != foot.y && normal.x.abs() > 1e-6 {
            clamp(Point::new((offset - normal.y * inside.y) / normal.x, inside.y), &limits)
        } else {
            inside
        }
    }

    #[inline(always)]
    fn meeting(&self, first: usize, second: usize) -> Point {
        let first = self.exact[first];
        let second = self.exact[second];
        let scaled = first.normal.perp() * second.offset - second.normal.perp() * first.offset;
        clamp(scaled / first.normal.cross(second.normal), &Rect::new(self.limits[0], self.limits[1]))
    }
}

#[cfg(test)]
mod tests {
    use nest_geom::Angle;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn the_best_vertex_is_the_cheapest_of_all_feet_and_meetings_even_far_from_the_origin() {
        let mut random = Random::seed_from_u64(3);
        let origin = Point::new(1e6, -3e5);
        let limits = Rect::new(origin, origin).grown(1.0);
        for count in (1..=MOST_LINES).cycle().take(800) {
            let mut line = |_| {
                let normal = Angle::degrees(random.random_range(0.0..360.0)).direction();
                (normal, random.random_range(-0.5..0.5), random.random_range(1.0..30.0))
            };
            let all: Vec<(Point, f64, f64)> = (0..count).map(&mut line).collect();
            let cost = |step: Point| -> f64 {
                let depths = all.iter().map(|&(normal, depth, weight)| (depth - normal.dot(step), weight));
                depths.filter(|&(depth, _)| depth > 1e-4).map(|(depth, weight)| weight * (depth + 0.1)).sum()
            };
            let mut vertices = Vec::new();
            let mut lines = Lines::default();
            lines.reset(origin, limits, 1e-4, 0.1);
            for (index, &(normal, depth, weight)) in all.iter().enumerate() {
                lines.add(origin, normal, depth, weight);
                vertices.push(normal * depth);
                for &(other, other_depth, _) in &all[..index] {
                    vertices.push((normal.perp() * other_depth - other.perp() * depth) / normal.cross(other));
                }
            }
            vertices.retain(|&step| limits.contains(origin + step));
            let least = vertices.iter().map(|&step| cost(step)).fold(f64::INFINITY, f64::min);
            let found = lines.best_vertex(origin, f64::INFINITY).unwrap() - origin;
            assert!(cost(found) < least + 1e-3, "{} against {least}", cost(found));
            assert!(vertices.iter().any(|vertex| vertex.distance(found) < 1e-8), "it is exact");
        }
    }
}
