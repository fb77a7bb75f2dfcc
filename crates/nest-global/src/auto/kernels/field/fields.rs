//! What the kernel knows of each geometry.

use nest_geom::{DistanceField, Point};
use rayon::prelude::*;

use super::raster::Raster;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::geometry::Geometry;
use crate::auto::bodies::ids::ByGeometry;

pub(super) struct Field {
    pub distances: DistanceField,
    /// The largest circle in the geometry. It alone tells that two copies lie exactly on each other.
    pub circle: (Point, f64),
    pub size_factor: f64,
    pub radius: f64,
    /// The level of the raster on which the geometry is surveyed.
    pub level: i32,
}

/// Each geometry's distance field, shared by all threads.
pub(crate) struct Fields(pub(super) ByGeometry<Field>);

impl Fields {
    /// `None` if `stop` holds before all are built.
    pub fn new(catalog: &Catalog<'_>, stop: &(dyn Fn() -> bool + Sync)) -> Option<Self> {
        let unit = catalog.unit;
        let field = |geometry: &Geometry| {
            let outline = &geometry.outline;
            let cells = (outline.bounds().area() / (unit * unit) * 400.0).clamp(tuning::FIELD_CELLS, 40_000.0);
            let distances = DistanceField::new(std::slice::from_ref(outline), cells as usize, tuning::REACH * unit);
            let pitch = (outline.area().sqrt() / tuning::CELLS_PER_SIDE)
                .min(tuning::THIN_PITCH * outline.area() / outline.perimeter());
            // A thin outline must not make the raster so fine that the shape alone fills it.
            let pitch = pitch.max(outline.bounds().size().length() / 64.0);
            Field {
                circle: distances.deepest(),
                distances,
                size_factor: geometry.bulk.powf(tuning::SIZE_POWER),
                radius: geometry.hull.iter().map(|point| point.length()).fold(0.0, f64::max),
                level: Raster::level((pitch / unit).max(tuning::FINEST_PITCH)),
            }
        };
        let fields = catalog.geometries.raw.par_iter().map(|geometry| (!stop()).then(|| field(geometry)));
        let fields: Vec<Field> = fields.collect::<Option<_>>()?;
        Some(Self(fields.into()))
    }
}
