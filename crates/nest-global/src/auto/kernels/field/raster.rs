//! The weighted area that a body would overlap at every position, from column sums of all other bodies.

use nest_geom::{Point, Rect};
use pulp::Arch;

use super::canvas::{Canvas, Sums};
use super::scan_lines::{Crossing, cross};
use super::silhouette::{Silhouette, Span};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::kernels::kernel::Mover;
use crate::auto::kernels::minima::{CELLS, Minima};
use crate::search::simd::vectorised;

/// Positions scored together: half the registers.
const RUN: usize = 8 * CELLS;

pub(super) struct Raster {
    arch: Arch,
    /// By sheet, one for each pitch.
    canvases: Vec<Vec<Canvas>>,
    pitch: f64,
    window: Rect,
    sums: Sums,
    /// What each position costs besides its overlap, for one row and a run that starts anywhere in it.
    blank: Vec<u16>,
    crossings: Vec<Crossing>,
    silhouette: Silhouette,
}

impl Raster {
    pub(super) fn new(arch: Arch) -> Self {
        Self {
            arch,
            canvases: Vec::new(),
            pitch: 1.0,
            window: Rect::new(Point::ZERO, Point::ZERO),
            sums: Sums::default(),
            blank: Vec::new(),
            crossings: Vec::new(),
            silhouette: Silhouette::default(),
        }
    }

    /// The level whose pitch is nearest to `pitch`. There are few, so that canvases can be kept.
    pub(super) fn level(pitch: f64) -> i32 {
        (2.0 * pitch.log2()).round() as i32
    }

    pub(super) fn pitch(level: i32) -> f64 {
        2.0_f64.powi(level.div_euclid(2)) * if level % 2 == 0 { 1.0 } else { std::f64::consts::SQRT_2 }
    }

    /// Sums the mover's neighbours in `window`, at the `pitch` of a level.
    pub(super) fn paint(&mut self, catalog: &Catalog<'_>, mover: Mover<'_>, window: &Rect, pitch: f64) {
        self.pitch = pitch;
        self.window = *window;
        self.canvases.resize_with(self.canvases.len().max(mover.sheet + 1), Vec::new);
        let canvases = &mut self.canvases[mover.sheet];
        let slot = canvases.iter().position(|canvas| canvas.pitch == pitch).unwrap_or_else(|| {
            canvases.push(Canvas::new(pitch));
            canvases.len() - 1
        });
        let room = &mover.packing.room;
        let area = if room.area() <= tuning::MOST_WINDOWS_KEPT.get() * window.area() { room } else { window };
        vectorised(
            self.arch,
            #[inline(always)]
            || {
                canvases[slot].paint(catalog, mover, area, &mut self.crossings);
                canvases[slot].sum(window, RUN, &mut self.sums);
            },
        );
    }

    /// Shows `minima` the cost of `body` at each position in the window, by column and row, rising to the right if `pulls`.
    /// Returns the first position, which is `jitter` cells off the window's corner.
    pub(super) fn score(
        &mut self,
        catalog: &Catalog<'_>,
        body: &Body,
        jitter: Point,
        pulls: bool,
        map: usize,
        minima: &mut Minima,
    ) -> Point {
        vectorised(
            self.arch,
            #[inline(always)]
            || {
                let offset = jitter * self.pitch - body.extent.min;
                let outline = &catalog.geometries[body.geometry].outline;
                cross(outline, body.direction, offset, self.pitch, &mut self.crossings);
                let room = (self.window.max - self.sums.corner - body.extent.size()) / self.pitch - jitter;
                let stride = self.sums.columns;
                let columns = ((room.x + 1.5).max(1.0) as usize).min(stride);
                let rows = ((room.y + 1.5).max(1.0) as usize).min(self.sums.rows);
                self.silhouette.trace(&self.crossings, self.sums.rows - rows, &self.sums);
                self.scan(columns, rows, pulls, map, minima);
                self.sums.corner + offset
            },
        )
    }

    /// Runs over the rows as one line, so that narrow windows fill the vectors too.
    #[inline(always)]
    fn scan(&mut self, columns: usize, rows: usize, pulls: bool, map: usize, minima: &mut Minima) {
        let stride = self.sums.columns;
        self.blank.clear();
        self.blank.resize(stride, u16::MAX);
        for (column, cost) in self.blank[..columns].iter_mut().enumerate() {
            *cost = column as u16 / 2 * u16::from(pulls);
        }
        while self.blank.len() < stride + RUN {
            self.blank.extend_from_within(..);
        }
        let positions = (rows - 1) * stride + columns;
        let mut column = 0;
        for first in (0..positions).step_by(RUN) {
            let sums = &self.sums.cells[first..];
            let blank = &self.blank[column..][..RUN];
            column = ((column + RUN) as u32 % stride as u32) as usize;
            let floors = costs::<RUN>(&self.silhouette.core, sums, blank);
            if !minima.has_hope(&floors) {
                continue;
            }
            for (offset, floors) in (0..).step_by(CELLS).zip(floors.as_chunks::<CELLS>().0) {
                if !minima.has_hope(floors) {
                    continue;
                }
                let mut costs = costs::<CELLS>(&self.silhouette.whole, &sums[offset..], &blank[offset..]);
                if first + offset + CELLS > positions {
                    costs[positions.saturating_sub(first + offset)..].fill(u16::MAX);
                }
                minima.see(&costs, map, |lane| {
                    let position = (first + offset + lane) as u32;
                    [(position % stride as u32) as usize, (position / stride as u32) as usize]
                });
            }
        }
    }
}

/// The overlap of `spans` at the first positions of `sums`, on top of `blank`.
#[inline(always)]
fn costs<const COUNT: usize>(spans: &[Span], sums: &[u16], blank: &[u16]) -> [u16; COUNT] {
    let mut costs = [0_u16; COUNT];
    for &[bottom, top] in spans {
        let tops = &sums[top..top + COUNT];
        let bottoms = &sums[bottom..bottom + COUNT];
        for lane in 0..COUNT {
            costs[lane] = costs[lane].wrapping_add(tops[lane]).wrapping_sub(bottoms[lane]);
        }
    }
    let blank = &blank[..COUNT];
    for lane in 0..COUNT {
        costs[lane] = costs[lane].saturating_add(blank[lane]);
    }
    costs
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::super::canvas::CELL_COST;
    use super::*;
    use crate::auto::bodies::ids::BodyId;
    use crate::auto::kernels::tests::{scattered, shared_area, stars};
    use crate::search::random::Random;

    /// At a finer one, or with heavier weights, these heaps of parts would wrap the sums round.
    const PITCH: f64 = 0.1;

    /// The least cost in `window`, and where the mover has it.
    fn best(raster: &mut Raster, catalog: &Catalog<'_>, mover: Mover<'_>, window: &Rect) -> (u16, Body) {
        let (body, mut minima) = (mover.packing[mover.index], Minima::default());
        minima.reset(1);
        raster.paint(catalog, mover, window, PITCH);
        let first = raster.score(catalog, &body, Point::new(0.2, -0.3), false, 0, &mut minima);
        let least = minima.found()[0];
        (least.cost, Body { at: first + Point::from(least.cell.map(|cell| cell as f64)) * PITCH, ..body })
    }

    #[test]
    fn a_kept_raster_scores_as_a_fresh_one_and_as_clipping_does() {
        let mut random = Random::seed_from_u64(2);
        let strip = stars(&mut random);
        let catalog = Catalog::new(&strip);
        let mut packing = scattered(&catalog, 60, &mut random);
        let mut kept = Raster::new(Arch::new());
        let (mut scored, mut error) = (0.0, 0.0);
        for _ in 0..40 {
            packing.bodies[random.random_range(0..50)] = scattered(&catalog, 1, &mut random).bodies[0];
            packing.bodies.truncate(50);
            packing.bodies.extend(scattered(&catalog, random.random_range(0..10), &mut random).bodies);
            let weights: Vec<f32> = packing.bodies.iter().map(|_| random.random_range(1..4) as f32 / 8.0).collect();
            let mover = Mover::new(&packing, BodyId(random.random_range(0..50)), &weights);
            let corner = Point::new(random.random_range(1.0..3.0), random.random_range(1.0..3.0));
            let window = Rect::new(corner, corner + Point::new(5.0, 4.5));
            let (cost, body) = best(&mut kept, &catalog, mover, &window);
            assert_eq!((cost, body), best(&mut Raster::new(Arch::Scalar), &catalog, mover, &window));
            assert!(window.grown(PITCH).covers(&body.bounds()));

            let others = packing.near(&catalog, mover.index, body.bounds());
            let area: f64 = others.map(|(id, it)| f64::from(mover.weight(id)) * shared_area(&catalog, &body, it)).sum();
            scored += area;
            error += (f64::from(cost) / CELL_COST * PITCH * PITCH - area).abs();
        }
        assert!(scored > 1.0 && error < 0.1 * scored, "{error} of {scored}");
    }

    #[test]
    fn the_core_hides_no_better_place() {
        let mut random = Random::seed_from_u64(3);
        for _ in 0..20 {
            let strip = stars(&mut random);
            let catalog = Catalog::new(&strip);
            let packing = scattered(&catalog, 90, &mut random);
            let mut raster = Raster::new(Arch::new());
            let window = packing.room.grown(-1.5);
            let (cost, body) = best(&mut raster, &catalog, Mover::new(&packing, BodyId(0), &[0.25; 90]), &window);
            let Raster { sums, silhouette, .. } = &raster;
            assert!(2 * silhouette.core.len() < silhouette.whole.len());
            let play = (window.size() - body.extent.size()) / PITCH;
            let (columns, rows) = (play.x as usize, play.y as usize);
            for position in (0..rows).flat_map(|row| (0..columns).map(move |column| row * sums.columns + column)) {
                let sum = |spans| costs::<1>(spans, &sums.cells[position..], &[0])[0];
                assert!(sum(&silhouette.core).max(cost) <= sum(&silhouette.whole));
            }
        }
    }
}
