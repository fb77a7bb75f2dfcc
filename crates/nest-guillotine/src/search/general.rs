//! The best of all guillotine patterns: Gilmore and Gomory's recursion, over reduced normal sizes.

use super::normal::index_within;
use super::panels::{Panels, larger};
use super::plan::Plan;
use super::size::{Size, Ticks};
use super::tiles::Tiles;
use crate::{Axis, GuillotineError};

pub(super) fn best(tiles: &Tiles) -> Result<Plan, GuillotineError> {
    let mut panels = Panels::new(tiles)?;
    fill(tiles, &mut panels);
    Ok(plan(tiles, &panels, tiles.sheet))
}

/// For each size up to half of `sizes[whole]`, the index of what is left beside it.
fn remainders(sizes: &[Ticks], whole: usize) -> Vec<u16> {
    let halves = sizes.iter().take_while(|&&size| 2 * size <= sizes[whole]);
    halves.map(|size| index_within(sizes, sizes[whole] - size) as u16).collect()
}

/// The smaller side of a cut need only be a panel that beats every parallel cut of its own, and those are few.
fn fill(tiles: &Tiles, Panels { sizes, values }: &mut Panels) {
    let [lengths, widths] = &*sizes;
    let columns = lengths.len();
    for tile in &tiles.all {
        let [column, row] = Axis::BOTH.map(|axis| sizes[axis as usize].partition_point(|&size| size < tile.size[axis]));
        values[row * columns + column] = values[row * columns + column].max(tile.value);
    }
    let beside: Vec<Vec<u16>> = (0..columns).map(|column| remainders(lengths, column)).collect();
    let mut undivided_in_y: Vec<Vec<u16>> = vec![Vec::new()];
    for row in 1..widths.len() {
        let (done, rest) = values.split_at_mut(row * columns);
        let current = &mut rest[..columns];
        let values_of = |row: usize| &done[row * columns..][..columns];
        let mut divided_in_y = values_of(row - 1).to_vec();
        for (near, &far) in remainders(widths, row).iter().enumerate().skip(1) {
            let near_values = values_of(near);
            let far_values = values_of(far.into());
            for column in undivided_in_y[near].iter().map(|&column| usize::from(column)) {
                divided_in_y[column] = larger(divided_in_y[column], near_values[column] + far_values[column]);
            }
        }
        let mut undivided_in_x: Vec<usize> = Vec::new();
        for column in 1..columns {
            let nears = undivided_in_x.iter().take_while(|&&near| near < beside[column].len());
            let cuts = nears.map(|&near| current[near] + current[usize::from(beside[column][near])]);
            let divided_in_x = cuts.fold(current[column - 1], larger);
            current[column] = current[column].max(divided_in_x).max(divided_in_y[column]);
            if current[column] > divided_in_x {
                undivided_in_x.push(column);
            }
        }
        let undivided = (1..columns).filter(|&column| current[column] > divided_in_y[column]);
        undivided_in_y.push(undivided.map(|column| column as u16).collect());
    }
}

fn plan(tiles: &Tiles, panels: &Panels, mut room: Size) -> Plan {
    let value = panels.value(room);
    for axis in Axis::BOTH {
        let sizes = panels.along(axis);
        let least = sizes.iter().find(|&&size| panels.value(room.with(axis, size)) >= value);
        room = room.with(axis, least.copied().unwrap_or(room[axis]));
    }
    // The most even cut comes first, which keeps the recursion shallow.
    for axis in Axis::BOTH {
        for &near in panels.along(axis)[1..].iter().rev().filter(|&&near| 2 * near <= room[axis]) {
            let sides = [room[axis] - near, near].map(|size| room.with(axis, size));
            if panels.value(sides[0]) + panels.value(sides[1]) >= value {
                return Plan::row(axis, sides.map(|side| plan(tiles, panels, side)));
            }
        }
    }
    let fitting = tiles.all.iter().filter(|tile| tile.size.fits(room));
    Plan::row(Axis::X, fitting.max_by(|a, b| a.value.total_cmp(&b.value)).map(Plan::tile))
}
