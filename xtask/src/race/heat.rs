//! The runs on one job and seed, which are made one after the other so that they meet the same machine.

use std::path::PathBuf;

use anyhow::Result;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::change::Change;
use super::effects::Pair;
use super::program;
use crate::method::Allowance;
use crate::runs::Sample;

#[derive(Clone)]
pub struct Heat {
    pub job: PathBuf,
    /// The job's place in the race. With the seed, it draws the mixture.
    pub number: u64,
    pub allowance: Allowance,
    pub base: Change,
    pub changes: Vec<Change>,
    /// The changes that are still in the race.
    pub running: Vec<usize>,
    /// Whether two runs share all changes out at random, where otherwise each has a run of its own beside the base's.
    pub mixes: bool,
}

impl Heat {
    pub fn run_count(&self) -> usize {
        if self.mixes { 2 } else { 1 + self.running.len() }
    }

    /// Each run's density is named by its changes: `010` has the second of three.
    pub fn run(&self, seed: u64) -> Result<Sample> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.number << 32 | seed);
        let mut runs: Vec<Vec<bool>> = Vec::new();
        if self.mixes {
            let mixture: Vec<bool> = self.changes.iter().map(|_| random.random()).collect();
            runs.extend([mixture.iter().map(|has| !has).collect(), mixture]);
        } else {
            let only = |chosen: Option<usize>| (0..self.changes.len()).map(|index| Some(index) == chosen).collect();
            runs.push(only(None));
            runs.extend(self.running.iter().map(|&index| only(Some(index))));
        }
        runs.shuffle(&mut random);
        let mut sample = Sample::default();
        for run in runs {
            let chosen = self.changes.iter().zip(&run).filter(|(_, has)| **has);
            let change = chosen.fold(self.base.clone(), |all, (change, _)| all.and(change));
            let name: String = run.iter().map(|&has| if has { '1' } else { '0' }).collect();
            sample = sample.with(&name, program::density(&change, &self.job, self.allowance, seed)?);
        }
        Ok(sample)
    }
}

/// Each run of a heat against the first by name, which is the base's unless changes are mixed.
pub fn pairs(sample: &Sample) -> Vec<Pair> {
    let mut runs = sample.values.iter();
    let Some((first_name, first_density)) = runs.next() else { return Vec::new() };
    let pair = |(name, density): (&String, &f64)| {
        let signs = name.bytes().zip(first_name.bytes()).map(|(ours, theirs)| f64::from(ours) - f64::from(theirs));
        Pair { signs: signs.collect(), difference: density - first_density }
    };
    runs.map(pair).collect()
}
