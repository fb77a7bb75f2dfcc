//! How hard each body is to place, learnt from how often it is left overlapping.
//!
//! Pair weights cannot tell this: a hard body keeps jumping to new neighbours, which it meets at a weight of 1.

use super::tuning;

#[derive(Debug, Default)]
pub struct Difficulty {
    /// For each movable body, the running share of sweeps after which it overlapped.
    shares: Vec<f32>,
}

impl Difficulty {
    /// Takes in one sweep, and sets each body's entry of `factors`. Their mean is about 1.
    pub fn learn(&mut self, is_overlapping: impl Fn(usize) -> bool, factors: &mut [f32]) {
        self.shares.resize(factors.len(), tuning::FIRST_DIFFICULTY.get());
        for (body, share) in self.shares.iter_mut().enumerate() {
            *share += tuning::DIFFICULTY_RATE.get() * (f32::from(is_overlapping(body)) - *share);
        }
        let mean = self.shares.iter().sum::<f32>() / self.shares.len() as f32 + 1e-6;
        for (factor, share) in factors.iter_mut().zip(&self.shares) {
            *factor = 1.0 + tuning::DIFFICULTY_SHARE.get() * ((share / mean).min(tuning::MOST_DIFFICULTY.get()) - 1.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bodies_that_overlap_more_often_come_to_weigh_more() {
        let (mut difficulty, mut factors) = (Difficulty::default(), [1.0; 3]);
        difficulty.learn(|body| body == 0, &mut factors);
        assert!(factors.iter().all(|factor| (factor - 1.0).abs() < 0.01), "one sweep says little: {factors:?}");
        for sweep in 0..5_000 {
            difficulty.learn(|body| body == 0 || (body == 1 && sweep % 2 == 0), &mut factors);
        }
        let [always, half, never] = factors;
        assert!(always > 1.5 && (half - 1.0).abs() < 0.01 && never > 0.0 && never < 0.5, "{factors:?}");
    }
}
