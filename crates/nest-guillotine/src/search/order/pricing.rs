//! The paper's best pattern for a sheet, at the prices that the pool gives to the blanks.

use super::catalog::Catalog;
use super::tuning::PRICING_STEPS;
use crate::Axis;
use crate::search::plan::Plan;
use crate::search::size::{Size, Ticks};
use crate::search::staged;
use crate::search::tiles::{Tile, Tiles};

/// The most valuable plan for a sheet of `supply`. Its tiles keep their prices and rounded sizes.
pub(super) fn best_plan(catalog: &Catalog<'_>, supply: usize, prices: &[f64]) -> Option<Plan> {
    let sheet = catalog.rooms[supply];
    let is_wanted = |tile: &&Tile| prices[tile.blank] > 0.0 && tile.size.fits(sheet);
    let wanted = || catalog.tiles.all.iter().filter(is_wanted);
    let grids = Axis::BOTH.map(|axis| grid(wanted().map(|tile| tile.size[axis]), sheet[axis]));
    let priced = |tile: &Tile| {
        let size = Axis::BOTH.map(|axis| tile.size[axis].next_multiple_of(grids[axis as usize]).min(sheet[axis]));
        Tile { size: Size(size), value: prices[tile.blank] * f64::from(tile.count), ..*tile }
    };
    let tiles = Tiles { all: wanted().map(priced).collect(), sheet, ..catalog.tiles };
    if tiles.all.is_empty() || tiles.all.iter().any(|tile| tiles.holds_too_many(tile)) {
        return None;
    }
    staged::within(&tiles, catalog.most_stages).ok()
}

/// The plan with as many tiles as the `quantities` allow, each at its true size and value.
pub(super) fn within_quantities(catalog: &Catalog<'_>, plan: &Plan, quantities: &[u32]) -> Plan {
    let mut left = quantities.to_vec();
    plan.rebuilt(&mut |tile| {
        left[tile.blank] = left[tile.blank].checked_sub(tile.count)?;
        Some(catalog.restored(tile))
    })
}

/// What sizes are rounded up to: their common divisor, unless that makes too many steps along the `side`.
fn grid(sizes: impl Iterator<Item = Ticks>, side: Ticks) -> Ticks {
    let divisor = sizes.fold(0, |mut a, mut b| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    });
    divisor.max(side / PRICING_STEPS).max(1)
}
