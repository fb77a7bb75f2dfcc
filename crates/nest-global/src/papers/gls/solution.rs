use nest_stock::Arrangement;

use super::catalog::{Catalog, Position};
use crate::search::shortfall::Shortfall;

/// A placement without overlap.
#[derive(Debug, Clone)]
pub(super) struct Solution {
    pub positions: Vec<Option<Position>>,
    /// Where the last piece ends.
    pub length: f64,
    missing: Shortfall,
}

impl Solution {
    pub fn new(catalog: &Catalog<'_>, positions: Vec<Option<Position>>, length: f64) -> Self {
        Self { missing: Shortfall::of_pieces(catalog.strip, &positions), positions, length }
    }

    pub fn places_more_than(&self, other: &Self) -> bool {
        self.missing < other.missing
    }

    pub fn beats(&self, other: &Self) -> bool {
        (&self.missing, self.length) < (&other.missing, other.length)
    }

    pub fn arrangement(&self, catalog: &Catalog<'_>) -> Arrangement {
        self.positions
            .iter()
            .enumerate()
            .map(|(piece, position)| position.map(|position| catalog.pose(piece, position)))
            .collect()
    }
}
