//! The unbounded knapsack, as the list of sizes at which the best value rises (Nemhauser and Ullmann 1969).
//! Those are normal sizes, so the work does not depend on the unit of length.

use super::size::Ticks;

/// A size and what it is worth: one item, or the best load of that size.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Load {
    pub size: Ticks,
    pub value: f64,
}

impl Load {
    fn density(&self) -> f64 {
        self.value / self.size as f64
    }
}

/// The best value at every capacity up to a limit. Each item carries a label of the caller's.
pub(super) struct Knapsack<Label> {
    capacity: Ticks,
    loads: Vec<Load>,
    spare: Vec<Load>,
    items: Vec<(Load, Label)>,
}

impl<Label: Copy> Knapsack<Label> {
    pub fn new(capacity: Ticks) -> Self {
        Self { capacity, loads: vec![Load { size: 0, value: 0.0 }], spare: Vec::new(), items: Vec::new() }
    }

    pub fn of(capacity: Ticks, items: impl IntoIterator<Item = (Load, Label)>) -> Self {
        let mut knapsack = Self::new(capacity);
        for (item, label) in items {
            knapsack.add(item, label, |_| ());
        }
        knapsack
    }

    /// Each size at which the best value rises, in order.
    pub fn loads(&self) -> &[Load] {
        &self.loads
    }

    pub fn value_at(&self, capacity: Ticks) -> f64 {
        self.loads[..self.loads.partition_point(|load| load.size <= capacity)].last().map_or(0.0, |load| load.value)
    }

    /// Offers an item, and returns whether it is of any use. It calls `improved` with each load that it improves.
    pub fn add(&mut self, item: Load, label: Label, mut improved: impl FnMut(Load)) -> bool {
        if item.size > self.capacity || item.value <= self.value_at(item.size) {
            return false;
        }
        self.items.push((item, label));
        // The new list is the old one merged with itself, shifted by the item.
        let old = &self.loads;
        let new = &mut self.spare;
        let mut next_old = old.partition_point(|load| load.size < item.size);
        new.clear();
        new.extend_from_slice(&old[..next_old]);
        let mut best = new.last().map_or(0.0, |load| load.value);
        let mut base = 0;
        loop {
            let more = new.get(base).map(|load| Load { size: load.size + item.size, value: load.value + item.value });
            match (old.get(next_old), more.filter(|more| more.size <= self.capacity)) {
                (None, None) => break,
                (Some(&load), more) if more.is_none_or(|more| (load.size, more.value) <= (more.size, load.value)) => {
                    next_old += 1;
                    if load.value > best {
                        best = load.value;
                        new.push(load);
                    }
                }
                (_, more) => {
                    base += 1;
                    if let Some(more) = more.filter(|more| more.value > best) {
                        improved(more);
                        best = more.value;
                        new.push(more);
                    }
                }
            }
        }
        std::mem::swap(&mut self.loads, &mut self.spare);
        true
    }

    /// The labels of a best load within `capacity`, the largest item first, each with its count.
    pub fn unpack(&self, mut capacity: Ticks) -> Vec<(Label, usize)> {
        let mut counts = vec![0; self.items.len()];
        loop {
            let total = |item: &Load| item.value + self.value_at(capacity - item.size);
            let fitting = self.items.iter().map(|(item, _)| item).enumerate().filter(|(_, item)| item.size <= capacity);
            let best = fitting.map(|(index, item)| (index, total(item))).max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, _)) = best else { break };
            counts[index] += 1;
            capacity -= self.items[index].0.size;
        }
        let mut used: Vec<_> = self.items.iter().zip(counts).filter(|&(_, count)| count > 0).collect();
        used.sort_by_key(|((item, _), _)| std::cmp::Reverse(item.size));
        used.into_iter().map(|(&(_, label), count)| (label, count)).collect()
    }
}

/// The best value within `capacity`, if it is above `floor`.
///
/// A load is dropped when even the densest item that is left could not lift it above the floor.
pub(super) fn best_above(items: &[Load], capacity: Ticks, floor: f64) -> Option<f64> {
    let densest = items.iter().map(Load::density).fold(0.0, f64::max);
    let hopeful = |load: &Load, density: f64, floor: f64| load.value + (capacity - load.size) as f64 * density > floor;
    let mut items: Vec<Load> = items.iter().filter(|item| hopeful(item, densest, floor)).copied().collect();
    items.sort_by(|a, b| b.density().total_cmp(&a.density()));
    let mut knapsack = Knapsack::new(capacity);
    let mut best = floor;
    for item in items {
        let density = item.density();
        knapsack.loads.retain(|load| hopeful(load, density, best));
        if knapsack.loads.is_empty() {
            break;
        }
        knapsack.add(item, (), |load| best = best.max(load.value));
    }
    (best > floor).then_some(best)
}
