//! What each change adds, by least squares over pairs of runs on the same job and seed.

use nalgebra::{DMatrix, DVector};

/// Two runs on one job and seed.
pub struct Pair {
    /// For each change: 1 if only the first run had it, -1 if only the second, and otherwise 0.
    pub signs: Vec<f64>,
    /// The first run's density less the second's.
    pub difference: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Effect {
    pub gain: f64,
    /// The standard error.
    pub error: f64,
}

/// One effect for each sign of the pairs. `None` if there are too few pairs to tell them apart and to see the noise.
pub fn effects(pairs: &[Pair]) -> Option<Vec<Effect>> {
    let changes = pairs.first()?.signs.len();
    let freedom = pairs.len().checked_sub(changes).filter(|&spare| spare > 0)?;
    let design = DMatrix::from_fn(pairs.len(), changes, |row, column| pairs[row].signs[column]);
    let differences = DVector::from_iterator(pairs.len(), pairs.iter().map(|pair| pair.difference));
    let products = design.tr_mul(&design);
    // The signs are whole numbers, and so is this.
    if products.determinant() < 0.5 {
        return None;
    }
    let inverse = products.try_inverse()?;
    let gains = &inverse * design.tr_mul(&differences);
    let variance = (differences - design * &gains).norm_squared() / freedom as f64;
    let effect = |index: usize| Effect { gain: gains[index], error: (variance * inverse[(index, index)]).sqrt() };
    Some((0..changes).map(effect).collect())
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn one_change_has_the_mean_of_its_differences_and_their_standard_error() {
        let pairs = [1.0, 2.0, 6.0].map(|difference| Pair { signs: vec![1.0], difference });
        let effect = effects(&pairs).unwrap()[0];
        assert!((effect.gain - 3.0).abs() < 1e-12 && (effect.error - (7.0_f64 / 3.0).sqrt()).abs() < 1e-12);
        assert!(effects(&pairs[..1]).is_none());
    }

    #[test]
    fn two_errors_cover_the_true_effects_of_mixed_changes_in_19_races_of_20() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let truth = [0.3, 0.0, -0.1, 0.05];
        let mut covered = 0;
        for _ in 0..250 {
            let pair = |_| {
                let signs = truth.map(|_| if random.random() { 1.0 } else { -1.0 }).to_vec();
                let effect: f64 = signs.iter().zip(truth).map(|(sign, gain)| sign * gain).sum();
                Pair { signs, difference: effect + random.random_range(-1.0..1.0) }
            };
            let found = effects(&(0..60).map(pair).collect::<Vec<_>>()).unwrap();
            covered += found.iter().zip(truth).filter(|(it, gain)| (it.gain - gain).abs() < 2.0 * it.error).count();
        }
        assert!((925..975).contains(&covered), "{covered} of 1000");
    }

    #[test]
    fn changes_that_always_come_together_are_not_told_apart() {
        let pairs = [1.0, -1.0, 1.0, 1.0].map(|sign| Pair { signs: vec![sign, sign], difference: sign });
        assert!(effects(&pairs).is_none());
    }
}
