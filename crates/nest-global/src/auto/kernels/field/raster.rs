//! The weighted area that a body would overlap at every position, from column sums of all other bodies.

use nest_geom::{Point, Rect};
use pulp::Arch;

use super::scan_lines::{Cached, Crossing, cached, cross};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::kernels::kernel::Mover;
use crate::auto::kernels::minima::{CELLS, Minima};
use crate::search::simd::{round, round_wrapping, select, vectorised};

/// Positions scored together: half the registers.
const RUN: usize = 8 * CELLS;
/// The cost of lying wholly on a body of the heaviest weight. Twice as much still does not wrap round.
const FULL_COST: f64 = 30_000.0;
/// Added to every cost, so that rounding cannot take it below zero.
const BIAS: u16 = 128;

pub(super) struct Raster {
    arch: Arch,
    /// By sheet, then by body.
    caches: Vec<Vec<Vec<Cached>>>,
    pitch: f64,
    window: Rect,
    /// The first cell's corner.
    corner: Point,
    stride: usize,
    rows: usize,
    /// The second differences of `sums`.
    ramps: Vec<f32>,
    /// The first and the second sum of each column, up to the row at hand.
    running: Vec<f32>,
    /// Row by row, the weighted area of each column below that row. Only differences count, so they may wrap round.
    sums: Vec<u16>,
    /// What each position costs besides its overlap.
    blank: Vec<u16>,
    crossings: Vec<Crossing>,
    /// The offsets in `sums` of the moving body's tops and bottoms.
    ends: [Vec<usize>; 2],
}

impl Raster {
    pub(super) fn new(arch: Arch) -> Self {
        let window = Rect::new(Point::ZERO, Point::ZERO);
        let corner = Point::ZERO;
        Self {
            arch,
            caches: Vec::new(),
            pitch: 1.0,
            window,
            corner,
            stride: 0,
            rows: 0,
            ramps: Vec::new(),
            running: Vec::new(),
            sums: Vec::new(),
            blank: Vec::new(),
            crossings: Vec::new(),
            ends: [Vec::new(), Vec::new()],
        }
    }

    /// The level whose pitch is nearest to `pitch`. There are few, so that crossings can be kept.
    pub(super) fn level(pitch: f64) -> i32 {
        (2.0 * pitch.log2()).round() as i32
    }

    pub(super) fn pitch(level: i32) -> f64 {
        2.0_f64.powi(level.div_euclid(2)) * if level % 2 == 0 { 1.0 } else { std::f64::consts::SQRT_2 }
    }

    /// Sums the mover's neighbours in `window`.
    pub(super) fn paint(&mut self, catalog: &Catalog<'_>, mover: Mover<'_>, window: &Rect, level: i32) {
        vectorised(
            self.arch,
            #[inline(always)]
            || {
                self.pitch = Self::pitch(level) * catalog.unit;
                self.window = *window;
                let first = [window.min.x, window.min.y].map(|low| (low / self.pitch).round());
                self.corner = Point::from(first) * self.pitch;
                let columns = ((window.max.x - self.corner.x) / self.pitch) as usize + 3;
                self.stride = columns.next_multiple_of(CELLS);
                self.rows = ((window.max.y - self.corner.y) / self.pitch) as usize + 4;
                self.ramps.clear();
                self.ramps.resize((self.rows + 2) * self.stride, 0.0);
                self.sums.resize((self.rows + 2) * self.stride + RUN, 0);
                let cells = catalog.geometries[mover.packing[mover.index].geometry].area / (self.pitch * self.pitch);
                let scale = (FULL_COST / cells.max(8.0)) as f32 / tuning::HEAVIEST.get();
                self.caches.resize_with(self.caches.len().max(mover.sheet + 1), Vec::new);
                let cache = &mut self.caches[mover.sheet];
                cache.resize_with(mover.packing.bodies.len().max(cache.len()), Vec::new);
                let [first_column, first_row] = first.map(round);
                let last_row = self.rows as i32 - 1;
                let stride = self.stride;
                let ramps = &mut self.ramps[..];
                for (index, body) in mover.packing.near(catalog, mover.index, *window) {
                    let weight = mover.weight(index).min(tuning::HEAVIEST.get()) * scale;
                    let outline = &catalog.geometries[body.geometry].outline;
                    for crossing in cached(&mut cache[index.0], outline, body, level, self.pitch) {
                        let column = crossing.column.wrapping_sub(first_column) as usize;
                        let row = crossing.row.wrapping_sub(first_row);
                        if (column < columns) & (row < last_row) {
                            // The second differences of a ramp that starts at the crossing, or at the bottom.
                            let cell = (row.max(0) as usize + 1) * stride + column;
                            let rise = crossing.sign * weight;
                            let late_rise = select(row >= 0, rise * crossing.late, 0.0);
                            ramps[cell] += rise - late_rise;
                            ramps[cell + stride] += late_rise;
                        }
                    }
                }
                self.sum_columns_twice();
            },
        );
    }

    #[inline(always)]
    fn sum_columns_twice(&mut self) {
        self.running.clear();
        self.running.resize(2 * self.stride, 0.0);
        let (slopes, areas) = self.running.split_at_mut(self.stride);
        let rows = self.ramps.chunks_exact(self.stride).zip(self.sums.chunks_exact_mut(self.stride));
        for (ramps, sums) in rows.take(self.rows) {
            for (((ramp, sum), slope), area) in ramps.iter().zip(sums).zip(&mut *slopes).zip(&mut *areas) {
                *slope += ramp;
                *area += *slope;
                *sum = round_wrapping(*area);
            }
        }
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
                cross(
                    &catalog.geometries[body.geometry].outline,
                    body.direction,
                    offset,
                    self.pitch,
                    &mut self.crossings,
                );
                let room = (self.window.max - self.corner - body.extent.size()) / self.pitch - jitter;
                let columns = (room.x + 1.5).max(1.0) as usize;
                let rows = (room.y + 1.5).max(1.0) as usize;
                self.ends.iter_mut().for_each(Vec::clear);
                for crossing in
                    self.crossings.iter().filter(|crossing| (0..self.stride as i32).contains(&crossing.column))
                {
                    let nearest_row = crossing.row + i32::from(crossing.late >= 0.5);
                    let row = (nearest_row.max(0) as usize).min(self.rows.saturating_sub(rows));
                    self.ends[usize::from(crossing.sign > 0.0)].push(row * self.stride + crossing.column as usize);
                }
                // A body that slips between the cells counts as one of them.
                if self.ends[0] == self.ends[1] && self.rows > rows {
                    self.ends = [vec![self.stride], vec![0]];
                }
                self.scan(columns.min(self.stride), rows.min(self.rows), pulls, map, minima);
                self.corner + offset
            },
        )
    }

    /// Runs over the rows as one line, so that narrow windows fill the vectors too.
    #[inline(always)]
    fn scan(&mut self, columns: usize, rows: usize, pulls: bool, map: usize, minima: &mut Minima) {
        let stride = self.stride;
        self.blank.clear();
        self.blank.extend((0..columns as u16).map(|column| column / 2 * u16::from(pulls)));
        self.blank.resize(stride, u16::MAX);
        while self.blank.len() < rows * stride {
            self.blank.extend_from_within(..self.blank.len().min(rows * stride - self.blank.len()));
        }
        self.blank.resize((rows * stride).next_multiple_of(RUN), u16::MAX);
        for (run, blank) in self.blank.as_chunks::<RUN>().0.iter().enumerate() {
            let sums = &self.sums[run * RUN..];
            let mut costs = [BIAS; RUN];
            for (&top, &bottom) in self.ends[0].iter().zip(&self.ends[1]) {
                let tops = &sums[top..top + RUN];
                let bottoms = &sums[bottom..bottom + RUN];
                for lane in 0..RUN {
                    costs[lane] = costs[lane].wrapping_add(tops[lane]).wrapping_sub(bottoms[lane]);
                }
            }
            for lane in 0..RUN {
                costs[lane] = costs[lane].saturating_add(blank[lane]);
            }
            if costs.iter().fold(false, |any, &cost| any | (cost < minima.to_beat())) {
                for (rank, vector) in costs.as_chunks::<CELLS>().0.iter().enumerate() {
                    let first = run * RUN + rank * CELLS;
                    minima.see(vector, map, |lane| [(first + lane) % stride, (first + lane) / stride]);
                }
            }
        }
    }
}
