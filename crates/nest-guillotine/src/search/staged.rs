//! Patterns made of segments: the paper's own (section 3.7), and the three that it compares with.

use super::composite::Composites;
use super::knapsack::{Knapsack, Load};
use super::plan::Plan;
use super::segments::Segments;
use super::size::Ticks;
use super::strips::Strips;
use super::tiles::Tiles;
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
