//! What a race has shown so far.

use std::fmt::Write;

use super::change::Change;
use super::effects::{Effect, Pair, effects};
use super::heat::pairs;
use crate::runs::{Sample, mean};

/// A change leaves the race when it is this many standard errors behind. It is asked after each seed, so two would be rash.
const LOST_BY_ERRORS: f64 = 3.0;
/// With fewer pairs, the error itself is too uncertain.
const LEAST_PAIRS_TO_LOSE: usize = 12;

pub struct Standings<'a> {
    pub changes: &'a [Change],
    pub mixes: bool,
    /// Each job's name and heats.
    pub jobs: Vec<(&'a str, Vec<&'a Sample>)>,
}

impl Standings<'_> {
    pub fn has_lost(&self, change: usize) -> bool {
        let (count, effect) = self.effect(change, &self.all_heats());
        count >= LEAST_PAIRS_TO_LOSE && effect.is_some_and(|effect| effect.gain + LOST_BY_ERRORS * effect.error < 0.0)
    }

    pub fn markdown(&self) -> String {
        let names: String = self.jobs.iter().map(|(name, _)| format!(" {name} |")).collect();
        let mut text = format!("| Change | Gain in points | Pairs |{names}\n| --- |");
        text += &" ---: |".repeat(2 + self.jobs.len());
        let heats = self.all_heats();
        let densities: String = self.jobs.iter().map(|(_, heats)| format!(" {:.2} |", self.density(heats))).collect();
        let label = if self.mixes { "Density of all runs" } else { "Density without" };
        _ = writeln!(text, "\n| {label}: {:.2} | | |{densities}", self.density(&heats));
        let found: Vec<_> = (0..self.changes.len()).map(|change| self.effect(change, &heats)).collect();
        let overall: Vec<f64> = found.iter().map(|(_, effect)| effect.map_or(0.0, |it| it.gain)).collect();
        for (index, (change, (count, effect))) in self.changes.iter().zip(found).enumerate() {
            let gain = effect.map_or("too few pairs".into(), |it| format!("{:+.2} ± {:.2}", it.gain, it.error));
            _ = write!(text, "| `{change}` | {gain} | {count} |");
            for (_, heats) in &self.jobs {
                let gain = self.gain_on_job(index, heats, &overall).map(|gain| format!("{gain:+.2}"));
                _ = write!(text, " {} |", gain.unwrap_or_default());
            }
            text.push('\n');
        }
        text
    }

    /// One job has too few pairs to tell many changes apart, so the others count with their `overall` gains.
    fn gain_on_job(&self, change: usize, heats: &[&Sample], overall: &[f64]) -> Option<f64> {
        let gain = |pair: Pair| {
            let expected: f64 = pair.signs.iter().zip(overall).map(|(sign, gain)| sign * gain).sum();
            overall[change] + pair.signs[change] * (pair.difference - expected)
        };
        let gains: Vec<f64> = differing_in(change, heats).map(gain).collect();
        (!gains.is_empty()).then(|| mean(gains.into_iter()))
    }

    fn all_heats(&self) -> Vec<&Sample> {
        self.jobs.iter().flat_map(|(_, heats)| heats.iter().copied()).collect()
    }

    fn density(&self, heats: &[&Sample]) -> f64 {
        let counted = if self.mixes { 2 } else { 1 };
        let runs: Vec<f64> = heats.iter().flat_map(|heat| heat.values.values().take(counted).copied()).collect();
        mean(runs.into_iter())
    }

    /// The number of pairs that differ in a change, and its effect.
    fn effect(&self, change: usize, heats: &[&Sample]) -> (usize, Option<Effect>) {
        let differing = differing_in(change, heats);
        let alone = |pair: Pair| Pair { signs: vec![pair.signs[change]], ..pair };
        let (pairs, index): (Vec<Pair>, usize) =
            if self.mixes { (differing.collect(), change) } else { (differing.map(alone).collect(), 0) };
        (pairs.len(), effects(&pairs).map(|effects| effects[index]))
    }
}

fn differing_in(change: usize, heats: &[&Sample]) -> impl Iterator<Item = Pair> {
    heats.iter().flat_map(|heat| pairs(heat)).filter(move |pair| pair.signs[change] != 0.0)
}
