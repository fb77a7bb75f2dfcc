//! The cost of every position of one orientation, as the weighted sum of its neighbours' tables.

use nest_geom::Point;
use pulp::Arch;

use super::tuning;
use crate::auto::kernels::minima::{CELLS, Costs, Minima};
use crate::search::simd::{round, vectorised};

/// The cells of a column that are added at once. Most tables then take one pass over their columns.
const TALL: usize = 2 * CELLS;

/// The cost of one pair on a lattice of relative positions.
pub(super) struct Table {
    /// The lattice index of its first cell.
    first: [i32; 2],
    columns: usize,
    rows: usize,
    /// Column by column, with room at both ends for a vector to hang over.
    cells: Vec<u8>,
}

impl Table {
    /// Samples `cost` at the lattice indices from `first` to `last`.
    pub(super) fn new(first: [i32; 2], last: [i32; 2], cost: impl Fn(i32, i32) -> u8) -> Self {
        let columns = (last[0] - first[0] + 1).max(0) as usize;
        let rows = (last[1] - first[1] + 1).max(0) as usize;
        let mut cells = vec![0; columns * rows + CELLS + TALL];
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))) {
            cells[CELLS + column * rows + row] = cost(first[0] + column as i32, first[1] + row as i32);
        }
        Self { first, columns, rows, cells }
    }
}

#[inline(always)]
pub(super) fn weight_in_map(weight: f32) -> u8 {
    (weight * (256.0 / tuning::HEAVIEST.get())) as u8
}

/// One neighbour's share of a map.
#[derive(Clone, Copy)]
pub(super) struct Layer<'a> {
    table: &'a Table,
    /// The map's column and row at the table's first cell.
    corner: [i32; 2],
    weight: u8,
}

impl<'a> Layer<'a> {
    /// The table of a neighbour that lies `at` this many cells from the map's first.
    #[inline(always)]
    pub(super) fn new(table: &'a Table, at: Point, weight: u8) -> Self {
        Self { table, corner: [table.first[0] + round(at.x), table.first[1] + round(at.y)], weight }
    }
}

/// Column by column, in whole vectors, so that every store is aligned with the last.
pub(super) struct Map {
    pub arch: Arch,
    columns: usize,
    rows: usize,
    /// The vectors of a column, with a spare one for a pass to hang over.
    stride: usize,
    pulls: bool,
    cells: Vec<Costs>,
}

impl Map {
    pub fn new(arch: Arch) -> Self {
        Self { arch, columns: 0, rows: 0, stride: 1, pulls: false, cells: Vec::new() }
    }

    /// Sets the size, and whether costs rise to the right.
    pub(super) fn reset(&mut self, columns: usize, rows: usize, pulls: bool) {
        self.columns = columns;
        self.rows = rows;
        self.stride = rows.div_ceil(CELLS) + 1;
        self.pulls = pulls;
    }

    /// Sums the layers, and shows every cell to `minima` as part of the map with this `number`.
    pub(super) fn score(&mut self, layers: &[Layer<'_>], number: usize, minima: &mut Minima) {
        vectorised(
            self.arch,
            #[inline(always)]
            || {
                self.clear();
                for layer in layers {
                    self.add(layer);
                }
                for band in 0..self.stride - 1 {
                    for (column, cells) in self.cells.chunks_exact(self.stride).enumerate() {
                        minima.see(&cells[band], number, |lane| [column, band * CELLS + lane]);
                    }
                }
            },
        );
    }

    /// The sums row by row, a cell at a time and without vectors.
    #[cfg(any(test, feature = "inner-loops"))]
    pub(super) fn scalar_sums(&self, layers: &[Layer<'_>]) -> Vec<u16> {
        let mut sums = vec![0_u16; self.rows * self.columns];
        for &Layer { table, corner: [left, bottom], weight } in layers {
            for row in bottom.max(0)..(bottom + table.rows as i32).min(self.rows as i32) {
                for column in left.max(0)..(left + table.columns as i32).min(self.columns as i32) {
                    let cost = table.cells[CELLS + (column - left) as usize * table.rows + (row - bottom) as usize];
                    let sum = &mut sums[row as usize * self.columns + column as usize];
                    *sum = sum.saturating_add(u16::from(cost) * u16::from(weight));
                }
            }
        }
        sums
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.cells.resize(self.stride * self.columns, [0; CELLS]);
        let pull = u16::from(self.pulls);
        for band in 0..self.stride - 1 {
            let mut blank = [0; CELLS];
            blank.copy_from_slice(&lanes_between((self.rows - band * CELLS) as i32, TALL as i32, u16::MAX)[..CELLS]);
            for column in self.cells.chunks_exact_mut(self.stride) {
                column[band] = blank;
                for cost in blank.iter_mut() {
                    *cost = cost.saturating_add(pull);
                }
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, &Layer { table, corner: [left, bottom], weight }: &Layer<'_>) {
        let from = left.max(0) as usize;
        let to = (left + table.columns as i32).clamp(0, self.columns as i32) as usize;
        let top = (bottom + table.rows as i32).clamp(0, self.rows as i32) as usize;
        if (from >= to) | (bottom.max(0) >= top as i32) {
            return;
        }
        let mut band = bottom.max(0) as usize / CELLS;
        while band * CELLS < top {
            let low = bottom - (band * CELLS) as i32;
            // Lanes that hang over into the table's next column get no weight.
            let weights = lanes_between(low, low + table.rows as i32, weight.into());
            let mut start = ((from as i32 - left) * table.rows as i32 + CELLS as i32 - low) as u32;
            let mut first = (from * self.stride + band) as u32;
            for _ in from..to {
                let mut costs = [0; TALL];
                costs.copy_from_slice(&table.cells[start as usize..start as usize + TALL]);
                let sums = self.cells[first as usize..first as usize + TALL / CELLS].as_flattened_mut();
                for lane in 0..TALL {
                    sums[lane] = sums[lane].saturating_add(u16::from(costs[lane]).wrapping_mul(weights[lane]));
                }
                start += table.rows as u32;
                first += self.stride as u32;
            }
            band += TALL / CELLS;
        }
    }
}

/// `value` in the lanes from `low` up to `high`, and zero in the others.
#[inline(always)]
fn lanes_between(low: i32, high: i32, value: u16) -> [u16; TALL] {
    /// Read at an offset, this has its ones from any lane on, or up to any lane.
    static RISE_AND_FALL: [[u16; TALL]; 3] = [[0; TALL], [u16::MAX; TALL], [0; TALL]];
    let from = |start: i32| &RISE_AND_FALL.as_flattened()[start as usize..][..TALL];
    let all = TALL as i32;
    let rising = from(all - low.clamp(0, all));
    let falling = from(2 * all - high.clamp(0, all));
    let mut lanes = [0; TALL];
    for lane in 0..TALL {
        lanes[lane] = rising[lane] & falling[lane] & value;
    }
    lanes
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn vector_and_baseline_maps_equal_the_sum_cell_by_cell() {
        let mut random = Random::seed_from_u64(1);
        for arch in [Arch::new(), Arch::Scalar].repeat(30) {
            let last = [random.random_range(-5..9), random.random_range(-7..20)];
            let table = Table::new([-4, -6], last, |x, y| (100 + 7 * x + 3 * y) as u8);
            let (columns, rows) = (random.random_range(1..30), random.random_range(1..50));
            let mut layer = |_| {
                let at = Point::new(random.random_range(-12.0..40.0), random.random_range(-12.0..60.0));
                Layer::new(&table, at, random.random())
            };
            let layers: Vec<Layer<'_>> = (0..20).map(&mut layer).collect();
            let (mut map, mut minima) = (Map::new(arch), Minima::default());
            map.reset(columns, rows, false);
            minima.reset(1);
            map.score(&layers, 0, &mut minima);
            let sums = map.scalar_sums(&layers);
            for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))) {
                assert_eq!(map.cells[column * map.stride + row / CELLS][row % CELLS], sums[row * columns + column]);
            }
            assert_eq!(minima.found().first().map(|minimum| minimum.cost), sums.into_iter().min());
        }
    }
}
