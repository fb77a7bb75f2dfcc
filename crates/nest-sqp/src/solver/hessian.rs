use super::gradients::Entry;
use super::tuning::LEAST_CURVATURE;
use super::vector::{add_four_scaled, add_scaled, dot};

/// The inverse of the approximate Hessian of the Lagrange function. The subproblem needs nothing else of it.
pub(super) struct InverseHessian {
    size: usize,
    values: Vec<f64>,
    is_identity: bool,
}

impl InverseHessian {
    pub fn identity(size: usize) -> Self {
        let mut identity = Self { size, values: vec![0.0; size * size], is_identity: false };
        identity.reset();
        identity
    }

    /// Forgets all updates, and returns whether there were any.
    pub fn reset(&mut self) -> bool {
        self.values.fill(0.0);
        for diagonal in self.values.iter_mut().step_by(self.size + 1) {
            *diagonal = 1.0;
        }
        !std::mem::replace(&mut self.is_identity, true)
    }

    #[inline(always)]
    fn row(&self, index: usize) -> &[f64] {
        &self.values[index * self.size..][..self.size]
    }

    #[inline(always)]
    pub fn times(&self, vector: &[f64], product: &mut [f64]) {
        if self.is_identity {
            return product.copy_from_slice(vector);
        }
        product.fill(0.0);
        let (fours, rest) = vector.as_chunks::<4>();
        for (index, &factors) in fours.iter().enumerate() {
            let at = 4 * index;
            add_four_scaled(product, factors, [self.row(at), self.row(at + 1), self.row(at + 2), self.row(at + 3)]);
        }
        for (index, &factor) in rest.iter().enumerate() {
            add_scaled(product, factor, self.row(4 * fours.len() + index));
        }
    }

    #[inline(always)]
    pub fn times_sparse(&self, entries: &[Entry], product: &mut [f64]) {
        product.fill(0.0);
        for entry in entries {
            add_scaled(product, entry.slope, self.row(entry.variable));
        }
    }

    /// A gradient's length in this metric: equation 15.
    #[inline(always)]
    pub fn length(&self, entries: &[Entry]) -> f64 {
        let mut square = 0.0;
        for entry in entries {
            square += entry.slope * super::vector::sparse_dot(entries, self.row(entry.variable));
        }
        square.max(0.0).sqrt()
    }

    /// The damped BFGS update, equations 33 to 39, applied to the inverse. Over `step` the gradient of the Lagrange
    /// function changed by `observed`, where the old Hessian had `expected`.
    #[inline(always)]
    pub fn update(&mut self, step: &[f64], expected: &[f64], observed: &[f64]) {
        let old = dot(step, expected);
        let new = dot(step, observed);
        if !(old > f64::MIN_POSITIVE && new.is_finite()) {
            return;
        }
        let share = if new >= LEAST_CURVATURE * old { 1.0 } else { (1.0 - LEAST_CURVATURE) * old / (old - new) };
        let change: Vec<f64> = observed.iter().zip(expected).map(|(u, z)| share * u + (1.0 - share) * z).collect();
        let mut image = vec![0.0; self.size];
        self.times(&change, &mut image);
        let curvature = dot(step, &change);
        let stretch = (1.0 + dot(&change, &image) / curvature) / 2.0;
        let other: Vec<f64> = step.iter().zip(&image).map(|(s, image)| (stretch * s - image) / curvature).collect();
        for (index, row) in self.values.chunks_exact_mut(self.size).enumerate() {
            for ((value, s), o) in row.iter_mut().zip(step).zip(&other) {
                *value += step[index] * o + other[index] * s;
            }
        }
        self.is_identity = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_update_meets_the_secant_condition_and_negative_curvature_is_damped() {
        let (step, mut image) = ([1.0, 2.0], [0.0; 2]);
        let mut inverse = InverseHessian::identity(2);
        inverse.update(&step, &step, &[3.0, 1.0]);
        inverse.times(&[3.0, 1.0], &mut image);
        assert!((image[0] - 1.0).abs() < 1e-12 && (image[1] - 2.0).abs() < 1e-12);
        assert!(inverse.reset());
        inverse.update(&step, &step, &[-1.0, -2.0]);
        inverse.times(&step, &mut image);
        assert!((image[0] - 1.0 / LEAST_CURVATURE).abs() < 1e-12);
    }
}
