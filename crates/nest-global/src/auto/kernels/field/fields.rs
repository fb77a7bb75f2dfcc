//! What the kernel knows of each form.

use nest_geom::{DistanceField, Point};
use rayon::prelude::*;

use super::raster::Raster;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::form::Form;

pub(super) struct Field {
    pub distances: DistanceField,
    /// The largest circle in the form. It alone tells that two copies lie exactly on each other.
    pub circle: (Point, f64),
    pub size_factor: f64,
    pub radius: f64,
    /// The level of the raster on which the form is surveyed.
    pub level: i32,
}

/// Each form's distance field, shared by all threads.
pub(crate) struct Fields(pub(super) Vec<Field>);

impl Fields {
    /// `None` if `stop` holds before all are built.
    pub fn new(catalog: &Catalog<'_>, stop: &(dyn Fn() -> bool + Sync)) -> Option<Self> {
        let unit = catalog.unit;
        let field = |form: &Form| {
            let outline = &form.outline;
            let cells = (outline.bounds().area() / (unit * unit) * 400.0).clamp(tuning::FIELD_CELLS, 40_000.0);
            let distances = DistanceField::new(std::slice::from_ref(outline), cells as usize, tuning::REACH * unit);
            let pitch = (outline.area().sqrt() / tuning::CELLS_PER_SIDE)
                .min(tuning::THIN_PITCH * outline.area() / outline.perimeter());
            // A thin outline must not make the raster so fine that the shape alone fills it.
            let pitch = pitch.max(outline.bounds().size().length() / 64.0);
            Field {
                circle: distances.deepest(),
                distances,
                size_factor: form.bulk.powf(tuning::SIZE_POWER),
                radius: form.hull.iter().map(|point| point.length()).fold(0.0, f64::max),
                level: Raster::level(pitch / unit),
            }
        };
        catalog.forms.par_iter().map(|form| (!stop()).then(|| field(form))).collect::<Option<_>>().map(Self)
    }
}
