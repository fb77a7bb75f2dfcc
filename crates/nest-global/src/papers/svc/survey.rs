//! The unoccupied parts of a growing pattern and the pieces that border them, measured on a raster: formula 2.

use nest_geom::Point;

use super::stencil::{Stencil, Stencils};
use super::trim_loss::TrimLoss;
use super::tuning::{ALLOWANCE_WEIGHT, LARGEST_LOSS, SURVEY_CELLS};
use super::values::Values;
use crate::papers::sequential::{Cell, OrientationId};

/// A cell's owner is a piece, the outside, or one of these.
const OPEN: u32 = u32::MAX;
const CLOSED: u32 = u32::MAX - 1;

/// One bay, while it is filled. It has a border of outside cells.
pub(super) struct Survey<'a> {
    stencils: &'a Stencils<'a>,
    outside: u32,
    rows: usize,
    /// The bay's last column, or far on for a roll.
    last_column: usize,
    /// One past the last column of any placed piece.
    frontier: usize,
    /// Column by column.
    owners: Vec<u32>,
    /// For each cell, the last stencil or flood that covered it.
    marks: Vec<u32>,
    mark: u32,
    placed: Vec<(usize, OrientationId)>,
    region: Region,
    stack: Vec<usize>,
}

/// An unoccupied part.
#[derive(Default)]
struct Region {
    cells: Vec<usize>,
    /// The owner of each side of a cell on its perimeter.
    borders: Vec<u32>,
}

impl<'a> Survey<'a> {
    pub fn new(stencils: &'a Stencils<'a>, bay: usize) -> Self {
        let grid = &stencils.grid;
        let strip = stencils.grid.orientations.strip;
        let size = Cell::at(strip.bays()[bay].bounds.size() / grid.pitch);
        let outside = strip.pieces().len() as u32;
        let rows = size.y + 4;
        let mut survey = Self {
            stencils,
            outside,
            rows,
            last_column: size.x,
            frontier: 1,
            owners: vec![outside; rows],
            marks: Vec::new(),
            mark: 0,
            placed: Vec::new(),
            region: Region::default(),
            stack: Vec::new(),
        };
        for (_, mask) in
            strip.bays()[bay].obstacles.iter().zip(grid.obstacles(bay)).filter(|(zone, _)| zone.quality == 0)
        {
            survey.extend_to(mask.end.x + 1);
            for span in &mask.columns {
                survey.owners[span.cells((span.line + 1) * rows + 1)].fill(outside);
            }
        }
        survey
    }

    fn extend_to(&mut self, columns: usize) {
        while self.owners.len() < (columns + 2) * self.rows {
            self.owners.push(self.outside);
            self.owners.extend(std::iter::repeat_n(OPEN, self.rows - 4));
            self.owners.extend([self.outside; 3]);
        }
        self.marks.resize(self.owners.len(), 0);
    }

    /// Marks an orientation's cells, and returns the cell from which its rim is measured and the frontier with it.
    fn try_on(&mut self, stencil: &Stencil, corner: Point) -> (usize, usize) {
        let mut at = Cell::at(corner / self.stencils.grid.pitch + Point::new(0.5, 0.5));
        at.y = at.y.min((self.rows - 2).saturating_sub(stencil.mask.end.y));
        let origin = at.x * self.rows + at.y;
        let end = at.x + stencil.mask.end.x + 1;
        self.extend_to(end);
        self.mark += 1;
        for span in &stencil.mask.columns {
            self.marks[span.cells(origin + (span.line + 1) * self.rows + 1)].fill(self.mark);
        }
        (origin, self.frontier.max(end))
    }

    /// Formula 2, in cells: the trim-loss that the values allow for the perimeter that this placement seals off,
    /// less the trim-loss that it really seals off.
    pub fn gain(&mut self, values: &Values, piece: usize, orientation: OrientationId, corner: Point) -> f64 {
        let stencil = self.stencils.of(orientation);
        let (origin, frontier) = self.try_on(stencil, corner);
        let own_mark = self.mark;
        let rate = |owner: u32| ALLOWANCE_WEIGHT * values.rates[owner as usize];
        let mut gain = 0.0;
        let mut sealed_before = 0;
        for cell in &stencil.rim {
            let cell = origin + cell.x * self.rows + cell.y;
            match self.owners[cell] {
                CLOSED => sealed_before += 1,
                OPEN if self.marks[cell] > own_mark => {}
                OPEN => {
                    if self.flood(cell, frontier, own_mark, piece as u32) {
                        gain +=
                            self.region.borders.iter().copied().map(rate).sum::<f64>() - self.region.cells.len() as f64;
                    }
                }
                owner => gain += rate(owner) + rate(piece as u32),
            }
        }
        // A piece in a part that was closed before wins back its own area.
        gain + stencil.mask.area as f64 * f64::from(sealed_before) / stencil.rim.len() as f64
    }

    pub fn place(&mut self, piece: usize, orientation: OrientationId, corner: Point) {
        let stencil = self.stencils.of(orientation);
        let (origin, frontier) = self.try_on(stencil, corner);
        let own_mark = self.mark;
        for span in &stencil.mask.columns {
            let cells = &mut self.owners[span.cells(origin + (span.line + 1) * self.rows + 1)];
            for owner in cells.iter_mut().filter(|owner| **owner >= CLOSED) {
                *owner = piece as u32;
            }
        }
        self.frontier = frontier;
        self.placed.push((piece, orientation));
        for cell in &stencil.rim {
            let cell = origin + cell.x * self.rows + cell.y;
            if self.owners[cell] == OPEN
                && self.marks[cell] <= own_mark
                && self.flood(cell, frontier, own_mark, piece as u32)
            {
                for &cell in &self.region.cells {
                    self.owners[cell] = CLOSED;
                }
            }
        }
    }

    /// Collects the region of `start`, and returns whether it is closed. The cells with `own_mark` belong to `piece`.
    /// It stops as soon as it reaches the frontier, or an earlier flood that did.
    fn flood(&mut self, start: usize, frontier: usize, own_mark: u32, piece: u32) -> bool {
        let open_from = frontier.min(self.last_column) * self.rows;
        let rows = self.rows;
        let largest = (LARGEST_LOSS * SURVEY_CELLS.powi(2)) as usize;
        self.mark += 1;
        self.region.cells.clear();
        self.region.borders.clear();
        self.stack.clear();
        self.stack.push(start);
        self.marks[start] = self.mark;
        while let Some(cell) = self.stack.pop() {
            if cell >= open_from || self.region.cells.len() > largest {
                return false;
            }
            self.region.cells.push(cell);
            for next in [cell - rows, cell - 1, cell + 1, cell + rows] {
                match self.marks[next] {
                    mark if mark == self.mark => {}
                    mark if mark == own_mark => self.region.borders.push(piece),
                    mark if mark > own_mark => return false,
                    _ if self.owners[next] < CLOSED => self.region.borders.push(self.owners[next]),
                    _ => {
                        self.marks[next] = self.mark;
                        self.stack.push(next);
                    }
                }
            }
        }
        true
    }

    /// Adds the finished bay to `loss`. The last bay of a pattern ends with its last piece.
    pub fn finish(mut self, is_last: bool, loss: &mut TrimLoss) {
        if self.placed.is_empty() {
            return;
        }
        let end = if is_last { self.frontier } else { self.last_column.checked_add(1).unwrap_or(self.frontier) };
        self.extend_to(end);
        self.owners[end * self.rows..].fill(self.outside);
        loss.share_out(&self.owners, self.rows);
        for &(piece, orientation) in &self.placed {
            loss.perimeters[piece] = self.stencils.of(orientation).rim.len();
        }
        loss.perimeters[self.outside as usize] += 2 * (end + self.rows);
    }
}
