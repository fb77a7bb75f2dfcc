use super::vector::{add_four_scaled, add_scaled, dot};

/// The upper triangular U with UᵀU = B, for a matrix B that gains and loses a row and column at a time.
#[derive(Default)]
pub(super) struct Cholesky {
    size: usize,
    stride: usize,
    values: Vec<f64>,
    /// No pivot's square falls below this, so that dependent rows do no harm.
    floor: f64,
}

impl Cholesky {
    /// Makes room for a new B, to be given by [`Self::upper_row`] and then factorised.
    pub fn start(&mut self, size: usize, floor: f64) {
        self.size = 0;
        self.reserve(size);
        self.size = size;
        self.floor = floor;
    }

    fn reserve(&mut self, size: usize) {
        if size > self.stride {
            // An odd stride keeps a column's entries out of each other's cache sets.
            let stride = (size + size / 2 + 8) | 1;
            let mut values = vec![0.0; stride * stride];
            for row in 0..self.size {
                values[row * stride..][..self.size].copy_from_slice(&self.values[row * self.stride..][..self.size]);
            }
            self.values = values;
            self.stride = stride;
        }
    }

    /// A row from its diagonal on.
    #[inline(always)]
    pub fn upper_row(&mut self, row: usize) -> &mut [f64] {
        &mut self.values[row * self.stride..][row..self.size]
    }

    #[inline(always)]
    pub fn factorise(&mut self) {
        let size = self.size;
        let stride = self.stride;
        for index in 0..size {
            let (done, rest) = self.values.split_at_mut(index * stride);
            let row = &mut rest[index..size];
            let above = |at: usize| &done[at * stride..][index..size];
            for at in (0..index / 4).map(|four| 4 * four) {
                let rows = [above(at), above(at + 1), above(at + 2), above(at + 3)];
                add_four_scaled(row, [-rows[0][0], -rows[1][0], -rows[2][0], -rows[3][0]], rows);
            }
            for at in index / 4 * 4..index {
                add_scaled(row, -above(at)[0], above(at));
            }
            let pivot = row[0].max(self.floor).sqrt();
            let inverse = 1.0 / pivot;
            for value in row.iter_mut() {
                *value *= inverse;
            }
            row[0] = pivot;
        }
    }

    /// Adds a last row and column to B. `column` leaves out the diagonal, and is overwritten.
    #[inline(always)]
    pub fn push(&mut self, column: &mut [f64], diagonal: f64) {
        self.reserve(self.size + 1);
        self.solve_transposed(column);
        for (row, &value) in column.iter().enumerate() {
            self.values[row * self.stride + self.size] = value;
        }
        self.values[self.size * (self.stride + 1)] = (diagonal - dot(column, column)).max(self.floor).sqrt();
        self.size += 1;
    }

    /// Takes a row and column out of B, and makes U triangular again by plane rotations.
    #[inline(always)]
    pub fn remove(&mut self, index: usize) {
        let stride = self.stride;
        for row in 0..self.size {
            let from = row.max(index + 1);
            self.values.copy_within(row * stride + from..row * stride + self.size, row * stride + from - 1);
        }
        self.size -= 1;
        for row in index..self.size {
            let (upper, lower) = self.values[row * stride..].split_at_mut(stride);
            let upper = &mut upper[row..self.size];
            let lower = &mut lower[row..self.size];
            let length = (upper[0] * upper[0] + lower[0] * lower[0]).sqrt();
            let cos = upper[0] / length;
            let sin = lower[0] / length;
            for (a, b) in upper.iter_mut().zip(lower) {
                (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
            }
        }
    }

    /// Overwrites `right` with B⁻¹ times it.
    #[inline(always)]
    pub fn solve(&self, right: &mut [f64]) {
        self.solve_transposed(right);
        for index in (0..self.size).rev() {
            let row = &self.values[index * self.stride..][index..self.size];
            right[index] = (right[index] - dot(&row[1..], &right[index + 1..])) * (1.0 / row[0]);
        }
    }

    #[inline(always)]
    fn solve_transposed(&self, right: &mut [f64]) {
        let row = |index: usize| &self.values[index * self.stride..][..self.size];
        for start in (0..self.size).step_by(4) {
            let end = (start + 4).min(self.size);
            for index in start..end {
                right[index] *= 1.0 / row(index)[index];
                for later in index + 1..end {
                    right[later] -= right[index] * row(index)[later];
                }
            }
            if end < self.size {
                let factors = [-right[start], -right[start + 1], -right[start + 2], -right[start + 3]];
                let rows = [&row(start)[end..], &row(start + 1)[end..], &row(start + 2)[end..], &row(start + 3)[end..]];
                add_four_scaled(&mut right[end..], factors, rows);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn it_solves_the_system_after_any_gains_and_losses() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let vector = |rng: &mut Xoshiro256PlusPlus| (0..80).map(|_| rng.random_range(-1.0..1.0)).collect::<Vec<f64>>();
        let mut vectors: Vec<Vec<f64>> = (0..11).map(|_| vector(&mut rng)).collect();
        let mut factor = Cholesky::default();
        factor.start(vectors.len(), 1e-12);
        for (index, first) in vectors.iter().enumerate() {
            factor.upper_row(index).iter_mut().zip(&vectors[index..]).for_each(|(b, second)| *b = dot(first, second));
        }
        factor.factorise();
        for round in 0..90 {
            if round % 3 == 0 {
                let index = rng.random_range(0..vectors.len());
                vectors.remove(index);
                factor.remove(index);
            } else {
                let new = vector(&mut rng);
                factor.push(&mut vectors.iter().map(|old| dot(old, &new)).collect::<Vec<_>>(), dot(&new, &new));
                vectors.push(new);
            }
            let mut sums: Vec<f64> = vectors.iter().map(|a| vectors.iter().map(|b| dot(a, b)).sum()).collect();
            factor.solve(&mut sums);
            assert!(sums.iter().all(|one| (one - 1.0).abs() < 1e-9), "round {round}: {sums:?}");
        }
    }
}
