//! The pieces' values: the material that each consumes.

use rand::RngExt;

use super::stencil::Stencil;
use super::tuning::{CORRECTION, NOISE};
use crate::search::random::Random;

/// A piece's value is its area and its share of the trim-loss (formula 1). That share is kept for a unit of its
/// perimeter, which is how formula 2 uses it. The last entry is for the outside of the stock.
#[derive(Clone)]
pub(super) struct Values {
    pub rates: Vec<f64>,
}

impl Values {
    pub fn of(measured: &[Option<f64>]) -> Self {
        let mut values = Self { rates: vec![0.0; measured.len()] };
        values.blend(measured, 1.0);
        values
    }

    pub fn correct(&mut self, measured: &[Option<f64>]) {
        self.blend(measured, CORRECTION);
    }

    /// A piece that found no room is as wasteful as the worst that did.
    fn blend(&mut self, measured: &[Option<f64>], weight: f64) {
        let worst = measured.iter().flatten().copied().fold(0.0, f64::max);
        for (rate, new) in self.rates.iter_mut().zip(measured) {
            *rate += weight * (new.unwrap_or(worst) - *rate);
        }
    }

    /// The values with noise, which is mostly slight and now and then strong.
    pub fn shaken(&self, random: &mut Random) -> Self {
        let noise = NOISE * random.random::<f64>().powi(2);
        let mut factor = || (noise * random.random_range(-1.0..=1.0)).exp();
        let common = factor();
        Self { rates: self.rates.iter().map(|rate| rate * common * factor()).collect() }
    }

    /// The value for a unit of area.
    pub fn specific(&self, piece: usize, stencil: &Stencil) -> f64 {
        1.0 + self.rates[piece] * stencil.rim.len() as f64 / stencil.mask.area as f64
    }
}
