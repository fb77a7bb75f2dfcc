use std::collections::BTreeMap;

use nest_stock::Strip;

/// The worth that a layout leaves unplaced. Less is better, and any at a higher priority outweighs all below it.
#[derive(Debug, Clone, PartialEq, PartialOrd)]
pub(crate) struct Shortfall {
    /// Each priority that has any, the highest first, and its worth.
    levels: Vec<(i32, f64)>,
}

impl Shortfall {
    /// From the priority and the worth of each thing that is missing.
    pub fn new(missing: impl IntoIterator<Item = (i32, f64)>) -> Self {
        let mut sums: BTreeMap<i32, f64> = BTreeMap::new();
        for (priority, worth) in missing {
            *sums.entry(priority).or_default() += worth;
        }
        Self { levels: sums.into_iter().rev().collect() }
    }

    /// From a place, or none, for each of the strip's pieces.
    pub fn of_pieces<Place>(strip: &Strip, places: &[Option<Place>]) -> Self {
        let missing = (0..places.len()).filter(|&piece| places[piece].is_none()).map(|piece| strip.shape_of(piece));
        Self::new(missing.map(|shape| (shape.priority, shape.worth)))
    }

    pub fn levels(&self) -> &[(i32, f64)] {
        &self.levels
    }

    pub fn worth(&self) -> f64 {
        self.levels.iter().map(|&(_, worth)| worth).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn priority_comes_before_worth() {
        let rising: [&[(i32, f64)]; 5] =
            [&[], &[(-1, 9.0)], &[(2, 1.0)], &[(0, 50.0), (2, 1.0)], &[(2, 0.75), (2, 0.75)]];
        assert!(rising.map(|missing| Shortfall::new(missing.iter().copied())).is_sorted_by(|a, b| a < b));
    }
}
