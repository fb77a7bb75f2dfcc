use nest_geom::{Polygon, Pose, Rect};

use crate::extents::Extents;
use crate::{Job, PartId, StockId};

/// One copy of a part, at a pose in its stock's frame.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// Which part.
    pub part: PartId,
    /// Where its outline goes.
    pub pose: Pose,
    /// Whether a search that starts from it must leave it where it is.
    pub is_pinned: bool,
}

impl Placement {
    /// `part` at `pose`.
    pub fn new(part: PartId, pose: Pose) -> Self {
        Self { part, pose, is_pinned: false }
    }

    /// The same placement, pinned.
    pub fn pinned(self) -> Self {
        Self { is_pinned: true, ..self }
    }
}

/// One piece of stock, and the parts on it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Sheet {
    /// Which kind of stock it is.
    pub stock: StockId,
    /// The parts on it.
    pub placements: Vec<Placement>,
}

impl Sheet {
    /// `placements` on one piece of `stock`.
    pub fn new(stock: StockId, placements: Vec<Placement>) -> Self {
        Self { stock, placements }
    }

    /// The length from the stock's start to the end of the last part, and the margin after it.
    pub fn used_length(&self, job: &Job) -> f64 {
        let bounds = job.stocks[self.stock.0].bounds();
        let ends = self.boxes(job).map(|bounds| bounds.max.x);
        ends.reduce(f64::max).map_or(0.0, |end| (end + job.margin).min(bounds.max.x) - bounds.min.x)
    }

    pub(crate) fn boxes<'a>(&'a self, job: &'a Job) -> impl Iterator<Item = Rect> + 'a {
        let mut extents = Extents::default();
        self.placements.iter().map(move |placed| extents.of(job.parts[placed.part.0].outline.outer(), placed))
    }

    /// That of its first part.
    #[doc(hidden)]
    pub fn material<'a>(&self, job: &'a Job) -> &'a str {
        self.placements.first().map_or("", |placed| &job.parts[placed.part.0].material)
    }

    pub(crate) fn pins(&self) -> Vec<Placement> {
        self.placements.iter().filter(|placed| placed.is_pinned).copied().collect()
    }

    /// The area of the parts on it.
    pub fn part_area(&self, job: &Job) -> f64 {
        let runs = self.placements.chunk_by(|a, b| a.part == b.part);
        let areas = runs.flat_map(|run| std::iter::repeat_n(job.parts[run[0].part.0].outline.area(), run.len()));
        areas.sum()
    }

    /// The area of the whole sheet, or of a roll's used length.
    pub fn stock_area(&self, job: &Job) -> f64 {
        let stock = &job.stocks[self.stock.0];
        stock.outline().map_or_else(|| stock.area(self.used_length(job)), Polygon::area)
    }
}

/// Where the parts of a [`Job`] go. Its methods expect ids that the job has, which [`check`](crate::check()) verifies.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The pieces of stock used. The last one holds the remnant.
    pub sheets: Vec<Sheet>,
}

impl Layout {
    /// A layout of these sheets.
    pub fn new(sheets: Vec<Sheet>) -> Self {
        Self { sheets }
    }

    /// All placements, sheet by sheet.
    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.sheets.iter().flat_map(|sheet| &sheet.placements)
    }

    /// The pinned parts, without the others and without the sheets that have none.
    pub fn pins_alone(&self) -> Self {
        let sheets = self.sheets.iter().map(|sheet| Sheet::new(sheet.stock, sheet.pins()));
        Self::new(sheets.filter(|sheet| !sheet.placements.is_empty()).collect())
    }

    /// Each part that is placed less often than ordered, and how many are missing.
    pub fn unplaced(&self, job: &Job) -> Vec<(PartId, u32)> {
        let mut missing: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        for placed in self.placements() {
            missing[placed.part.0] = missing[placed.part.0].saturating_sub(1);
        }
        missing.into_iter().enumerate().filter(|&(_, count)| count > 0).map(|(id, count)| (PartId(id), count)).collect()
    }
}
