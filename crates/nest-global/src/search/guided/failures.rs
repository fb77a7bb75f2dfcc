//! The states in which failed attempts came nearest, to start new attempts from.

use rand::RngExt;

use super::{Pace, tuning};
use crate::search::random::Random;

#[derive(Debug, Clone)]
pub struct Failure<State> {
    pub state: State,
    pub length: f64,
    pub overlap: f64,
}

#[derive(Debug, Clone)]
pub struct Failures<State> {
    /// Each with the logarithm of its handicapped overlap, the least first.
    ranked: Vec<(f64, Failure<State>)>,
    /// How many there have been.
    count: u64,
}

impl<State> Failures<State> {
    pub fn new() -> Self {
        Self { ranked: Vec::new(), count: 0 }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// How many have less than `overlap` at no more than `length`.
    pub fn nearer_than(&self, overlap: f64, length: f64) -> usize {
        self.ranked.iter().filter(|(_, other)| other.length <= length && other.overlap < overlap).count()
    }

    /// Whether a failure with this `overlap` and `length` would be kept.
    pub fn would_keep(&self, overlap: f64, length: f64, pace: &Pace) -> bool {
        let last = self.ranked.get(tuning::KEPT_FAILURES.get() - 1);
        last.is_none_or(|&(last, _)| self.key(overlap, length, pace) <= last)
    }

    pub fn add(&mut self, failure: Failure<State>, pace: &Pace) {
        let key = self.key(failure.overlap, failure.length, pace);
        let rank = self.ranked.partition_point(|(other, _)| *other < key);
        self.ranked.insert(rank, (key, failure));
        self.ranked.truncate(tuning::KEPT_FAILURES.get());
        self.count += 1;
        let least = self.ranked[0].0;
        self.ranked.retain(|(key, _)| *key <= least + tuning::FARTHEST_FAILURE.get().ln());
    }

    /// One at random, the nearer ones more often.
    pub fn draw(&self, random: &mut Random) -> Option<&Failure<State>> {
        let rank = random.random::<f64>().powi(2) * self.ranked.len() as f64;
        self.ranked.get(rank as usize).map(|(_, failure)| failure)
    }

    fn key(&self, overlap: f64, length: f64, pace: &Pace) -> f64 {
        // Handicaps count from a common zero, so that time and later cuts leave the order as it is.
        let for_length = pace.handicap_of_a_cut.ln() * length.ln() / pace.cut;
        let for_age = -pace.handicap_of_age.ln() * self.count as f64;
        overlap.ln() + for_length + for_age
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The order in which failures of these lengths and overlaps end up, by their place in the list.
    fn ranking(pace: Pace, failures: &[(f64, f64)]) -> Vec<usize> {
        let mut all = Failures::new();
        for (state, &(length, overlap)) in failures.iter().enumerate() {
            all.add(Failure { state, length, overlap }, &pace);
        }
        all.ranked.iter().map(|(_, failure)| failure.state).collect()
    }

    #[test]
    fn failures_before_a_cut_are_handicapped_or_forgotten() {
        let failures = [(100.0, 0.4), (100.0, 0.6), (99.0, 1.0), (99.0, 0.7)];
        let forgetful = Pace { cut: 0.01, ..Pace::default() };
        assert_eq!(ranking(forgetful, &failures), [3, 2]);
        assert_eq!(ranking(Pace { handicap_of_a_cut: 2.0, ..forgetful }, &failures), [3, 0, 2, 1]);
    }

    #[test]
    fn a_failure_would_be_kept_until_the_list_is_full_of_nearer_ones() {
        let (mut all, pace) = (Failures::new(), Pace::default());
        for state in 0..tuning::KEPT_FAILURES.get() {
            assert!(all.would_keep(3.0, 100.0, &pace));
            all.add(Failure { state, length: 100.0, overlap: 2.0 }, &pace);
        }
        assert!(!all.would_keep(3.0, 100.0, &pace) && all.would_keep(1.0, 100.0, &pace));
        assert!(all.would_keep(3.0, 99.0, &pace), "the others are from before a cut");
    }

    #[test]
    fn old_failures_give_way_to_new_ones_that_are_a_little_worse() {
        let failures = [(100.0, 1.0), (100.0, 1.5), (100.0, 1.1)];
        assert_eq!(ranking(Pace::default(), &failures), [0, 2, 1]);
        assert_eq!(ranking(Pace { handicap_of_age: 1.1, ..Pace::default() }, &failures), [2, 0, 1]);
    }
}
