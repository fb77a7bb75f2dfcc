//! The inner loops. They are always inlined, so that they take on the vector instructions chosen at run time.

use super::gradients::Entry;

/// Sums in eight fixed lanes, so that the result is the same whatever the width of the processor's vectors.
#[inline(always)]
pub(super) fn dot(first: &[f64], second: &[f64]) -> f64 {
    let (first, first_rest) = first.as_chunks::<8>();
    let (second, second_rest) = second.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    for (a, b) in first.iter().zip(second) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    let mut sum = ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
    for (a, b) in first_rest.iter().zip(second_rest) {
        sum += a * b;
    }
    sum
}

#[inline(always)]
pub(super) fn add_scaled(sum: &mut [f64], factor: f64, term: &[f64]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += factor * term;
    }
}

/// Four terms in one pass over `sum`, whose loads and stores are what takes the time.
#[inline(always)]
pub(super) fn add_four_scaled(sum: &mut [f64], factors: [f64; 4], [a, b, c, d]: [&[f64]; 4]) {
    for ((((sum, a), b), c), d) in sum.iter_mut().zip(a).zip(b).zip(c).zip(d) {
        *sum += (factors[0] * a + factors[1] * b) + (factors[2] * c + factors[3] * d);
    }
}

#[inline(always)]
pub(super) fn sparse_dot(entries: &[Entry], dense: &[f64]) -> f64 {
    let mut sum = 0.0;
    for entry in entries {
        sum += entry.slope * dense[entry.variable];
    }
    sum
}

#[inline(always)]
pub(super) fn add_sparse(sum: &mut [f64], factor: f64, entries: &[Entry]) {
    for entry in entries {
        sum[entry.variable] += factor * entry.slope;
    }
}

pub(super) fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}
