//! The few lowest, well separated cells of the maps of one survey.

use crate::search::simd::round_wrapping;

/// The cells in one vector: one AVX2 register, or two of NEON.
pub(crate) const CELLS: usize = 16;

/// Maps only propose places, so 16 bits are enough. The highest value marks a cell that is no place at all.
pub(crate) type Costs = [u16; CELLS];

/// A weight as maps count it: in `steps` for each whole one, and no higher than `heaviest`.
#[inline(always)]
pub(crate) fn weight_in_steps(weight: f32, heaviest: f32, steps: f32) -> u16 {
    let counted = if weight < heaviest { weight } else { heaviest };
    round_wrapping(counted * steps)
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Minimum {
    pub cost: u16,
    /// Which of the survey's maps it is in.
    pub map: usize,
    pub cell: [usize; 2],
}

/// Cells of one map that are no farther apart than this lead to the same place.
const SAME_BASIN: usize = 2;

#[derive(Debug, Default)]
pub(crate) struct Minima {
    /// The lowest first.
    found: Vec<Minimum>,
    wanted: usize,
    to_beat: u16,
}

impl Minima {
    pub fn reset(&mut self, wanted: usize) {
        self.found.clear();
        self.wanted = wanted;
        self.to_beat = u16::MAX;
    }

    /// Leaves out the cells that cost this much or more. It must come before the first is seen.
    pub fn keep_under(&mut self, cost: u16) {
        self.to_beat = cost;
    }

    pub fn found(&self) -> &[Minimum] {
        &self.found
    }

    /// Whether any of `costs`, which are whole vectors, is low enough to matter.
    #[inline(always)]
    pub fn has_hope<const COUNT: usize>(&self, costs: &[u16; COUNT]) -> bool {
        let mut least = [u16::MAX; CELLS];
        for vector in costs.as_chunks::<CELLS>().0 {
            for lane in 0..CELLS {
                least[lane] = least[lane].min(vector[lane]);
            }
        }
        least.iter().fold(false, |any, &cost| any | (cost < self.to_beat))
    }

    /// Looks at a vector of cells. `locate` gives the cell of a lane.
    #[inline(always)]
    pub fn see(&mut self, costs: &Costs, map: usize, locate: impl FnOnce(usize) -> [usize; 2]) {
        if self.has_hope(costs) {
            // With the lane in the low bits, one minimum finds both.
            let keys: [u32; CELLS] = std::array::from_fn(|lane| u32::from(costs[lane]) << 16 | lane as u32);
            let least = keys.into_iter().fold(u32::MAX, u32::min);
            self.insert(Minimum { cost: (least >> 16) as u16, map, cell: locate(least as usize % CELLS) });
        }
    }

    #[inline(always)]
    fn insert(&mut self, new: Minimum) {
        let is_twin = |old: &Minimum| {
            old.map == new.map && (0..2).all(|axis| old.cell[axis].abs_diff(new.cell[axis]) <= SAME_BASIN)
        };
        let mut slot = match self.found.iter().position(is_twin) {
            Some(twin) if self.found[twin].cost <= new.cost => return,
            Some(twin) => twin,
            None if self.found.len() < self.wanted => {
                self.found.push(new);
                self.found.len() - 1
            }
            None => self.found.len() - 1,
        };
        while slot > 0 && self.found[slot - 1].cost > new.cost {
            self.found[slot] = self.found[slot - 1];
            slot -= 1;
        }
        self.found[slot] = new;
        if self.found.len() == self.wanted {
            self.to_beat = self.found[self.wanted - 1].cost;
        }
    }
}
