//! The problem as the search sees it: rectangles of whole sizes that carry their kerf.

use nest_geom::{Point, Pose};

use super::limit::Limit;
use super::size::{Size, Ticks};
use super::step::progressive_step;
use crate::{Axis, GuillotineError, Problem};

/// A pattern lists every blank and every cut.
const MOST_PIECES: u64 = 1_000_000;
const TILES: Limit = Limit { most: 50_000, what: "kinds of blank and of irregular strip" };
/// The sheet's shorter side has ten digits in ticks, so decimal sizes and binary fractions of an inch are exact.
const TICK_DIGITS: i32 = 9;
/// Irregular sizes share no divisor, so they are rounded to at most this many steps a side.
const DEFAULT_GRID_STEPS: f64 = 10_000.0;

/// One blank as it lies, or a strip of irregular ones (equation 9).
#[derive(Debug, Clone, Copy)]
pub(super) struct Tile {
    /// The room that the search gives it.
    pub size: Size,
    /// The room that the cuts give it, which is not rounded to the grid.
    pub true_size: Size,
    pub value: f64,
    pub blank: usize,
    pub turned: bool,
    pub count: u32,
    pub step: Point,
}

/// Every tile that fits, and the sheet. It too carries one kerf, because the last blank in a row needs none.
pub(super) struct Tiles {
    pub all: Vec<Tile>,
    pub sheet: Size,
    pub ticks_per_unit: f64,
    /// A drawing's rounding must not cost a step of the grid, or the last place on the sheet.
    pub slack: Ticks,
}

impl Tiles {
    pub fn new(problem: &Problem) -> Result<Self, GuillotineError> {
        let mut tiles = Self::none(problem, problem);
        for (index, blank) in problem.blanks.iter().enumerate().filter(|(_, blank)| blank.value > 0.0) {
            tiles.add_blank(problem, index, u32::MAX)?;
            if tiles.all.iter().rev().take_while(|tile| tile.blank == index).any(|tile| tiles.holds_too_many(tile)) {
                return Err(GuillotineError::TooManyPieces(blank.name.clone(), MOST_PIECES));
            }
        }
        if tiles.all.is_empty() { Err(GuillotineError::NothingFits) } else { Ok(tiles) }
    }

    /// No tiles yet for the sheet of `problem`, at a scale that is fine enough for that of `smallest`.
    pub fn none(problem: &Problem, smallest: &Problem) -> Self {
        let ticks_per_unit = 10_f64.powi(TICK_DIGITS - smallest.length.min(smallest.width).log10().floor() as i32);
        let mut tiles = Self { all: Vec::new(), sheet: Size::default(), ticks_per_unit, slack: 0 };
        tiles.sheet = tiles.with_kerf(problem, problem.usable().size());
        tiles.slack = tiles.ticks(smallest.tolerance() / 2.0);
        tiles
    }

    /// Adds the blank at this index as it may lie, in strips of up to `most`.
    pub fn add_blank(&mut self, problem: &Problem, index: usize, most: u32) -> Result<(), GuillotineError> {
        self.add(problem, index, false, most)?;
        if problem.blanks[index].turns { self.add(problem, index, true, most) } else { Ok(()) }
    }

    /// Whether a sheet full of `tile` would be more than a pattern can list.
    pub fn holds_too_many(&self, tile: &Tile) -> bool {
        let [columns, rows] = Axis::BOTH.map(|axis| self.sheet[axis] / tile.size[axis]);
        columns.saturating_mul(rows).saturating_mul(tile.count.into()) > MOST_PIECES
    }

    pub fn ticks(&self, length: f64) -> Ticks {
        // Far beyond any sheet, and far from overflow.
        (length * self.ticks_per_unit).round().min(1e17) as Ticks
    }

    pub fn with_kerf(&self, problem: &Problem, size: Point) -> Size {
        Size([size.x, size.y].map(|length| self.ticks(length).max(1) + self.ticks(problem.kerf)))
    }

    fn add(&mut self, problem: &Problem, index: usize, turned: bool, most: u32) -> Result<(), GuillotineError> {
        let blank = &problem.blanks[index];
        let outline = blank.irregular_outline();
        let default_grid = 10_f64.powf((problem.length.max(problem.width) / DEFAULT_GRID_STEPS).log10().ceil());
        let grid = problem.grid.or(outline.is_some().then_some(default_grid)).map_or(1, |grid| self.ticks(grid).max(1));
        let tile = |tiles: &Self, count: u32, step: Point| {
            let exact = tiles.with_kerf(problem, blank.size_when(turned) + step * f64::from(count - 1));
            let mut size = exact;
            let mut true_size = exact;
            for axis in Axis::BOTH {
                let least = exact[axis].saturating_sub(tiles.slack).max(1);
                let rounded = if grid > 1 { least.next_multiple_of(grid) } else { exact[axis] };
                size = size.with(axis, rounded.min(tiles.sheet[axis].max(least)));
                true_size = true_size.with(axis, exact[axis].min(size[axis]));
            }
            let value = blank.value * f64::from(count);
            size.fits(tiles.sheet).then_some(Tile { size, true_size, value, blank: index, turned, count, step })
        };
        let Some(single) = tile(self, 1, Point::ZERO) else { return Ok(()) };
        self.push(single)?;
        let Some(outline) = outline else { return Ok(()) };
        let lying = outline.placed(&Pose::new(Point::ZERO, blank.pose_at(Point::ZERO, turned).rotation));
        for axis in Axis::BOTH {
            let step = axis.set(Point::ZERO, progressive_step(&lying, axis, problem.kerf));
            let mut count = 2;
            while let Some(strip) = tile(self, count, step).filter(|_| count <= most) {
                self.push(strip)?;
                count += 1;
            }
        }
        Ok(())
    }

    fn push(&mut self, tile: Tile) -> Result<(), GuillotineError> {
        self.all.push(tile);
        TILES.admit(self.all.len())
    }
}
