//! Composite strips as section 2.2 defines them: each cut takes off one homogeneous strip, in either direction.

use super::knapsack::{Knapsack, Load, best_above};
use super::limit::Limit;
use super::normal::index_within;
use super::panels::{Panels, larger};
use super::plan::Plan;
use super::segments::{Segments, ValueAbove};
use super::size::{Size, Ticks};
use super::tiles::{Tile, Tiles};
use crate::{Axis, GuillotineError};

const FILLING: Limit = Limit { most: 2_000_000_000, what: "panel sizes times blanks" };
const STRIPS: Limit = Limit { most: 20_000_000, what: "panel lengths times blanks" };

/// The best composite strip of every size.
pub(super) struct Composites<'a> {
    tiles: &'a Tiles,
    panels: Panels,
}

impl<'a> Composites<'a> {
    pub fn new(tiles: &'a Tiles) -> Result<Self, GuillotineError> {
        let mut panels = Panels::new(tiles)?;
        FILLING.admit(panels.values.len().saturating_mul(tiles.all.len()))?;
        STRIPS.admit(panels.along(Axis::X).len() * tiles.all.len())?;
        fill(tiles, &mut panels);
        Ok(Self { tiles, panels })
    }

    /// The segments whose composite strips run along `axis`.
    pub fn along(&self, axis: Axis) -> impl Segments {
        Directed { composites: self, axis }
    }

    fn plan(&self, mut room: Size) -> Plan {
        let mut strips = Vec::new();
        loop {
            let rest = |tile: &Tile, axis: Axis| room.with(axis, room[axis] - tile.size[axis]);
            let fitting = self.tiles.all.iter().filter(|tile| tile.size.fits(room));
            let options = fitting.flat_map(|tile| Axis::BOTH.map(|axis| (tile, axis))).map(|(tile, axis)| {
                let count = room[axis.other()] / tile.size[axis.other()];
                (count as f64 * tile.value + self.panels.value(rest(tile, axis)), tile, axis, count)
            });
            let Some((_, tile, axis, count)) = options.max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            strips.push((axis, Plan::row(axis.other(), std::iter::repeat_n(Plan::tile(tile), count as usize))));
            room = rest(tile, axis);
        }
        strips.chunk_by(|a, b| a.0 == b.0).rev().fold(Plan::row(Axis::X, []), |rest, parallel| {
            Plan::row(parallel[0].0, parallel.iter().map(|(_, strip)| strip.clone()).chain([rest]))
        })
    }
}

/// A panel is worth its best first strip (equations 8 to 10), and the panel that this leaves.
fn fill(tiles: &Tiles, Panels { sizes: [lengths, widths], values }: &mut Panels) {
    let mut tiles: Vec<&Tile> = tiles.all.iter().collect();
    tiles.sort_by_key(|tile| tile.size[Axis::X]);
    let strip = |tile: &Tile, axis: Axis, room: Ticks| (room / tile.size[axis]) as f64 * tile.value;
    let lying: Vec<Vec<f64>> =
        tiles.iter().map(|tile| lengths.iter().map(|&length| strip(tile, Axis::X, length)).collect()).collect();
    let left_by = |length: Ticks| {
        let rests = tiles.iter().map_while(|tile| length.checked_sub(tile.size[Axis::X]));
        rests.map(|rest| index_within(lengths, rest) as u16).collect()
    };
    let beside: Vec<Vec<u16>> = lengths.iter().map(|&length| left_by(length)).collect();
    let columns = lengths.len();
    for (row, &width) in widths.iter().enumerate() {
        let (done, rest) = values.split_at_mut(row * columns);
        let current = &mut rest[..columns];
        for (tile, strips) in tiles.iter().zip(&lying).filter(|(tile, _)| tile.size[Axis::Y] <= width) {
            let below = &done[index_within(widths, width - tile.size[Axis::Y]) * columns..];
            for ((best, strip), rest) in current.iter_mut().zip(strips).zip(below) {
                *best = larger(*best, strip + rest);
            }
        }
        // A standing strip is of no use if a narrower one is worth as much.
        let mut standing: Vec<(usize, f64)> = Vec::new();
        for (index, tile) in tiles.iter().enumerate() {
            let value = strip(tile, Axis::Y, width);
            if value > standing.last().map_or(0.0, |last| last.1) {
                standing.push((index, value));
            }
        }
        for (column, rests) in beside.iter().enumerate() {
            let totals =
                standing.iter().map_while(|&(tile, value)| Some(value + current[usize::from(*rests.get(tile)?)]));
            current[column] = totals.fold(current[column], larger);
        }
    }
}

struct Directed<'a> {
    composites: &'a Composites<'a>,
    axis: Axis,
}

impl Directed<'_> {
    /// The composite strips of the length at `index` that beat all narrower ones.
    fn strips(&self, index: usize) -> Vec<Load> {
        let panels = &self.composites.panels;
        let columns = panels.along(Axis::X).len();
        let (first, stride) = if self.axis == Axis::X { (index, columns) } else { (index * columns, 1) };
        let values = panels.values[first..].iter().step_by(stride);
        let mut strips: Vec<Load> =
            panels.along(self.axis.other()).iter().zip(values).map(|(&size, &value)| Load { size, value }).collect();
        strips.dedup_by(|wider, narrower| wider.value <= narrower.value);
        strips.split_off(1)
    }
}

impl Segments for Directed<'_> {
    fn axis(&self) -> Axis {
        self.axis
    }

    fn for_each(&self, mut visit: impl FnMut(Ticks, ValueAbove<'_>)) {
        let width = self.composites.tiles.sheet[self.axis.other()];
        let mut shorter = Vec::new();
        for (index, &length) in self.composites.panels.along(self.axis).iter().enumerate() {
            let strips = self.strips(index);
            if strips != shorter {
                visit(length, &|floor| best_above(&strips, width, floor));
                shorter = strips;
            }
        }
    }

    fn plan(&self, length: Ticks, width: Ticks) -> Plan {
        let strips = self.strips(index_within(self.composites.panels.along(self.axis), length));
        let segment = Knapsack::of(width, strips.into_iter().map(|strip| (strip, strip.size)));
        let room = Size::default().with(self.axis, length);
        Plan::row_of(self.axis.other(), segment.unpack(width), |width| {
            self.composites.plan(room.with(self.axis.other(), width))
        })
    }
}
