//! Points on a geometry's outline, in groups that one look-up can rule out.

use nest_geom::{DistanceField, LANES, Point, Polygon, Rect, ring};

use crate::search::simd::take_lowest;

/// Probes learnt from missed overlaps are overwritten after this many, so that they cannot slow the search down.
const MOST_LEARNT: usize = 4 * LANES;
/// However large a geometry is against the mean part, its edges get no more probes than this.
const MOST_ALONG_EDGES: f64 = 200.0;

/// Circles, one to a lane. Unused lanes have a radius of minus infinity.
#[derive(Debug, Clone, Copy)]
struct Circles {
    xs: [f32; LANES],
    ys: [f32; LANES],
    radii: [f32; LANES],
}

impl Circles {
    fn new(circles: impl Iterator<Item = (Point, f64)>) -> Self {
        let mut all = Self { xs: [0.0; LANES], ys: [0.0; LANES], radii: [f32::NEG_INFINITY; LANES] };
        for (lane, (centre, radius)) in circles.enumerate() {
            all.xs[lane] = centre.x as f32;
            all.ys[lane] = centre.y as f32;
            all.radii[lane] = radius as f32;
        }
        all
    }

    /// A bit for each circle that may come within `reach` of the field's region.
    #[inline(always)]
    fn near(&self, field: &DistanceField, [cos, sin, x, y]: [f32; 4], reach: f32) -> u32 {
        let mut xs = [0.0; LANES];
        let mut ys = [0.0; LANES];
        for lane in 0..LANES {
            xs[lane] = self.xs[lane] * cos - self.ys[lane] * sin + x;
            ys[lane] = self.xs[lane] * sin + self.ys[lane] * cos + y;
        }
        let bounds = field.lower_bounds(&xs, &ys);
        let mut bits = 0;
        for (lane, bound) in bounds.into_iter().enumerate() {
            bits |= u32::from(bound < self.radii[lane] + reach) << lane;
        }
        bits
    }
}

#[derive(Debug, Clone)]
pub(super) struct Probes {
    points: Vec<Point>,
    groups: Vec<Circles>,
    /// The circle around each group.
    covers: Vec<Circles>,
    original: usize,
    learnt: usize,
}

impl Probes {
    /// The convex vertices of `outline`, and points between them that are at most about `spacing` apart.
    pub fn new(outline: &Polygon, spacing: f64) -> Self {
        let spacing = spacing.min(outline.perimeter() / 12.0).max(outline.perimeter() / MOST_ALONG_EDGES);
        let mut points: Vec<Point> = Vec::new();
        for [before, vertex, after] in outline.rings().iter().flat_map(|points| ring::corners(points)) {
            let is_convex = (vertex - before).cross(after - vertex) > 0.0;
            if is_convex || points.last().is_none_or(|last| last.distance(vertex) > 0.7 * spacing) {
                points.push(vertex);
            }
            let steps = (vertex.distance(after) / spacing).ceil();
            points.extend((1..steps as u32).map(|step| vertex + (after - vertex) * (f64::from(step) / steps)));
        }
        let mut probes = Self { original: points.len(), points, groups: Vec::new(), covers: Vec::new(), learnt: 0 };
        probes.regroup();
        probes
    }

    pub fn learn(&mut self, point: Point) {
        match self.points.get_mut(self.original + self.learnt % MOST_LEARNT) {
            Some(oldest) => *oldest = point,
            None => self.points.push(point),
        }
        self.learnt += 1;
        self.regroup();
    }

    fn regroup(&mut self) {
        let cover = |points: &[Point]| {
            let centre = Rect::around(points.iter().copied()).centre();
            (centre, points.iter().map(|point| point.distance(centre)).fold(0.0, f64::max))
        };
        self.groups =
            self.points.chunks(LANES).map(|points| Circles::new(points.iter().map(|&point| (point, 0.0)))).collect();
        self.covers =
            self.points.chunks(LANES * LANES).map(|points| Circles::new(points.chunks(LANES).map(cover))).collect();
    }

    /// Calls `touch(point, depth, normal)` for each probe that, turned and shifted, is within `reach` of the field's region.
    #[inline(always)]
    pub fn near(
        &self,
        field: &DistanceField,
        turn: Point,
        shift: Point,
        reach: f64,
        touch: &mut impl FnMut(Point, f64, Point),
    ) {
        let motion = [turn.x as f32, turn.y as f32, shift.x as f32, shift.y as f32];
        for (rank, covers) in self.covers.iter().enumerate() {
            // Covers cost a look-up of their own, and seldom rule out half of a shape.
            let mut groups = match self.groups.len() {
                few @ ..=2 => (1 << few) - 1,
                _ => covers.near(field, motion, reach as f32),
            };
            while groups != 0 {
                let group = rank * LANES + take_lowest(&mut groups);
                let mut lanes = self.groups[group].near(field, motion, reach as f32);
                while lanes != 0 {
                    let point = self.points[group * LANES + take_lowest(&mut lanes)].turned(turn) + shift;
                    if let Some(nearest) = field.within(point, reach) {
                        touch(point, -nearest.distance, nearest.normal);
                    }
                }
            }
        }
    }
}
