//! The kernel for few shapes at listed angles: each pair's no-fit polygon gives its exact depth in one look-up.

mod lines;
mod map;
mod survey;
mod tables;
pub(crate) mod tuning;

use nest_geom::{Point, Rect};
use pulp::Arch;

use self::lines::Lines;
use self::survey::{Changes, Survey};
pub(crate) use self::tables::Tables;
use self::tables::{Pair, Side, orientation_of};
use super::kernel::{Kernel, Mover, Rated, Region};
use super::minima::Minima;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, ByItem, GeometryId, ItemId};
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
    minima: Minima,
    lines: Lines,
    neighbours: Vec<Neighbour<'a>>,
    /// The neighbours that the mover may overlap, each with the cell of their no-fit polygon.
    suspects: Vec<(usize, usize)>,
    arch: Arch,
    /// By sheet.
    surveys: Vec<ByItem<Survey>>,
    /// For all items, since its maps may be huge and are never used twice.
    first_fit: Survey,
    changes: Changes,
}

impl<'a> NoFitKernel<'a> {
    pub fn new(catalog: &'a Catalog<'a>, tables: &'a Tables<'a>) -> Self {
        Self {
            catalog,
            tables,
            minima: Minima::default(),
            lines: Lines::default(),
            neighbours: Vec::new(),
            suspects: Vec::new(),
            arch: Arch::new(),
            surveys: Vec::new(),
            first_fit: Survey::new(),
            changes: Changes::default(),
        }
    }

    /// Work that sums the first map of the last survey for `item` afresh, without vectors if no `arch` is given.
    #[cfg(feature = "inner-loops")]
    pub fn summing_a_map(&mut self, item: ItemId, arch: Option<Arch>) -> impl FnMut() -> Option<u16> {
        let (map, layers) = self.surveys[0][item].first_map(self.tables);
        let minima = &mut self.minima;
        move || {
            let Some(arch) = arch else { return map.scalar_sums(&layers).into_iter().min() };
            minima.reset(tuning::PLACES.get());
            vectorised(
                arch,
                #[inline(always)]
                || {
                    map.reset(map.first, map.last(), false);
                    for &layer in &layers {
                        map.add(layer);
                    }
                    map.show(0, minima);
                },
            );
            minima.found().first().map(|minimum| minimum.cost)
        }
    }

    #[inline(always)]
    fn gather(&mut self, mover: Mover<'_>, body: &Body, reach: f64) {
        self.neighbours.clear();
        for (index, other) in
            mover.packing.near(self.catalog, mover.index, body.bounds().grown(reach + self.tables.overhang))
        {
            let (pair, side) = self.tables.pair(orientation_of(other), orientation_of(body));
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
            let (pair, side) = self.tables.pair(orientation_of(other), orientation_of(body));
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
        let body = &mover.packing[mover.index];
        while self.surveys.len() <= mover.sheet {
            self.surveys.push(self.catalog.parts().iter().map(|_| Survey::new()).collect());
        }
        let (survey, wanted) = match region {
            Region::Anywhere => (&mut self.surveys[mover.sheet][body.item], tuning::PLACES.get()),
            _ => (&mut self.first_fit, tuning::FIRST_FIT_PLACES.get()),
        };
        self.minima.reset(wanted);
        self.minima.keep_under(self.tables.hopeless_in_map(body, to_beat));
        vectorised(
            self.arch,
            #[inline(always)]
            || survey.score(self.tables, mover, region, random, &mut self.changes, &mut self.minima),
        );
        places.extend(self.minima.found().iter().map(|minimum| survey.body_at(self.catalog, minimum)));
    }

    fn learn(&mut self, _: GeometryId, _: Point) {
        tracing::debug!("a no-fit polygon missed an overlap");
    }

    fn seconds_per_move(&self) -> f64 {
        tuning::SECONDS_PER_MOVE
    }

    fn takes_any_angle(&self) -> bool {
        false
    }

    fn turns(&self, _: ItemId) -> bool {
        false
    }
}
