//! Normal sizes (section 3.3): the sums of the blanks' sizes, at which alone a cut need be tried.

use super::limit::Limit;
use super::size::Ticks;
use super::tiles::Tiles;
use crate::{Axis, GuillotineError};

const NORMAL_SIZES: Limit = Limit { most: 500_000, what: "normal sizes along one side" };
const LISTING: Limit = Limit { most: 200_000_000, what: "steps to list the normal sizes" };

/// The normal sizes along `axis` that are the largest to fit beside another one, from zero up.
/// Any pattern can be spread out until its panels have only these sizes.
pub(super) fn reduced_sizes(tiles: &Tiles, axis: Axis) -> Result<Vec<Ticks>, GuillotineError> {
    let side = tiles.sheet[axis];
    let mut sizes: Vec<Ticks> = tiles.all.iter().map(|tile| tile.size[axis]).collect();
    sizes.sort_unstable();
    let mut sums = vec![0];
    let mut steps = 0;
    for size in sizes {
        if sums.binary_search(&size).is_err() {
            sums = with_multiples(&sums, size, side)?;
            steps += sums.len();
            LISTING.admit(steps)?;
        }
    }
    let mut reduced: Vec<Ticks> = sums.iter().rev().map(|sum| sums[index_within(&sums, side - sum)]).collect();
    reduced.dedup();
    Ok(reduced)
}

/// The index of the largest of `sizes`, which rise from zero, that is at most `room`.
pub(super) fn index_within(sizes: &[Ticks], room: Ticks) -> usize {
    sizes.partition_point(|&size| size <= room) - 1
}

fn with_multiples(sums: &[Ticks], size: Ticks, side: Ticks) -> Result<Vec<Ticks>, GuillotineError> {
    let mut merged = vec![0];
    let mut next_old = 1;
    let mut base = 0;
    loop {
        let old = sums.get(next_old).copied().unwrap_or(Ticks::MAX);
        let more = merged[base] + size;
        if old.min(more) > side {
            return Ok(merged);
        }
        merged.push(old.min(more));
        NORMAL_SIZES.admit(merged.len())?;
        next_old += usize::from(old <= more);
        base += usize::from(more <= old);
    }
}
