//! Which form of the hodograph a run uses.

use super::exact::ExactHodographs;
use super::hodograph::Hodographs;
use super::no_fits::NoFits;
use crate::papers::sequential::{Grid, Raster};

/// What the patterns of a run share.
pub(super) enum Model<'a> {
    Exact(NoFits<'a>),
    Chain(Grid<'a>),
}

impl Model<'_> {
    pub fn open<'s>(&'s self, bay: usize, is_interrupted: &'s dyn Fn() -> bool) -> Box<dyn Hodographs + 's> {
        match self {
            Self::Exact(no_fits) => Box::new(ExactHodographs::new(no_fits, bay, is_interrupted)),
            Self::Chain(grid) => Box::new(Raster::new(grid, bay)),
        }
    }
}
