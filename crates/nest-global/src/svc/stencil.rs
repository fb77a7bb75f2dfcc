//! The forms on the coarse raster that trim-loss is measured on.

use std::sync::OnceLock;

use super::tuning::SURVEY_CELLS;
use crate::sequential::{Cell, FormId, Forms, Grid, Mask};

/// A form's cells, and the cells next to them, each as often as it shares a side.
pub(super) struct Stencil {
    pub mask: Mask,
    /// Measured from one cell to the left of and below the mask's corner.
    pub rim: Vec<Cell>,
}

pub(super) struct Stencils<'a> {
    pub grid: Grid<'a>,
    all: Vec<OnceLock<Stencil>>,
}

impl<'a> Stencils<'a> {
    pub fn new(forms: &'a Forms<'a>) -> Self {
        let grid = Grid::new(forms, forms.strip.unit() / SURVEY_CELLS);
        Self { grid, all: forms.all.iter().map(|_| OnceLock::new()).collect() }
    }

    pub fn of(&self, form: FormId) -> &Stencil {
        self.all[form].get_or_init(|| {
            let mask = self.grid.mask(form).clone();
            let ends = mask.columns.iter().flat_map(|it| [it.start, it.end + 1].map(|y| Cell { x: it.line + 1, y }));
            let sides = mask.rows.iter().flat_map(|it| [it.start, it.end + 1].map(|x| Cell { x, y: it.line + 1 }));
            Stencil { rim: ends.chain(sides).collect(), mask }
        })
    }
}
