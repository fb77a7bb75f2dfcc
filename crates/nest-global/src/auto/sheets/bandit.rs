use rand::seq::IndexedRandom;

use super::tuning;
use crate::search::random::Random;

struct Arm<T> {
    choice: T,
    prior: f64,
    /// The running mean of its gain for a share of the budget.
    rate: f64,
}

/// Draws choices in proportion to what each has lately gained: a bandit with probability matching.
pub(crate) struct Bandit<T> {
    arms: Vec<Arm<T>>,
}

impl<T: Copy + PartialEq> Bandit<T> {
    /// Each choice comes with how often it is tried while nothing pays.
    pub fn new(choices: impl IntoIterator<Item = (T, f64)>) -> Self {
        Self { arms: choices.into_iter().map(|(choice, prior)| Arm { choice, prior, rate: 0.0 }).collect() }
    }

    pub fn draw(&self, random: &mut Random) -> Option<T> {
        let arms: Vec<&Arm<T>> = self.arms.iter().filter(|arm| arm.prior > 0.0).collect();
        let priors: f64 = arms.iter().map(|arm| arm.prior).sum();
        let rates: f64 = arms.iter().map(|arm| arm.rate).sum::<f64>() + f64::MIN_POSITIVE;
        let explores = tuning::EXPLORING_SHARE;
        let share = |arm: &&Arm<T>| explores * arm.prior / priors + (1.0 - explores) * arm.rate / rates;
        arms.choose_weighted(random, share).ok().map(|arm| arm.choice)
    }

    pub fn reward(&mut self, choice: T, rate: f64) {
        let best = self.arms.iter().map(|arm| arm.rate).fold(0.0, f64::max);
        for arm in self.arms.iter_mut().filter(|arm| arm.choice == choice) {
            arm.rate += tuning::LEARNING_RATE * (rate.max(0.0) - arm.rate);
        }
        // Early gains are large, and must not speak for a move long after all have run dry.
        let now = self.arms.iter().map(|arm| arm.rate).fold(0.0, f64::max);
        if rate <= 0.0 && now == best {
            for arm in &mut self.arms {
                arm.rate *= 1.0 - tuning::LEARNING_RATE / 4.0;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn the_time_follows_the_gains_and_no_choice_is_starved() {
        let (mut bandit, mut random) = (Bandit::new([(0, 1.0), (1, 1.0)]), Random::seed_from_u64(1));
        for paying in [0, 1] {
            let mut draws = [0; 2];
            for _ in 0..400 {
                let choice = bandit.draw(&mut random).unwrap();
                bandit.reward(choice, f64::from(choice == paying));
                draws[choice] += 1;
            }
            assert!(draws[paying] > 280 && draws[1 - paying] > 40, "{draws:?}");
        }
    }
}
