//! The order in which rectangles are offered to the skyline, and changes to it.

use nest_geom::Point;
use rand::RngExt;

use super::skyline::{Entry, Spot, Style};
use super::tuning;
use crate::auto::merit::sort_by_merit;
use crate::search::random::Random;

/// What is largest first in the usual orders of rectangles.
pub(super) const ORDERS: [fn(Point) -> f64; 4] =
    [|size| size.x * size.y, |size| size.x + size.y, |size| size.x.max(size.y), |size| size.x.min(size.y)];

#[derive(Clone, Default)]
pub(super) struct Sequence {
    pub entries: Vec<Entry>,
    pub style: Style,
}

impl Sequence {
    /// Puts the entries of the highest `merit` first.
    pub fn sort(&mut self, merit: impl FnMut(&Entry) -> f64) {
        sort_by_merit(&mut self.entries, merit);
    }

    /// Makes every entry that may turn prefer its long side along x, or along y.
    pub fn align(&mut self, along_x: bool) {
        for entry in &mut self.entries {
            entry.prefers_turned = entry.may_turn && (entry.size.x >= entry.size.y) != along_x;
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.entries.clone_from(&other.entries);
        self.style = other.style;
    }

    /// Makes one small change, to an entry that has one of `spots`.
    pub fn mutate(&mut self, spots: &[Spot], random: &mut Random) {
        let second = random.random_range(0..self.entries.len());
        let first = if spots.is_empty() { 0 } else { spots[random.random_range(0..spots.len())].entry };
        let entry = &mut self.entries[first];
        match random.random_range(0..10) {
            0..2 if entry.may_turn => entry.prefers_turned = !entry.prefers_turned,
            2 => entry.goes_low = !entry.goes_low,
            3..6 if entry.count > 1 => self.split(first, second, random),
            6 | 7 => {
                let (from, to) = if random.random() { (first, second) } else { (second, first) };
                let moved = self.entries.remove(from);
                self.entries.insert(to, moved);
            }
            _ if random.random_bool(tuning::LIKE_SWAP_SHARE) => self.swap_with_like(first, random),
            _ => self.entries.swap(first, second),
        }
    }

    /// Swaps an entry with one of nearly its length or width, turned to match. The rest then mostly packs as before.
    fn swap_with_like(&mut self, first: usize, random: &mut Random) {
        let size = self.entries[first].size_at(self.entries[first].prefers_turned);
        let draws = (0..tuning::LIKE_DRAWS).map(|_| {
            let second = random.random_range(0..self.entries.len());
            let is_turned = self.entries[second].may_turn && random.random();
            let gap = self.entries[second].size_at(is_turned) - size;
            (gap.x.abs().min(gap.y.abs()) + 0.2 * gap.length(), second, is_turned)
        });
        if let Some((_, second, is_turned)) =
            draws.filter(|&(_, second, _)| second != first).min_by(|a, b| a.0.total_cmp(&b.0))
        {
            self.entries[second].prefers_turned = is_turned;
            self.entries.swap(first, second);
        }
    }

    /// Moves some copies of an entry to the one at `to` if that is of the same item, or else to a new one there.
    fn split(&mut self, from: usize, to: usize, random: &mut Random) {
        let entry = self.entries[from];
        // Small and large shares are both needed, of dozens of copies or of thousands.
        let few = (entry.count as f64).powf(random.random()) as usize;
        let count = if random.random() { few } else { entry.count - few };
        self.entries[from].count -= count;
        if to != from && self.entries[to].item == entry.item {
            self.entries[to].count += count;
        } else {
            let prefers_turned = entry.may_turn && random.random();
            let place = to + usize::from(random.random::<bool>());
            self.entries.insert(place, Entry { count, prefers_turned, ..entry });
        }
        self.entries.retain(|entry| entry.count > 0);
    }
}
