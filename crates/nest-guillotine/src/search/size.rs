use std::ops::Index;

use crate::Axis;

/// A length in the search's unit.
pub(super) type Ticks = u64;

/// A length and a width.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Size(pub [Ticks; 2]);

impl Size {
    /// So long along `axis`, and so wide across it.
    pub fn along(axis: Axis, length: Ticks, width: Ticks) -> Self {
        Self::default().with(axis, length).with(axis.other(), width)
    }

    pub fn area(self) -> f64 {
        self.0[0] as f64 * self.0[1] as f64
    }

    pub fn with(mut self, axis: Axis, ticks: Ticks) -> Self {
        self.0[axis as usize] = ticks;
        self
    }

    pub fn fits(self, room: Self) -> bool {
        Axis::BOTH.iter().all(|&axis| self[axis] <= room[axis])
    }
}

impl Index<Axis> for Size {
    type Output = Ticks;
    fn index(&self, axis: Axis) -> &Ticks {
        &self.0[axis as usize]
    }
}
