//! The paper's Algorithm 2: the translation with the least overlap, penalties included.
//!
//! Sorting the breakpoints would take most of the time, so they are only dealt into equal cells. Running sums give
//! the exact cost at each border between cells and a lower bound inside each cell. Just the few cells whose bound
//! beats every border are sorted and swept.

use std::array::from_fn;

use super::line::{Line, SIGNS, Span};
use super::tuning::{BANDS_PER_CELL, PARALLEL_SHARE};
use crate::search::simd::{greater, lesser, round, take_lowest};

/// The coefficients of t², t and 1 of an area, and then a penalty.
type Terms = [f64; 4];

#[inline(always)]
fn area(terms: &Terms, shift: f64) -> f64 {
    (terms[0] * shift + terms[1]) * shift + terms[2]
}

#[inline(always)]
fn add(terms: &mut Terms, other: Terms) {
    *terms = from_fn(|index| terms[index] + other[index]);
}

/// The terms of `curvature × (t − at)²`.
#[inline(always)]
fn parabola(at: f64, curvature: f64) -> Terms {
    [curvature, -2.0 * curvature * at, curvature * at * at, 0.0]
}

/// The cost as one convex function less another. Penalties are gained where contacts start and lost where they end.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
struct Cell([Terms; 2]);

const GAINED: usize = 0;
const LOST: usize = 1;

impl Cell {
    #[inline(always)]
    fn net(&self) -> Terms {
        from_fn(|index| self.0[GAINED][index] - self.0[LOST][index])
    }
}

/// Where the cost changes its formula.
#[derive(Debug, Clone, Copy)]
struct Breakpoint {
    at: f64,
    cell: u32,
    curvature: f64,
    penalty: f64,
}

/// The eight breakpoints of a band: where its edge pairs meet, and then where they part.
#[derive(Debug, Clone, Copy)]
struct Dealt {
    at: [f64; 8],
    cells: [u32; 8],
    curvatures: [f64; 4],
}

/// Cells 1 to `count` span the range. Cell 0 takes all that is before it, and one more all that is after.
#[derive(Debug, Clone, Copy)]
struct Grid {
    range: Span,
    count: usize,
    pitch: f64,
}

impl Grid {
    #[inline(always)]
    fn cell(&self, at: f64) -> u32 {
        let place = (at - self.range.start) * (1.0 / self.pitch) + 0.5;
        round(lesser(greater(place, 0.0), (self.count + 1) as f64)) as u32
    }

    #[inline(always)]
    fn end_of(&self, cell: usize) -> f64 {
        self.range.start + self.pitch * cell as u32 as f64
    }
}

/// A translation and its cost.
#[derive(Debug, Clone, Copy)]
pub(super) struct Minimum {
    pub shift: f64,
    pub cost: f64,
}

/// The sweep's buffers.
#[derive(Debug, Default)]
pub(super) struct Sweep {
    /// The size of a typical part.
    unit: f64,
    cells: Vec<Cell>,
    dealt: Vec<Dealt>,
    floors: Vec<f64>,
    is_open: Vec<bool>,
    breakpoints: Vec<Breakpoint>,
}

impl Sweep {
    pub fn new(unit: f64) -> Self {
        Self { unit, ..Self::default() }
    }

    /// The cheapest translation in `range`, ends included, if it costs less than `ceiling`.
    #[inline(always)]
    pub fn minimum(&mut self, line: &Line, range: Span, ceiling: f64) -> Option<Minimum> {
        let count = 4 + (line.bands.len() as f64 / BANDS_PER_CELL) as usize;
        let pitch = greater(range.end - range.start, 1e-12 * self.unit) / count as f64;
        let grid = Grid { range, count, pitch };
        self.deal(line, grid);
        // The slack keeps the cell of the best border open in spite of rounding.
        let bar = lesser(ceiling, self.bound(grid) + PARALLEL_SHARE * self.unit * self.unit);
        self.is_open.clear();
        self.is_open.extend(self.floors.iter().map(|&floor| floor < bar));
        if !self.is_open.contains(&true) {
            return None;
        }
        self.collect(line, grid);
        let best = self.scan(grid);
        (best.cost < ceiling).then_some(best)
    }

    /// Adds each breakpoint's terms to its cell.
    #[inline(always)]
    fn deal(&mut self, line: &Line, grid: Grid) {
        self.cells.clear();
        self.cells.resize(grid.count + 2, Cell::default());
        let narrowest = PARALLEL_SHARE * self.unit;
        self.dealt.clear();
        for band in &line.bands {
            // Parallel edges would have an infinite curvature.
            let widths: [f64; 4] = from_fn(|pair| greater(band.last[pair] - band.first[pair], narrowest));
            let firsts: [f64; 4] = from_fn(|pair| 0.5 * (band.first[pair] + band.last[pair] - widths[pair]));
            let at: [f64; 8] =
                from_fn(|index| if index < 4 { firsts[index] } else { firsts[index - 4] + widths[index - 4] });
            let curvatures = from_fn(|pair| 0.5 * band.height / widths[pair]);
            self.dealt.push(Dealt { at, cells: from_fn(|index| grid.cell(at[index])), curvatures });
        }
        let cells = self.cells.as_mut_slice();
        for dealt in &self.dealt {
            for (pair, side) in [GAINED, LOST, LOST, GAINED].into_iter().enumerate() {
                let curvature = dealt.curvatures[pair];
                add(&mut cells[dealt.cells[pair] as usize].0[side], parabola(dealt.at[pair], curvature));
                add(&mut cells[dealt.cells[pair + 4] as usize].0[side], parabola(dealt.at[pair + 4], -curvature));
            }
        }
        for contact in &line.contacts {
            cells[grid.cell(contact.span.start) as usize].0[GAINED][3] += contact.penalty;
            cells[grid.cell(contact.span.end) as usize].0[LOST][3] += contact.penalty;
        }
    }

    /// Turns the cells into running sums, finds a floor of the cost in each, and returns the least cost at a border.
    #[inline(always)]
    fn bound(&mut self, grid: Grid) -> f64 {
        self.floors.clear();
        self.floors.resize(grid.count + 2, f64::INFINITY);
        let mut sums = Cell::default();
        let mut least = f64::INFINITY;
        let mut area_before = f64::INFINITY;
        let mut slope_before = 0.0;
        for (index, (cell, floor)) in self.cells[..=grid.count].iter_mut().zip(&mut self.floors).enumerate() {
            let gained_before = sums.0[GAINED][3];
            add(&mut sums.0[GAINED], cell.0[GAINED]);
            add(&mut sums.0[LOST], cell.0[LOST]);
            *cell = sums;
            let border = grid.end_of(index);
            let net = sums.net();
            let area = area(&net, border);
            let slope = 2.0 * sums.0[GAINED][0] * border + sums.0[GAINED][1];
            // A convex function sags below its chord by at most a quarter of the width times its gain in slope.
            let sag = 0.25 * grid.pitch * (slope - slope_before);
            *floor = greater(lesser(area, area_before) - sag, 0.0) + gained_before - sums.0[LOST][3];
            least = lesser(least, area + net[3]);
            area_before = area;
            slope_before = slope;
        }
        self.floors[0] = f64::INFINITY;
        least
    }

    /// Sorts the breakpoints of the open cells.
    #[inline(always)]
    fn collect(&mut self, line: &Line, grid: Grid) {
        self.breakpoints.clear();
        let is_open = self.is_open.as_slice();
        for dealt in &self.dealt {
            let mut wanted =
                (0..8).fold(0_u32, |bits, index| bits | u32::from(is_open[dealt.cells[index] as usize]) << index);
            while wanted != 0 {
                let index = take_lowest(&mut wanted) % 8;
                let curvature = dealt.curvatures[index % 4] * SIGNS[index % 4] * SIGNS[index / 4];
                self.breakpoints.push(Breakpoint {
                    at: dealt.at[index],
                    cell: dealt.cells[index],
                    curvature,
                    penalty: 0.0,
                });
            }
        }
        for contact in &line.contacts {
            for (at, penalty) in [(contact.span.start, contact.penalty), (contact.span.end, -contact.penalty)] {
                let cell = grid.cell(at);
                if is_open[cell as usize] {
                    self.breakpoints.push(Breakpoint { at, cell, curvature: 0.0, penalty });
                }
            }
        }
        self.breakpoints.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));
    }

    /// Tries each breakpoint and each lowest point of a parabola in the open cells, and the ends of the range.
    #[inline(always)]
    fn scan(&self, grid: Grid) -> Minimum {
        let mut best = Minimum { shift: 0.0, cost: f64::INFINITY };
        let mut consider = |terms: &Terms, shift: f64, relief: f64| {
            let cost = area(terms, shift) + terms[3] + relief;
            if cost < best.cost {
                best = Minimum { shift, cost };
            }
        };
        let mut breakpoints = self.breakpoints.iter().peekable();
        for cell in (1..=grid.count).filter(|&cell| self.is_open[cell]) {
            let mut terms = self.cells[cell - 1].net();
            let mut from = grid.end_of(cell - 1);
            if cell == 1 {
                consider(&terms, from, 0.0);
            }
            loop {
                let next = breakpoints.next_if(|breakpoint| breakpoint.cell as usize == cell);
                let to = next.map_or(grid.end_of(cell), |breakpoint| breakpoint.at);
                if (2.0 * terms[0] * from + terms[1] <= 0.0) & (2.0 * terms[0] * to + terms[1] > 0.0) & (from < to) {
                    consider(&terms, (-0.5 * terms[1] / terms[0]).clamp(from, to), 0.0);
                }
                let Some(breakpoint) = next else { break };
                // Contacts are open intervals, so neither end is charged.
                consider(&terms, to, lesser(breakpoint.penalty, 0.0));
                add(&mut terms, parabola(to, breakpoint.curvature));
                terms[3] += breakpoint.penalty;
                from = to;
            }
            if cell == grid.count {
                consider(&terms, grid.range.end, 0.0);
            }
        }
        best
    }
}
