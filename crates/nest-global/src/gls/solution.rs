use nest_stock::Arrangement;

use super::catalog::{Catalog, Spot};
use crate::shortfall::Shortfall;

/// A placement without overlap.
#[derive(Debug, Clone)]
pub(super) struct Solution {
    pub spots: Vec<Option<Spot>>,
    /// Where the last piece ends.
    pub length: f64,
    missing: Shortfall,
}

impl Solution {
    pub fn new(catalog: &Catalog<'_>, spots: Vec<Option<Spot>>, length: f64) -> Self {
        Self { missing: Shortfall::of_pieces(catalog.strip, &spots), spots, length }
    }

    pub fn places_more_than(&self, other: &Self) -> bool {
        self.missing < other.missing
    }

    pub fn beats(&self, other: &Self) -> bool {
        (&self.missing, self.length) < (&other.missing, other.length)
    }

    pub fn arrangement(&self, catalog: &Catalog<'_>) -> Arrangement {
        self.spots.iter().enumerate().map(|(piece, spot)| spot.map(|spot| catalog.pose(piece, spot))).collect()
    }
}
