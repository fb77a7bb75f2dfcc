//! What the kernel knows of each geometry.

use std::sync::OnceLock;

use nest_geom::{DistanceField, Point};
use rayon::prelude::*;

use super::raster::Raster;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::geometry::Geometry;
use crate::auto::bodies::ids::{ByGeometry, GeometryId};

pub(super) struct Field {
    pub distances: DistanceField,
    /// The largest circle in the geometry. It alone tells that two copies lie exactly on each other.
    pub circle: (Point, f64),
    pub size_factor: f64,
    pub radius: f64,
    /// A quarter of the perimeter.
    pub side: f64,
    /// The level of the raster on which the geometry is surveyed.
    pub level: i32,
}

impl Field {
    fn new(geometry: &Geometry, unit: f64) -> Self {
        let outline = &geometry.outline;
        let cells = (outline.bounds().area() / (unit * unit) * 400.0).clamp(tuning::FIELD_CELLS.get(), 40_000.0);
        let distances = DistanceField::new(std::slice::from_ref(outline), cells as usize, tuning::REACH.get() * unit);
        let by_area = outline.area().sqrt() / tuning::CELLS_PER_SIDE.get();
        let by_thickness = tuning::THIN_PITCH.get() * outline.area() / outline.perimeter();
        // A thin outline must not make the raster so fine that the shape alone fills it.
        let pitch = by_area.min(by_thickness).max(outline.bounds().size().length() / 64.0);
        Self {
            circle: distances.deepest(),
            distances,
            size_factor: geometry.bulk.powf(tuning::SIZE_POWER.get()),
            radius: geometry.hull.iter().map(|point| point.length()).fold(0.0, f64::max),
            side: outline.perimeter() / 4.0,
            level: Raster::level((pitch / unit).max(tuning::FINEST_PITCH.get())),
        }
    }
}

/// Each geometry's distance field, shared by all threads.
pub(crate) struct Fields<'a> {
    catalog: &'a Catalog<'a>,
    all: ByGeometry<OnceLock<Field>>,
}

impl<'a> Fields<'a> {
    /// A few are built at once, on all threads. Of many, each is built when it is first needed.
    /// `None` if `stop` holds meanwhile.
    pub fn new(catalog: &'a Catalog<'a>, stop: &(dyn Fn() -> bool + Sync)) -> Option<Self> {
        let fields = Self { catalog, all: catalog.geometries.iter().map(|_| OnceLock::new()).collect() };
        if fields.all.len() <= tuning::MOST_BUILT_AT_ONCE.get() {
            (0..fields.all.len()).into_par_iter().filter(|_| !stop()).for_each(|index| {
                fields.get(GeometryId(index));
            });
        }
        (!stop()).then_some(fields)
    }

    #[inline(always)]
    pub(super) fn get(&self, id: GeometryId) -> &Field {
        self.all[id].get_or_init(|| Field::new(&self.catalog.geometries[id], self.catalog.unit))
    }
}
