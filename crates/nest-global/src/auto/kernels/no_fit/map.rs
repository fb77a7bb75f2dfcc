//! The cost of every position of one orientation, as the weighted sum of its neighbours' tables.

use crate::auto::kernels::minima::{CELLS, Minima};

/// Cells that one comparison can rule out.
const RUN: usize = 4 * CELLS;

/// The cost of one pair on a lattice of relative positions.
pub(super) struct Table {
    /// The lattice index of its first cell.
    first: [i32; 2],
    columns: usize,
    rows: usize,
    /// Column by column, with room at the end for a vector to hang over.
    cells: Vec<u8>,
}

impl Table {
    /// Samples `cost` at the lattice indices from `first` to `last`.
    pub(super) fn new(first: [i32; 2], last: [i32; 2], cost: impl Fn(i32, i32) -> u8) -> Self {
        let columns = (last[0] - first[0] + 1).max(0) as usize;
        let rows = (last[1] - first[1] + 1).max(0) as usize;
        let mut cells = vec![0; columns * rows + CELLS];
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))) {
            cells[column * rows + row] = cost(first[0] + column as i32, first[1] + row as i32);
        }
        Self { first, columns, rows, cells }
    }
}

/// One neighbour's share of a map.
#[derive(Clone, Copy)]
pub(super) struct Layer<'a> {
    pub table: &'a Table,
    /// Where the neighbour lies on the lattice.
    pub cell: [i32; 2],
    /// A negative one takes a layer out again.
    pub weight: i16,
}

/// Sums wrap round, so that a layer can be taken out. One that stays wrapped only proposes a bad place.
#[derive(Default)]
pub(super) struct Map {
    /// The lattice index of its first cell.
    pub first: [i32; 2],
    columns: usize,
    rows: usize,
    /// At least a vector, since a load that overlaps the last store would have to wait for it.
    stride: usize,
    /// Column by column.
    cells: Vec<u16>,
}

impl Map {
    /// Empties it, to cover the lattice indices from `first` to `last`. Costs rise to the right if it `pulls`.
    #[inline(always)]
    pub(super) fn reset(&mut self, first: [i32; 2], last: [i32; 2], pulls: bool) {
        self.first = first;
        self.columns = (last[0] - first[0] + 1).max(1) as usize;
        self.rows = (last[1] - first[1] + 1).max(1) as usize;
        self.stride = self.rows.max(CELLS);
        self.cells.clear();
        self.cells.resize(self.columns * self.stride, 0);
        if pulls || self.rows < self.stride {
            for (column, cells) in self.cells.chunks_exact_mut(self.stride).enumerate() {
                cells[..self.rows].fill(column as u16 * u16::from(pulls));
                cells[self.rows..].fill(u16::MAX);
            }
        }
        self.cells.resize((self.cells.len() + CELLS).next_multiple_of(RUN), u16::MAX);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, layer: Layer<'_>) {
        let table = layer.table;
        let [left, bottom] = self.corner_of(layer);
        let from = left.max(0);
        let columns = (left + table.columns as i32).min(self.columns as i32) - from;
        let top = (bottom + table.rows as i32).min(self.rows as i32);
        let mut row = bottom.max(0);
        while row < top {
            // Lanes that hang over into the next column get no weight.
            let weights = first_lanes((top - row) as usize, layer.weight as u16);
            let mut source = ((from - left) * table.rows as i32 + row - bottom) as u32;
            let mut target = (from * self.stride as i32 + row) as u32;
            for _ in 0..columns {
                let mut costs = [0; CELLS];
                costs.copy_from_slice(&table.cells[source as usize..source as usize + CELLS]);
                let sums = &mut self.cells[target as usize..target as usize + CELLS];
                for lane in 0..CELLS {
                    sums[lane] = sums[lane].wrapping_add(u16::from(costs[lane]).wrapping_mul(weights[lane]));
                }
                source += table.rows as u32;
                target += self.stride as u32;
            }
            row += CELLS as i32;
        }
    }

    /// Shows every cell to `minima` as part of the map with this `number`.
    #[inline(always)]
    pub(super) fn show(&self, number: usize, minima: &mut Minima) {
        for (rank, run) in self.cells.as_chunks::<RUN>().0.iter().enumerate() {
            if !minima.has_hope(run) {
                continue;
            }
            for (vector, costs) in run.as_chunks().0.iter().enumerate() {
                minima.see(costs, number, |lane| {
                    let cell = (rank * RUN + vector * CELLS + lane) as u32;
                    [(cell / self.stride as u32) as usize, (cell % self.stride as u32) as usize]
                });
            }
        }
    }

    #[cfg(feature = "inner-loops")]
    pub(super) fn last(&self) -> [i32; 2] {
        [self.first[0] + self.columns as i32 - 1, self.first[1] + self.rows as i32 - 1]
    }

    /// The sums of `layers` alone, column by column, a cell at a time and without vectors.
    #[cfg(any(test, feature = "inner-loops"))]
    pub(super) fn scalar_sums(&self, layers: &[Layer<'_>]) -> Vec<u16> {
        let mut sums = vec![0_u16; self.rows * self.columns];
        for &layer in layers {
            let table = layer.table;
            let [left, bottom] = self.corner_of(layer);
            for row in bottom.max(0)..(bottom + table.rows as i32).min(self.rows as i32) {
                for column in left.max(0)..(left + table.columns as i32).min(self.columns as i32) {
                    let cost = table.cells[(column - left) as usize * table.rows + (row - bottom) as usize];
                    let sum = &mut sums[column as usize * self.rows + row as usize];
                    *sum = sum.wrapping_add(u16::from(cost).wrapping_mul(layer.weight as u16));
                }
            }
        }
        sums
    }

    /// The map's column and row at the first cell of the layer's table.
    #[inline(always)]
    fn corner_of(&self, layer: Layer<'_>) -> [i32; 2] {
        [0, 1].map(|axis| layer.table.first[axis] + layer.cell[axis] - self.first[axis])
    }
}

/// `value` in the first `count` lanes, and zero in the others.
#[inline(always)]
fn first_lanes(count: usize, value: u16) -> [u16; CELLS] {
    /// Read at an offset, this has its ones up to any lane.
    static FALL: [[u16; CELLS]; 2] = [[u16::MAX; CELLS], [0; CELLS]];
    let mask = &FALL.as_flattened()[CELLS - count.min(CELLS)..][..CELLS];
    let mut lanes = [0; CELLS];
    for lane in 0..CELLS {
        lanes[lane] = mask[lane] & value;
    }
    lanes
}

#[cfg(test)]
mod tests {
    use pulp::Arch;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;
    use crate::search::simd::vectorised;

    #[test]
    fn a_map_equals_the_sum_cell_by_cell_of_the_layers_that_were_not_taken_out() {
        let mut random = Random::seed_from_u64(1);
        for arch in [Arch::new(), Arch::Scalar].repeat(30) {
            let last = [random.random_range(-5..9), random.random_range(-7..20)];
            let table = Table::new([-4, -6], last, |x, y| (100 + 7 * x + 3 * y) as u8);
            let last = [random.random_range(3..30), random.random_range(-2..50)];
            let mut layer = |_| {
                let cell = [random.random_range(-12..40), random.random_range(-12..60)];
                Layer { table: &table, cell, weight: random.random_range(0..256) }
            };
            let layers: Vec<Layer<'_>> = (0..20).map(&mut layer).collect();
            let (mut map, mut minima) = (Map::default(), Minima::default());
            minima.reset(1);
            vectorised(
                arch,
                #[inline(always)]
                || {
                    map.reset([3, -2], last, false);
                    for &layer in &layers {
                        map.add(layer);
                    }
                    for &layer in &layers[..5] {
                        map.add(Layer { weight: -layer.weight, ..layer });
                    }
                    map.show(0, &mut minima);
                },
            );
            let sums = map.scalar_sums(&layers[5..]);
            for (column, row) in (0..map.columns).flat_map(|column| (0..map.rows).map(move |row| (column, row))) {
                assert_eq!(map.cells[column * map.stride + row], sums[column * map.rows + row]);
            }
            let least = minima.found()[0];
            assert_eq!(least.cost, sums[least.cell[0] * map.rows + least.cell[1]]);
            assert_eq!(Some(least.cost), sums.into_iter().min());
        }
    }
}
