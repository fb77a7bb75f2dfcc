use super::limit::Limit;
use super::normal::{index_within, reduced_sizes};
use super::size::{Size, Ticks};
use super::tiles::Tiles;
use crate::{Axis, GuillotineError};

const SIDE: Limit = Limit { most: 16_000, what: "panel sizes along one side" };
const PANELS: Limit = Limit { most: 25_000_000, what: "panel sizes" };

/// A value for each panel of reduced normal sizes. Those of no length or no width come first, and are worth nothing.
pub(super) struct Panels {
    /// The lengths, then the widths. Their indices fit in a `u16`.
    pub sizes: [Vec<Ticks>; 2],
    /// Row by row of equal width.
    pub values: Vec<f64>,
}

impl Panels {
    pub fn new(tiles: &Tiles) -> Result<Self, GuillotineError> {
        let sizes = [reduced_sizes(tiles, Axis::X)?, reduced_sizes(tiles, Axis::Y)?];
        SIDE.admit(sizes[0].len().max(sizes[1].len()))?;
        PANELS.admit(sizes[0].len() * sizes[1].len())?;
        Ok(Self { values: vec![0.0; sizes[0].len() * sizes[1].len()], sizes })
    }

    pub fn along(&self, axis: Axis) -> &[Ticks] {
        &self.sizes[axis as usize]
    }

    /// The value of the largest panel that fits in `room`.
    pub fn value(&self, room: Size) -> f64 {
        let [column, row] = Axis::BOTH.map(|axis| index_within(self.along(axis), room[axis]));
        self.values[row * self.sizes[0].len() + column]
    }
}

/// One instruction, where `f64::max` also has NaN to think of.
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
