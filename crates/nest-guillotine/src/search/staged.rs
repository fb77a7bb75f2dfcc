//! Patterns made of segments: the paper's own (section 3.7), and the three that it compares with.

use super::composite::Composites;
use super::knapsack::{Knapsack, Load};
use super::plan::Plan;
use super::segments::Segments;
use super::size::Ticks;
use super::strips::Strips;
use super::tiles::{Tile, Tiles};
use crate::{Axis, GuillotineError, PatternKind};

/// The best 3HS pattern.
pub(super) fn homogeneous(tiles: &Tiles) -> Result<Plan, GuillotineError> {
    let composites = Composites::new(tiles)?;
    Ok(better(Axis::BOTH.map(|axis| many_segments(tiles, &composites.along(axis)))))
}

/// The best pattern of a kind whose strips have only parallel cuts.
pub(super) fn parallel(tiles: &Tiles, kind: PatternKind) -> Result<Plan, GuillotineError> {
    let stacked = kind == PatternKind::ParallelHomogeneous;
    let along_x = Strips::new(tiles, Axis::X, stacked)?;
    let along_y = Strips::new(tiles, Axis::Y, stacked)?;
    Ok(better([(&along_x, &along_y), (&along_y, &along_x)].map(|(along, across)| match kind {
        PatternKind::TwoSegment | PatternKind::TShape => two_segments(tiles, along, across, kind),
        _ => many_segments(tiles, along),
    })))
}

/// A pattern of homogeneous strips in at most so many stages: of four as the paper's, and else of one segment.
pub(super) fn within(tiles: &Tiles, stages: u32) -> Result<Plan, GuillotineError> {
    let one_segment = |axis: Axis| match stages {
        3 => Ok(Strips::new(tiles, axis, true)?.plan(tiles.sheet[axis], tiles.sheet[axis.other()])),
        _ => Ok::<_, GuillotineError>(untrimmed_strips(tiles, axis, stages)),
    };
    match stages {
        4.. => parallel(tiles, PatternKind::ParallelHomogeneous),
        _ => Ok(better([one_segment(Axis::X)?, one_segment(Axis::Y)?])),
    }
}

/// Strips along `axis`, each of tiles of just its width. With one stage, a strip must be as wide as the sheet.
fn untrimmed_strips(tiles: &Tiles, axis: Axis, stages: u32) -> Plan {
    let across = axis.other();
    let mut by_width: Vec<&Tile> = tiles.all.iter().collect();
    by_width.retain(|tile| stages > 1 || tile.true_size[across] == tiles.sheet[across]);
    by_width.sort_by_key(|tile| tile.true_size[across]);
    let strip = |alike: &[&Tile]| {
        let loads = alike.iter().map(|&tile| (Load { size: tile.size[axis], value: tile.value }, tile));
        let plan = Plan::row_of(axis, Knapsack::of(tiles.sheet[axis], loads).unpack(tiles.sheet[axis]), Plan::tile);
        (Load { size: alike[0].size[across], value: plan.value }, plan)
    };
    let strips: Vec<_> = by_width.chunk_by(|a, b| a.true_size[across] == b.true_size[across]).map(strip).collect();
    let sheet = Knapsack::of(tiles.sheet[across], strips.iter().map(|(load, plan)| (*load, plan)));
    Plan::row_of(across, sheet.unpack(tiles.sheet[across]), Plan::clone)
}

/// Equation 17.
fn better([first, second]: [Plan; 2]) -> Plan {
    if second.value > first.value { second } else { first }
}

/// Equations 15 and 16. A segment must beat the best row of shorter ones, which bounds its search from below.
fn many_segments(tiles: &Tiles, segments: &impl Segments) -> Plan {
    let length = tiles.sheet[segments.axis()];
    let width = tiles.sheet[segments.axis().other()];
    let mut sheet = Knapsack::new(length);
    segments.for_each(|size, value_above| {
        if let Some(value) = value_above(sheet.value_at(size)) {
            sheet.add(Load { size, value }, size, |_| ());
        }
    });
    Plan::row_of(segments.axis(), sheet.unpack(length), |size| segments.plan(size, width))
}

/// A segment of strips `along` the sheet, then one of strips `across` it or, unless it is a T, along it too.
fn two_segments(tiles: &Tiles, along: &Strips<'_>, across: &Strips<'_>, kind: PatternKind) -> Plan {
    let length = tiles.sheet[along.axis()];
    let width = tiles.sheet[across.axis()];
    let mut lengthwise = vec![Load { size: 0, value: 0.0 }];
    along.for_each(|size, value_above| {
        let shorter = lengthwise[lengthwise.len() - 1];
        lengthwise.extend(value_above(shorter.value).map(|value| Load { size, value }));
    });
    let crosswise = across.segments(width);
    let second_lengthwise = |room: Ticks| match kind {
        PatternKind::TShape => 0.0,
        _ => lengthwise[lengthwise.partition_point(|load| load.size <= room) - 1].value,
    };
    let total = |first: &Load| {
        first.value + crosswise.value_at(length - first.size).max(second_lengthwise(length - first.size))
    };
    let first = lengthwise.iter().max_by(|a, b| total(a).total_cmp(&total(b))).map_or(0, |first| first.size);
    let room = length - first;
    let second = match second_lengthwise(room) > crosswise.value_at(room) {
        true => along.plan(room, width),
        false => across.plan(width, room),
    };
    Plan::row(along.axis(), [along.plan(first, width), second])
}
