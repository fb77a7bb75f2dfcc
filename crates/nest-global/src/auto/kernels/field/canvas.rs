//! The weighted bodies of one room at one pitch. It is kept from move to move, since few of them move far or change their weight.

use nest_geom::{Point, Rect};

use super::scan_lines::{Crossing, cross};
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, GeometryId};
use crate::auto::kernels::kernel::Mover;
use crate::auto::kernels::minima::{CELLS, weight_in_steps};
use crate::search::simd::{round, round_wrapping};

/// A crossing is placed within its cell in this many steps.
const STEPS_IN_A_CELL: u16 = 4;
/// Weights count in this many steps for each whole one.
const WEIGHT_STEPS: f32 = 8.0;
/// What covering one cell of a body of weight 1 costs.
pub(super) const CELL_COST: f64 = STEPS_IN_A_CELL as f64 * WEIGHT_STEPS as f64;

/// The columns in a wide sum.
pub(super) const WIDE: usize = 3;

/// Where material begins or ends in a column: what that adds to one cell of the ramps and to the one above, at a weight of one step.
#[derive(Clone, Copy)]
struct Mark {
    cell: u32,
    rises: [u16; 2],
}

/// A body as it was painted.
#[derive(Default)]
struct Stamp {
    /// `None` before its first marks.
    geometry: Option<GeometryId>,
    at: Point,
    direction: Point,
    weight: u16,
    marks: Vec<Mark>,
}

impl Stamp {
    #[inline(always)]
    fn shows(&self, body: &Body, slack: f64) -> bool {
        let shift = body.at - self.at;
        let turn = body.direction - self.direction;
        let size = body.extent.size();
        let squared_error = shift.dot(shift) + 0.25 * turn.dot(turn) * size.dot(size);
        (self.geometry == Some(body.geometry)) & (squared_error <= slack * slack)
    }

    #[inline(always)]
    fn reweigh(&mut self, weight: u16, ramps: &mut [u16], stride: usize) {
        let gain = weight.wrapping_sub(std::mem::replace(&mut self.weight, weight));
        if gain == 0 {
            return;
        }
        for mark in &self.marks {
            for (cell, rise) in [mark.cell as usize, mark.cell as usize + stride].into_iter().zip(mark.rises) {
                ramps[cell] = ramps[cell].wrapping_add(rise.wrapping_mul(gain));
            }
        }
    }
}

/// Only differences of its sums count, so they may wrap round. Whole numbers let a body be taken out without a trace.
pub(super) struct Canvas {
    pub pitch: f64,
    area: Rect,
    /// The first cell's corner.
    corner: Point,
    columns: usize,
    rows: usize,
    /// Row by row, the second differences of the weighted area of each column below that row.
    ramps: Vec<u16>,
    /// One for each body.
    stamps: Vec<Stamp>,
}

/// The weighted area below each cell of a window, row by row.
#[derive(Default)]
pub(super) struct Sums {
    /// The first cell's corner.
    pub corner: Point,
    pub columns: usize,
    pub rows: usize,
    pub cells: Vec<u16>,
    /// From this offset on, `cells` has the same for each column together with those that follow it, [`WIDE`] in all.
    pub wide: usize,
    /// The first and the second sum of each column, up to the row at hand.
    running: Vec<[[u16; CELLS]; 2]>,
}

impl Sums {
    /// Makes the wide sums from those of single columns.
    #[inline(always)]
    fn widen(&mut self) {
        let vectors = (self.rows * self.columns).div_ceil(CELLS);
        let (narrow, wide) = self.cells.split_at_mut(self.wide);
        for (rank, target) in wide.as_chunks_mut::<CELLS>().0[..vectors].iter_mut().enumerate() {
            let source = &narrow[rank * CELLS..][..CELLS + WIDE];
            let mut sum = [0_u16; CELLS];
            for column in 0..WIDE {
                for lane in 0..CELLS {
                    sum[lane] = sum[lane].wrapping_add(source[column + lane]);
                }
            }
            *target = sum;
        }
    }
}

impl Canvas {
    pub fn new(pitch: f64) -> Self {
        let area = Rect::new(Point::ZERO, Point::ZERO);
        Self { pitch, area, corner: Point::ZERO, columns: 0, rows: 0, ramps: Vec::new(), stamps: Vec::new() }
    }

    /// Makes it show the mover's neighbours in `area`.
    #[inline(always)]
    pub fn paint(&mut self, catalog: &Catalog<'_>, mover: Mover<'_>, area: &Rect, crossings: &mut Vec<Crossing>) {
        if self.area != *area || self.ramps.is_empty() {
            self.clear(area);
        }
        let bodies = &mover.packing.bodies;
        let moving = &mover.packing[mover.index];
        let cells = catalog.geometries[moving.geometry].area / (self.pitch * self.pitch);
        let affordable = tuning::DEAREST_COVER.get() / (CELL_COST * cells);
        let heaviest = tuning::HEAVIEST.get().min(affordable as f32).max(1.0 / WEIGHT_STEPS);
        let slack = tuning::REPAINTING_SLACK.get() * self.pitch;
        self.stamps.resize_with(self.stamps.len().max(bodies.len()), Stamp::default);
        for stamp in &mut self.stamps[bodies.len()..] {
            stamp.reweigh(0, &mut self.ramps, self.columns);
        }
        for (index, (body, stamp)) in bodies.iter().zip(&mut self.stamps).enumerate() {
            if !mover.is_near(catalog, BodyId(index), area) {
                stamp.reweigh(0, &mut self.ramps, self.columns);
                continue;
            }
            if !stamp.shows(body, slack) {
                stamp.reweigh(0, &mut self.ramps, self.columns);
                let outline = &catalog.geometries[body.geometry].outline;
                cross(outline, body.direction, body.at - self.corner, self.pitch, crossings);
                stamp.geometry = Some(body.geometry);
                stamp.at = body.at;
                stamp.direction = body.direction;
                stamp.marks.clear();
                for crossing in crossings.iter() {
                    stamp.marks.extend(mark(crossing, self.columns, self.rows));
                }
            }
            let weight = weight_in_steps(mover.weight(BodyId(index)), heaviest, WEIGHT_STEPS);
            stamp.reweigh(weight, &mut self.ramps, self.columns);
        }
    }

    /// Sums the columns of `window`, which lies in the painted area. A row and `spare` cells may be read past their end.
    #[inline(always)]
    pub fn sum(&self, window: &Rect, spare: usize, sums: &mut Sums) {
        let low = (window.min - self.corner) / self.pitch;
        let first_column = (round(low.x).max(0) as usize).min(self.columns - 1);
        let first_row = (round(low.y).max(0) as usize).min(self.rows - 1);
        sums.corner = self.corner + Point::new(first_column as f64, first_row as f64) * self.pitch;
        let [columns, rows] = cell_counts(window.max - sums.corner, self.pitch);
        sums.columns = columns.min(self.columns - first_column);
        sums.rows = rows.min(self.rows - first_row);
        sums.wide = ((sums.rows + 1) * sums.columns + CELLS + spare).next_multiple_of(CELLS);
        sums.cells.resize(sums.cells.len().max(2 * sums.wide), 0);
        sums.running.clear();
        sums.running.resize(sums.columns.div_ceil(CELLS), [[0; CELLS]; 2]);
        let width = sums.running.len() * CELLS;
        for row in 0..first_row + sums.rows {
            let ramps = self.ramps[row * self.columns + first_column..][..width].as_chunks::<CELLS>().0;
            // What hangs over, and the rows below the window, are overwritten by the next row.
            let target = sums.cells[row.saturating_sub(first_row) * sums.columns..][..width].as_chunks_mut::<CELLS>().0;
            for ((&ramps, target), running) in ramps.iter().zip(target).zip(&mut sums.running) {
                let [mut slopes, mut areas] = *running;
                for lane in 0..CELLS {
                    slopes[lane] = slopes[lane].wrapping_add(ramps[lane]);
                    areas[lane] = areas[lane].wrapping_add(slopes[lane]);
                }
                *running = [slopes, areas];
                *target = areas;
            }
        }
        sums.widen();
    }

    fn clear(&mut self, area: &Rect) {
        self.area = *area;
        self.corner = area.min;
        [self.columns, self.rows] = cell_counts(area.size(), self.pitch);
        self.ramps.clear();
        self.ramps.resize((self.rows + 1) * self.columns + CELLS, 0);
        for stamp in &mut self.stamps {
            stamp.geometry = None;
            stamp.weight = 0;
        }
    }
}

/// The columns and rows for a box of `size`, and for bodies that jitter and rounding take past it.
#[inline(always)]
fn cell_counts(size: Point, pitch: f64) -> [usize; 2] {
    [(size.x / pitch) as usize + 3, (size.y / pitch) as usize + 4]
}

/// The second differences of a ramp that starts at `crossing`, or at the bottom. `None` if it is beside or above the canvas.
#[inline(always)]
fn mark(crossing: &Crossing, columns: usize, rows: usize) -> Option<Mark> {
    let is_within = ((crossing.column as usize) < columns) & (crossing.row < rows as i32 - 1);
    let late = if crossing.row >= 0 { round_wrapping(crossing.late * f32::from(STEPS_IN_A_CELL)) } else { 0 };
    let sign = if crossing.begins { 1 } else { u16::MAX };
    let rises = [STEPS_IN_A_CELL - late, late].map(|rise| rise.wrapping_mul(sign));
    is_within.then(|| Mark { cell: (crossing.row.max(0) as u32 + 1) * columns as u32 + crossing.column as u32, rises })
}
