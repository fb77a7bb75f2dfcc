//! One or two sheets, as a thread works on them.

use nest_geom::{Point, Rect};
use nest_stock::{Inspector, Job, Layout, Leftover, PartId, Sheet, StockId};
use rand::RngExt;

use super::board::Board;
use super::body::Body;
use super::tuning;
use crate::search::random::Random;

/// A roll may grow to this many times its length.
const ROLL_ROOM: f64 = 1.2;

/// Sheets that are cut alike.
#[derive(Clone)]
pub(super) struct Pattern<'a> {
    pub board: Board<'a>,
    pub stock: StockId,
    /// Their indices in the layout.
    pub sheets: Vec<usize>,
    /// The box that parts must stay in.
    pub room: Rect,
    pub leftover: Leftover,
    /// The length of common cuts that a unit of its used area costs. It is zero unless what is left of it is kept.
    pub rate: f64,
    /// Whether every part has had its first move.
    pub is_swept: bool,
}

impl<'a> Pattern<'a> {
    /// `None` if two of its parts clash, or once `stop` holds.
    pub fn new(
        inspector: &'a Inspector<'a>,
        job: &Job,
        layout: &Layout,
        sheets: Vec<usize>,
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let sheet = &layout.sheets[sheets[0]];
        let stock = &job.stocks[sheet.stock.0];
        let mut room = stock.bounds().grown(-job.margin);
        let used = Rect::new(room.min, Point::new(room.min.x + sheet.used_length(job), room.max.y));
        let is_roll = stock.outline().is_none();
        if is_roll {
            room.max.x = ROLL_ROOM * used.max.x;
        }
        let mut board = Board::new(inspector, used, sheet.placements.len());
        for &placement in &sheet.placements {
            board.put(Body::new(inspector, job, placement)).filter(|_| !stop())?;
        }
        board.keep();
        let leftover = if is_roll { Leftover::End } else { job.leftover };
        Some(Self { board, stock: sheet.stock, sheets, room, leftover, rate: 0.0, is_swept: false })
    }

    pub fn sheet(&self) -> Sheet {
        Sheet::new(self.stock, self.board.bodies().map(|(_, body)| body.placement()).collect())
    }

    /// Puts `body` on the board if it is on the stock too.
    pub fn put(&mut self, body: Body<'a>) -> Option<usize> {
        self.board.inspector.is_on_stock(&body.laid, self.stock).then(|| self.board.put(body)).flatten()
    }

    /// The far corner of its parts, where that matters.
    pub fn reach(&self) -> Point {
        if self.rate == 0.0 {
            return self.room.max;
        }
        Rect::around(self.board.bodies().map(|(_, body)| body.bounds().max).chain([self.room.min])).max
    }

    /// What it costs, as a length of common cuts, if its parts go up to `reach`.
    pub fn charge(&self, reach: Point) -> f64 {
        let used = reach - self.room.min;
        let whole = self.room.size();
        self.rate
            * match self.leftover {
                Leftover::Side => whole.x * used.y,
                Leftover::Corner => used.x * used.y,
                _ => used.x * whole.y,
            }
    }

    fn value(&self) -> f64 {
        let common = self.board.common * self.sheets.len() as f64;
        if self.rate == 0.0 || self.board.count() == 0 {
            return common;
        }
        let load: f64 = self.board.bodies().map(|(_, body)| body.area).sum();
        // Only an empty sheet is rid of the charge for its whole room.
        common - self.charge(self.reach()) - self.rate * (tuning::LOAD_WEIGHT * load + self.room.area())
    }

    /// Any body that may move.
    pub fn pick(&self, random: &mut Random) -> Option<usize> {
        let slot = random.random_range(0..self.board.capacity().max(1));
        let body = (self.board.count() > 0).then(|| self.board.get(slot)).flatten()?;
        (!body.placement().is_pinned).then_some(slot)
    }
}

#[derive(Clone)]
pub(super) struct Task<'a> {
    pub job: &'a Job,
    pub patterns: Vec<Pattern<'a>>,
    /// The unplaced parts that it may add, with their counts.
    pub unplaced: Vec<(PartId, u32)>,
    pub random: Random,
    /// The share of a part's size that a move may lose.
    pub temperature: f64,
}

impl Task<'_> {
    /// More is better.
    pub fn value(&self) -> f64 {
        self.patterns.iter().map(Pattern::value).sum()
    }

    pub fn unplaced_count(&self) -> u32 {
        self.unplaced.iter().map(|&(_, count)| count).sum()
    }

    pub fn make_a_move(&mut self) {
        let index = self.random.random_range(0..self.patterns.len());
        match self.random.random_range(0..10) {
            0..3 => self.draw(index),
            3..5 => self.nudge(index),
            _ => self.reinsert(index),
        }
    }

    /// The least value that a move of a part of this `size` may leave.
    pub fn bar(&mut self, index: usize, size: f64) -> f64 {
        let repeats = self.patterns[index].sheets.len() as f64;
        let allowance = -self.temperature * (1.0 - self.random.random::<f64>()).ln();
        self.value() - (allowance + 1e-9) * size * repeats
    }

    /// Keeps what has changed if it `is_complete`, sound and over the `bar`, and otherwise takes it back.
    pub fn settle(&mut self, is_complete: bool, bar: f64) -> bool {
        let stays = is_complete && self.value() >= bar && self.patterns.iter().all(|it| it.board.is_sound(0));
        for Pattern { board, .. } in &mut self.patterns {
            if stays { board.keep() } else { board.go_back_to(0) }
        }
        stays
    }
}
