//! Finds a file's parts again after it was read in another way, so that each keeps its own rules.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use nest_stock::Part;

use super::{PartEntry, Rules};

/// Sizes that agree to this many millimetres are the same.
const SAME_SIZE: f64 = 1e-3;

/// Makes `entries` those of `parts`. For each old entry, returns the index of its part if that has kept its size.
pub(super) fn follow(entries: &mut Vec<PartEntry>, parts: &[Part]) -> Vec<Option<usize>> {
    let old = std::mem::replace(entries, parts.iter().map(PartEntry::of).collect());
    let mut pairs = Pairs { old: &old, new: entries, found: vec![None; old.len()] };
    pairs.match_by(|entry| (entry.name.clone(), entry.rounded_size()));
    pairs.match_by(PartEntry::rounded_size);
    let unchanged = pairs.found.clone();
    // Names are numbered, so they say little once parts have come or gone.
    if old.len() == parts.len() {
        pairs.match_by(|entry| entry.name.clone());
    }
    for (entry, index) in old.iter().zip(pairs.found) {
        if let Some(index) = index {
            entries[index].rules = entry.rules.clone();
        }
    }
    unchanged
}

struct Pairs<'a> {
    old: &'a [PartEntry],
    new: &'a [PartEntry],
    /// The new entry of each old one.
    found: Vec<Option<usize>>,
}

impl Pairs<'_> {
    /// Pairs the entries that are still alone and have equal keys, in their order.
    fn match_by<K: Hash + Eq>(&mut self, key: impl Fn(&PartEntry) -> K) {
        let mut is_taken = vec![false; self.new.len()];
        self.found.iter().flatten().for_each(|&index| is_taken[index] = true);
        let mut free: HashMap<K, VecDeque<usize>> = HashMap::new();
        for (index, entry) in self.new.iter().enumerate().filter(|&(index, _)| !is_taken[index]) {
            free.entry(key(entry)).or_default().push_back(index);
        }
        for (entry, found) in self.old.iter().zip(&mut self.found).filter(|(_, found)| found.is_none()) {
            *found = free.get_mut(&key(entry)).and_then(VecDeque::pop_front);
        }
    }
}

impl PartEntry {
    fn of(part: &Part) -> Self {
        let size = part.outline.bounds().size();
        Self { name: part.name.clone(), size: [size.x, size.y], rules: Rules::default() }
    }

    fn rounded_size(&self) -> [i64; 2] {
        self.size.map(|side| (side / SAME_SIZE).round() as i64)
    }
}
