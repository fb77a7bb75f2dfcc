//! From a plan to its cuts, in cutting order.

use nest_geom::{Point, Rect};

use super::plan::{Content, Plan};
use super::size::{Size, Ticks};
use super::tiles::Tiles;
use crate::{Axis, Cut, Pattern, Piece, Problem};

/// `sheet` is the room inside the margins, with one kerf.
pub(super) fn cut_out(problem: &Problem, tiles: &Tiles, sheet: Size, plan: &Plan) -> Pattern {
    let mut saw = Saw { problem, tiles, pattern: Pattern { value: plan.value, ..Pattern::default() } };
    saw.free(Panel { id: 0, corner: Size::default(), size: sheet, last_cut: None, stage: 0 }, plan);
    saw.pattern
}

/// Like a tile, a panel's size includes one kerf.
#[derive(Clone, Copy)]
struct Panel {
    id: usize,
    corner: Size,
    size: Size,
    last_cut: Option<Axis>,
    stage: u32,
}

struct Saw<'a> {
    problem: &'a Problem,
    tiles: &'a Tiles,
    pattern: Pattern,
}

impl Saw<'_> {
    fn free(&mut self, mut panel: Panel, plan: &Plan) {
        match &plan.content {
            Content::Row(axis, members) => {
                let panels: Vec<Panel> =
                    members.iter().map(|member| self.take(&mut panel, *axis, member.size[*axis])).collect();
                for (panel, member) in panels.into_iter().zip(members.iter()) {
                    self.free(panel, member);
                }
            }
            Content::Tile(tile) => {
                for axis in Axis::BOTH {
                    panel = self.take(&mut panel, axis, plan.size[axis]);
                }
                let blank = tile.blank;
                let turned = tile.turned;
                let count = tile.count;
                let step = tile.step;
                self.pattern.pieces.push(Piece {
                    panel: panel.id,
                    bounds: self.bounds(&panel),
                    blank,
                    turned,
                    count,
                    step,
                });
            }
        }
    }

    /// Takes `length` off the start of `rest`, with a cut unless that is all of it.
    fn take(&mut self, rest: &mut Panel, axis: Axis, length: Ticks) -> Panel {
        if length == rest.size[axis] {
            return *rest;
        }
        let index = self.pattern.cuts.len();
        let stage = rest.stage + u32::from(rest.last_cut != Some(axis));
        let taken =
            Panel { id: 2 * index + 1, size: rest.size.with(axis, length), last_cut: Some(axis), stage, ..*rest };
        let at = axis.of(self.bounds(&taken).max);
        self.pattern.cuts.push(Cut { panel: rest.id, bounds: self.bounds(rest), axis, at, stage });
        let corner = rest.corner.with(axis, rest.corner[axis] + length);
        let size = rest.size.with(axis, rest.size[axis] - length);
        *rest = Panel { id: 2 * index + 2, corner, size, ..taken };
        taken
    }

    fn bounds(&self, panel: &Panel) -> Rect {
        let [margin, kerf] = [self.problem.margin, self.problem.kerf].map(|length| self.tiles.ticks(length));
        let min = Axis::BOTH.map(|axis| margin + panel.corner[axis]);
        let max = Axis::BOTH.map(|axis| margin + panel.corner[axis] + panel.size[axis] - kerf);
        let point = |ticks: [Ticks; 2]| Point::from(ticks.map(|ticks| ticks as f64 / self.tiles.ticks_per_unit));
        Rect::new(point(min), point(max))
    }
}
