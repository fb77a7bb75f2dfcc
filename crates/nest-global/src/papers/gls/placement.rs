//! Pieces on a strip of fixed length, overlaps allowed, and the best move of one of them.

use nest_geom::{Point, Rect};

use super::catalog::{Catalog, Position};
use super::line::{Body, Line, Span};
use super::profile::Axis;
use super::sweep::Sweep;
use super::tuning::*;
use crate::search::simd::clamp;

/// A piece, or an obstacle counted on from the last piece, and the area that it shares with some piece.
#[derive(Debug, Clone, Copy)]
pub(super) struct Overlap {
    pub other: usize,
    pub area: f64,
}

/// Where a sweep would put a piece.
#[derive(Debug, Clone, Copy)]
pub(super) struct Move {
    pub position: Position,
    pub axis: Axis,
    pub cost: f64,
}

pub(super) struct Placement<'a> {
    catalog: &'a Catalog<'a>,
    pub length: f64,
    positions: Vec<Option<Position>>,
    /// The box of each piece and then of each obstacle. That of an unplaced piece meets nothing.
    boxes: Vec<Rect>,
    near: Vec<usize>,
    line: Line,
    sweep: Sweep,
    /// A count of boxes and bands looked at, which stands in for time and is the same in every run.
    pub work: u64,
}

impl<'a> Placement<'a> {
    /// No piece is placed.
    pub fn new(catalog: &'a Catalog<'a>) -> Self {
        let pieces = catalog.strip.pieces().len();
        let obstacles = catalog.obstacles.iter().map(|obstacle| obstacle.zone.shape.bounds());
        let boxes: Vec<Rect> = std::iter::repeat_n(Rect::around([]), pieces).chain(obstacles).collect();
        let line = Line::new(catalog.strip.tolerance() / 4.0);
        let sweep = Sweep::new(catalog.unit);
        Self {
            catalog,
            length: 0.0,
            positions: vec![None; pieces],
            near: vec![0; boxes.len()],
            boxes,
            line,
            sweep,
            work: 0,
        }
    }

    pub fn positions(&self) -> &[Option<Position>] {
        &self.positions
    }

    pub fn put(&mut self, piece: usize, position: Option<Position>) {
        self.work += 1;
        self.positions[piece] = position;
        let extent =
            |position: Position| self.catalog.geometry(piece, position.orientation).extent.shifted(position.at);
        self.boxes[piece] = position.map_or(Rect::around([]), extent);
    }

    /// Where the centroid of a piece may be in this orientation, or `None` if the strip is too small for it.
    #[inline(always)]
    pub fn room(&self, piece: usize, orientation: usize) -> Option<Rect> {
        let bounds = self.catalog.geometry(piece, orientation).bounds;
        let strip = self.catalog.strip;
        let play = Point::new(self.length, strip.width()) - bounds.size();
        let fits = play.x.min(play.y) >= -strip.tolerance() / 4.0;
        fits.then(|| Rect::new(-bounds.min, Point::new(play.x.max(0.0), play.y.max(0.0)) - bounds.min))
    }

    /// The cheapest translation along `axis` from `from`, if it costs less than `ceiling`.
    /// Overlap with a piece or obstacle costs its area, and its entry in `penalties`.
    #[inline(always)]
    pub fn best_move(
        &mut self,
        piece: usize,
        from: Position,
        axis: Axis,
        penalties: &[f64],
        ceiling: f64,
    ) -> Option<Move> {
        let room = self.room(piece, from.orientation)?;
        let at = clamp(from.at, &room);
        let moving = Body { geometry: self.catalog.geometry(piece, from.orientation), at };
        let reach = LONGEST_MOVE * self.catalog.unit;
        let range =
            Span { start: axis.frame(room.min - at).x.max(-reach), end: axis.frame(room.max - at).x.min(reach) };
        let along = |shift: f64| at + axis.frame(Point::new(shift, 0.0));
        let extent = moving.geometry.extent;
        let path = Rect::new(extent.min + along(range.start), extent.max + along(range.end));
        self.line.clear();
        for index in 0..self.find_near(piece, &path) {
            let other = self.near[index];
            if let Some(fixed) = self.body_against(piece, other) {
                self.line.add(axis, moving, fixed, penalties[other]);
            }
        }
        self.work += BOXES_PER_BAND * (self.line.bands.len() as u64 + 8);
        let best = self.sweep.minimum(&self.line, range, ceiling)?;
        Some(Move { position: Position { at: along(best.shift), ..from }, axis, cost: best.cost })
    }

    /// Fills `overlaps` with all that a piece would overlap at `position`. Touches are told from overlaps along `axis`.
    #[inline(always)]
    pub fn find_overlaps(&mut self, piece: usize, position: Position, axis: Axis, overlaps: &mut Vec<Overlap>) {
        let moving = Body { geometry: self.catalog.geometry(piece, position.orientation), at: position.at };
        overlaps.clear();
        for index in 0..self.find_near(piece, &moving.geometry.extent.shifted(position.at)) {
            let other = self.near[index];
            if let Some(fixed) = self.body_against(piece, other) {
                overlaps.extend(self.line.overlap(axis, moving, fixed).map(|area| Overlap { other, area }));
            }
        }
    }

    /// Lists at the start of `near` the others whose boxes meet `bounds`, and counts them.
    #[inline(always)]
    fn find_near(&mut self, piece: usize, bounds: &Rect) -> usize {
        self.work += self.boxes.len() as u64;
        let mut count = 0;
        for (other, their_box) in self.boxes.iter().enumerate() {
            // Always written, seldom kept: a branch here would be mispredicted.
            self.near[count] = other;
            count += usize::from(their_box.meets(bounds) & (other != piece));
        }
        count
    }

    /// `other`, unless it is a zone that is good enough for `piece`.
    #[inline(always)]
    fn body_against(&self, piece: usize, other: usize) -> Option<Body<'a>> {
        let catalog = self.catalog;
        let Some(index) = other.checked_sub(self.positions.len()) else {
            return self.positions[other]
                .map(|position| Body { geometry: catalog.geometry(other, position.orientation), at: position.at });
        };
        let blocks = catalog.obstacles[index].zone.blocks(catalog.strip.shape_of(piece).min_quality);
        blocks.then(|| Body { geometry: catalog.obstacle_geometry(index), at: Point::ZERO })
    }
}
