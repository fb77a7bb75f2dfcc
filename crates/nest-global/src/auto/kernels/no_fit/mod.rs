//! The kernel for few shapes at listed angles: each pair's no-fit polygon gives its exact depth in one look-up.

mod lines;
mod map;
mod tables;
pub(crate) mod tuning;

use nest_geom::{Point, Rect};
use pulp::Arch;
use rand::RngExt;

use self::lines::Lines;
use self::map::{Layer, Map, weight_in_map};
pub(crate) use self::tables::Tables;
use self::tables::{Pair, Side};
use super::kernel::{Kernel, Mover, Rated, Region};
use super::minima::Minima;
use super::window::window;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, GeometryId, ItemId, OrientationId};
use crate::auto::bodies::packing::Packing;
use crate::search::guided::Overlap;
use crate::search::random::Random;
use crate::search::simd::{clamp, vectorised};

/// A neighbour of the moving body.
struct Neighbour<'a> {
    at: Point,
    pair: &'a Pair,
    side: Side,
    weight: f64,
}

pub(crate) struct NoFitKernel<'a> {
    catalog: &'a Catalog<'a>,
    tables: &'a Tables<'a>,
    map: Map,
    minima: Minima,
    lines: Lines,
    neighbours: Vec<Neighbour<'a>>,
    /// The neighbours that the mover may overlap, each with the cell of their no-fit polygon.
    suspects: Vec<(usize, usize)>,
    arch: Arch,
    /// Each map's orientation, and the position of its first cell.
    surveyed: Vec<(OrientationId, Point)>,
    /// The bodies in a survey's window, their places in cells, and their weights.
    in_window: Vec<(BodyId, Point, u8)>,
    layers: Vec<Layer<'a>>,
}

impl<'a> NoFitKernel<'a> {
    pub fn new(catalog: &'a Catalog<'a>, tables: &'a Tables<'a>) -> Self {
        let arch = Arch::new();
        let map = Map::new(arch);
        let minima = Minima::default();
        let lines = Lines::default();
        Self {
            catalog,
            tables,
            map,
            minima,
            lines,
            neighbours: Vec::new(),
            suspects: Vec::new(),
            arch,
            surveyed: Vec::new(),
            in_window: Vec::new(),
            layers: Vec::new(),
        }
    }

    /// Sums the last survey's last map again, without vectors if no `arch` is given.
    #[cfg(feature = "inner-loops")]
    pub fn least_of_last_map(&mut self, arch: Option<Arch>) -> Option<u16> {
        let Some(arch) = arch else { return self.map.scalar_sums(&self.layers).into_iter().min() };
        self.map.arch = arch;
        self.minima.reset(tuning::PLACES.get());
        self.map.score(&self.layers, 0, &mut self.minima);
        self.minima.found().first().map(|minimum| minimum.cost)
    }

    #[inline(always)]
    fn gather(&mut self, mover: Mover<'_>, body: &Body, reach: f64) {
        self.neighbours.clear();
        for (index, other) in
            mover.packing.near(self.catalog, mover.index, body.bounds().grown(reach + self.tables.overhang))
        {
            let (pair, side) = self.tables.pair(other, body);
            let weight = f64::from(mover.weight(index)) * pair.size_factor;
            self.neighbours.push(Neighbour { at: other.at, pair, side, weight });
        }
        if self.suspects.len() < self.neighbours.len() {
            self.suspects.resize(self.neighbours.len(), (0, 0));
        }
    }

    /// The weighted overlap at `at`. Each contact met adds a line.
    #[inline(always)]
    fn evaluate(&mut self, at: Point) -> f64 {
        let limit = -self.tables.least_depth;
        let mut count = 0;
        // Without a branch, the look-ups wait for memory side by side.
        for (rank, neighbour) in self.neighbours.iter().enumerate() {
            let (cell, may_overlap) = neighbour.pair.field.cell_of((at - neighbour.at) * neighbour.side, limit);
            self.suspects[count] = (rank, cell);
            count += usize::from(may_overlap);
        }
        let mut cost = 0.0;
        for &(rank, cell) in &self.suspects[..count] {
            let neighbour = &self.neighbours[rank];
            if let Some(nearest) = neighbour.pair.field.within_cell(cell, (at - neighbour.at) * neighbour.side, limit) {
                cost += neighbour.weight * (self.tables.constant - nearest.distance);
                self.lines.add(at, nearest.normal * neighbour.side, -nearest.distance, neighbour.weight);
            }
        }
        cost
    }

    #[inline(always)]
    fn descend(&mut self, mover: Mover<'_>, start: Body, to_beat: f64) -> Rated {
        let reach = tuning::REACH.get() * self.catalog.unit;
        let range = start.range_in(&mover.packing.room);
        let mut at = clamp(start.at, &range);
        self.gather(mover, &Body { at, ..start }, reach);
        let around = Rect::new(at, at).grown(reach);
        self.lines.reset(
            at,
            Rect::new(clamp(around.min, &range), clamp(around.max, &range)),
            self.tables.least_depth / 2.0,
            self.tables.constant,
        );
        let mut best = at;
        let mut least = self.evaluate(at);
        for _ in 0..tuning::REFINING_STEPS.get() {
            let Some(next) = self.lines.best_vertex(at, least.min(to_beat)) else { break };
            at = clamp(next, &range);
            let cost = self.evaluate(at);
            if cost < least {
                best = at;
                least = cost;
            }
        }
        Rated { body: Body { at: best, ..start }, cost: least }
    }
}

impl Kernel for NoFitKernel<'_> {
    fn overlaps(&mut self, packing: &Packing, index: BodyId, found: &mut Vec<Overlap>) {
        let body = &packing[index];
        for (index, other) in packing.near(self.catalog, index, body.bounds().grown(self.tables.overhang)) {
            let (pair, side) = self.tables.pair(other, body);
            if let Some((depth, _)) = pair.depth(side, body.at - other.at, self.tables.least_depth) {
                found.push(Overlap {
                    other: index.0,
                    cost: pair.size_factor * (depth + self.tables.constant) / self.catalog.unit,
                });
            }
        }
    }

    fn refine(&mut self, mover: Mover<'_>, start: Body, to_beat: f64) -> Rated {
        vectorised(
            self.arch,
            #[inline(always)]
            || self.descend(mover, start, to_beat),
        )
    }

    fn survey(&mut self, mover: Mover<'_>, region: Region, to_beat: f64, random: &mut Random, places: &mut Vec<Body>) {
        let catalog = self.catalog;
        let packing = mover.packing;
        let item = packing[mover.index].item;
        let pitch = self.tables.pitch(item);
        self.surveyed.clear();
        self.surveyed.extend(catalog.fitting(item, packing.room).map(|orientation| (orientation, Point::ZERO)));
        while self.surveyed.len() > tuning::SURVEYED_ORIENTATIONS.get() {
            self.surveyed.swap_remove(random.random_range(0..self.surveyed.len()));
        }
        let sizes = self.surveyed.iter().map(|&(orientation, _)| catalog.orientations[orientation].extent.size());
        let window = window(
            &packing.room,
            region,
            Rect::around(sizes.chain([Point::ZERO])).max,
            tuning::SURVEYED_CELLS.get() * pitch * pitch,
            random,
        );
        self.in_window.clear();
        self.in_window.extend(
            packing
                .near(catalog, mover.index, window)
                .map(|(index, other)| (index, other.at / pitch, weight_in_map(mover.weight(index)))),
        );
        self.minima.reset(tuning::PLACES.get());
        self.minima.keep_under(self.tables.hopeless_in_map(&packing[mover.index], to_beat));
        let pulls = matches!(region, Region::EarlyBetween(..));
        for (map, (orientation, first)) in self.surveyed.iter_mut().enumerate() {
            let body = Body::of_orientation(catalog, *orientation, Point::ZERO);
            let range = body.range_in(&window);
            *first = range.min + Point::new(random.random::<f64>() - 0.5, random.random::<f64>() - 0.5) * pitch;
            let cells = |span: f64| (span / pitch + 1.5).max(1.0) as usize;
            self.map.reset(cells(range.max.x - first.x), cells(range.max.y - first.y), pulls);
            self.layers.clear();
            self.layers.extend(self.in_window.iter().map(|&(other, at, weight)| {
                Layer::new(self.tables.table(&packing[other], &body), at - *first / pitch, weight)
            }));
            self.map.score(&self.layers, map, &mut self.minima);
        }
        places.extend(self.minima.found().iter().map(|minimum| {
            let (orientation, first) = self.surveyed[minimum.map];
            Body::of_orientation(
                catalog,
                orientation,
                first + Point::new(minimum.cell[0] as f64, minimum.cell[1] as f64) * pitch,
            )
        }));
    }

    fn learn(&mut self, _: GeometryId, _: Point) {
        tracing::debug!("a no-fit polygon missed an overlap");
    }

    fn takes_any_angle(&self) -> bool {
        false
    }

    fn turns(&self, _: ItemId) -> bool {
        false
    }
}
