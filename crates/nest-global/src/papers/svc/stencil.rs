//! The orientations on the coarse raster that trim-loss is measured on.

use std::sync::OnceLock;

use super::tuning::SURVEY_CELLS;
use crate::papers::sequential::{ByOrientation, Cell, Grid, Mask, OrientationId, Orientations};

/// An orientation's cells, and the cells next to them, each as often as it shares a side.
pub(super) struct Stencil {
    pub mask: Mask,
    /// Measured from one cell to the left of and below the mask's corner.
    pub rim: Vec<Cell>,
}

pub(super) struct Stencils<'a> {
    pub grid: Grid<'a>,
    all: ByOrientation<OnceLock<Stencil>>,
}

impl<'a> Stencils<'a> {
    pub fn new(orientations: &'a Orientations<'a>) -> Self {
        let grid = Grid::new(orientations, orientations.strip.unit() / SURVEY_CELLS);
        Self { grid, all: orientations.all.iter().map(|_| OnceLock::new()).collect() }
    }

    pub fn of(&self, orientation: OrientationId) -> &Stencil {
        self.all[orientation].get_or_init(|| {
            let mask = self.grid.mask(orientation).clone();
            let ends = mask.columns.iter().flat_map(|it| [it.start, it.end + 1].map(|y| Cell { x: it.line + 1, y }));
            let sides = mask.rows.iter().flat_map(|it| [it.start, it.end + 1].map(|x| Cell { x, y: it.line + 1 }));
            Stencil { rim: ends.chain(sides).collect(), mask }
        })
    }
}
