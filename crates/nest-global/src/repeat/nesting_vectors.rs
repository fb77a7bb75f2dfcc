//! The compact neighbourhood algorithm, section 3.3.2: nesting vectors from the self-sliding no-fit polygon.

use nest_geom::{Point, Polygon, Rect, Segment};
use nest_sqp::Lattice;

use super::tuning::{REFINEMENTS, SAMPLES};

/// The shifts at which one thing overlaps another. On its edges they touch.
pub(super) struct NoFit {
    pub region: Vec<Polygon>,
    pub edges: Vec<Segment>,
    bounds: Rect,
    /// A shift no deeper in the region than this counts as touching.
    tolerance: f64,
}

impl NoFit {
    pub fn new(region: Vec<Polygon>, tolerance: f64) -> Self {
        let edges: Vec<Segment> = region.iter().flat_map(Polygon::edges).collect();
        Self { bounds: Rect::around(edges.iter().map(|edge| edge.start)), region, edges, tolerance }
    }

    pub fn blocks(&self, shift: Point) -> bool {
        let touches = |edge: &Segment| {
            edge.bounds().grown(self.tolerance).contains(shift) && edge.distance(shift) < self.tolerance
        };
        self.region.iter().any(|polygon| polygon.contains(shift)) && !self.edges.iter().any(touches)
    }

    /// The touching shift that is nearest to `point`.
    pub fn nearest(&self, point: Point) -> Point {
        let nearest = self.edges.iter().map(|edge| edge.nearest(point));
        nearest.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point))).unwrap_or(point)
    }

    /// The lattice with the smallest cell, for a no-fit polygon of something of this `area` with itself.
    pub fn densest(&self, area: f64) -> Option<Lattice> {
        let pitch = self.region.iter().map(Polygon::perimeter).sum::<f64>() / (2 * SAMPLES) as f64;
        let mut best = None;
        // The polygon is symmetric about the origin, so half of it will do.
        for edge in self.edges.iter().filter(|edge| edge.start.y >= 0.0 || edge.end.y >= 0.0) {
            let places = (edge.vector().length() / pitch).ceil();
            for place in 0..places as u32 {
                self.improve(&mut best, edge.start + edge.vector() * (f64::from(place) / places), area);
            }
        }
        let mut reach = pitch;
        for _ in 0..REFINEMENTS {
            reach /= 2.0;
            for direction in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
                let first = best?.vectors[0] + Point::from(direction) * reach;
                self.improve(&mut best, self.nearest(first), area);
            }
        }
        best
    }

    /// The densest lattice whose rows run along `direction`, with neighbours in a row touching.
    pub fn in_rows(&self, direction: Point, area: f64) -> Option<Lattice> {
        let ray = Segment::new(Point::ZERO, direction * self.bounds.size().length());
        let mut best = None;
        for first in self.edges.iter().filter_map(|edge| edge.crossing(&ray)) {
            self.improve(&mut best, first, area);
        }
        best
    }

    /// Puts the second copy at `first`, and the third where it touches both. The thesis stops there, but a hollow
    /// cluster can then reach into one that is farther off, so the whole lattice is tested.
    fn improve(&self, best: &mut Option<Lattice>, first: Point, area: f64) {
        let least = 0.99 * area;
        let most = best.map_or(f64::INFINITY, |best| best.area_per_cluster());
        let in_band = |edge: &&Segment| {
            let start = first.cross(edge.start);
            let end = first.cross(edge.end);
            start.max(end) >= least && start.min(end) < most
        };
        let band: Vec<(Segment, Rect)> = self.edges.iter().filter(in_band).map(|edge| (*edge, edge.bounds())).collect();
        let mut seconds: Vec<Point> = band.iter().map(|(edge, _)| edge.start).collect();
        for (edge, bounds) in &band {
            let moved = Segment::new(edge.start + first, edge.end + first);
            let bounds = bounds.shifted(first);
            let near = band.iter().filter(|(_, other)| other.meets(&bounds));
            seconds.extend(near.filter_map(|(other, _)| other.crossing(&moved)));
        }
        seconds.retain(|&second| (least..most).contains(&first.cross(second)));
        seconds.sort_by(|&a, &b| first.cross(a).total_cmp(&first.cross(b)));
        let lattices = seconds.into_iter().map(|second| Lattice::new([first, second], false));
        *best = lattices.into_iter().find(|lattice| self.admits(lattice)).or(*best);
    }

    fn admits(&self, lattice: &Lattice) -> bool {
        let mut others = lattice.steps_within(self.bounds).filter(|&[column, row]| (row, column) > (0, 0));
        !others.any(|steps| self.blocks(lattice.shift(steps)))
    }
}
