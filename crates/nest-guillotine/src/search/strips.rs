//! Composite strips as equations 11 and 12 compute them: parallel homogeneous strips, side by side.

use super::knapsack::{Knapsack, Load, best_above};
use super::limit::Limit;
use super::normal::reduced_sizes;
use super::plan::Plan;
use super::segments::{Segments, ValueAbove};
use super::size::Ticks;
use super::tiles::Tiles;
use crate::{Axis, GuillotineError};

const HOMOGENEOUS: Limit = Limit { most: 2_000_000, what: "homogeneous strips" };
const ENTRIES: Limit = Limit { most: 8_000_000, what: "entries in the table of composite strips" };
const FILLING: Limit = Limit { most: 200_000_000, what: "steps to fill the table of composite strips" };

/// Copies of one tile that stand across a composite strip.
#[derive(Clone, Copy)]
struct Homogeneous {
    tile: usize,
    count: usize,
    /// The width of composite strip that it needs.
    width: Ticks,
    /// What it takes of that strip's length, and its value.
    load: Load,
}

/// A length at which the composite strip of one width gains on all narrower and shorter ones.
struct Gain {
    load: Load,
    width: usize,
}

/// The best composite strips that run along `axis`, at every length and width.
pub(super) struct Strips<'a> {
    tiles: &'a Tiles,
    axis: Axis,
    /// Those that are of any use, the narrowest first.
    homogeneous: Vec<Homogeneous>,
    widths: Vec<Ticks>,
    lengths: Vec<Ticks>,
    /// The shortest first.
    gains: Vec<Gain>,
}

impl<'a> Strips<'a> {
    /// Without `stacked`, a homogeneous strip is a single tile, as in the classic patterns.
    pub fn new(tiles: &'a Tiles, axis: Axis, stacked: bool) -> Result<Self, GuillotineError> {
        let lengths = reduced_sizes(tiles, axis)?;
        let mut strips = Self { tiles, axis, homogeneous: Vec::new(), widths: Vec::new(), lengths, gains: Vec::new() };
        // A wider strip takes all that a narrower one does, so one knapsack grows through all widths.
        let mut knapsack = Knapsack::new(tiles.sheet[axis]);
        let mut steps = 0;
        for strip in homogeneous_strips(tiles, axis, stacked)? {
            let width = strips.widths.partition_point(|&width| width < strip.width);
            if knapsack.add(strip.load, (), |load| strips.gains.push(Gain { load, width })) {
                strips.homogeneous.push(strip);
                strips.widths.resize(width + 1, strip.width);
                steps += knapsack.loads().len();
                FILLING.admit(steps)?;
                ENTRIES.admit(strips.gains.len())?;
            }
        }
        strips.gains.sort_by_key(|gain| gain.load.size);
        Ok(strips)
    }

    /// The best segments of this length, at every width (equation 13).
    pub fn segments(&self, length: Ticks) -> Knapsack<Ticks> {
        let mut strips = self.empty_strips();
        apply(&self.gains[..self.gains.partition_point(|gain| gain.load.size <= length)], &mut strips);
        Knapsack::of(self.tiles.sheet[self.axis.other()], strips.into_iter().map(|strip| (strip, strip.size)))
    }

    /// Equation 11.
    fn strip_plan(&self, length: Ticks, width: Ticks) -> Plan {
        let fitting = self.homogeneous.iter().take_while(|strip| strip.width <= width);
        let knapsack = Knapsack::of(length, fitting.map(|strip| (strip.load, strip)));
        Plan::row_of(self.axis, knapsack.unpack(length), |strip| {
            Plan::row(self.axis.other(), std::iter::repeat_n(Plan::tile(&self.tiles.all[strip.tile]), strip.count))
        })
    }

    fn empty_strips(&self) -> Vec<Load> {
        self.widths.iter().map(|&size| Load { size, value: 0.0 }).collect()
    }
}

impl Segments for Strips<'_> {
    fn axis(&self) -> Axis {
        self.axis
    }

    fn for_each(&self, mut visit: impl FnMut(Ticks, ValueAbove<'_>)) {
        let mut strips = self.empty_strips();
        let mut gains = self.gains.as_slice();
        for &length in &self.lengths {
            let Some(new) = gains.split_off(..gains.partition_point(|gain| gain.load.size <= length)) else { break };
            if !new.is_empty() {
                apply(new, &mut strips);
                visit(length, &|floor| best_above(&strips, self.tiles.sheet[self.axis.other()], floor));
            }
        }
    }

    fn plan(&self, length: Ticks, width: Ticks) -> Plan {
        Plan::row_of(self.axis.other(), self.segments(length).unpack(width), |width| self.strip_plan(length, width))
    }
}

fn apply(gains: &[Gain], strips: &mut [Load]) {
    for gain in gains {
        strips[gain.width].value = strips[gain.width].value.max(gain.load.value);
    }
}

/// Equations 8 to 10, one blank long: a longer homogeneous strip is several of these side by side.
fn homogeneous_strips(tiles: &Tiles, axis: Axis, stacked: bool) -> Result<Vec<Homogeneous>, GuillotineError> {
    let mut strips = Vec::new();
    for (index, tile) in tiles.all.iter().enumerate() {
        let most = if stacked { tiles.sheet[axis.other()] / tile.size[axis.other()] } else { 1 };
        strips.extend((1..=most).map(|count| Homogeneous {
            tile: index,
            count: count as usize,
            width: count * tile.size[axis.other()],
            load: Load { size: tile.size[axis], value: count as f64 * tile.value },
        }));
        HOMOGENEOUS.admit(strips.len())?;
    }
    strips.sort_by_key(|strip| (strip.width, strip.load.size));
    Ok(strips)
}
