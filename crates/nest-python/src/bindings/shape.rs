use std::sync::Arc;

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_shop::snapshot::Restorable;
use nest_shop::{Error, values};
use nest_stock::Part;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use super::errors::guarded;
use super::keywords::Keywords;
use super::pickling::{Reduced, reduced};

type Ring = Vec<(f64, f64)>;

/// An outline with its holes, which cannot be changed.
///
/// One that was read from a drawing also has that drawing's curves and markings, and keeps them when it is nested again.
#[pyclass(frozen, eq, module = "nest_shop")]
#[derive(PartialEq)]
pub struct Shape(Arc<Part>);

impl Shape {
    pub fn of_polygon(polygon: Polygon) -> Self {
        Self(Arc::new(Part::new("", polygon)))
    }

    pub fn of_part(part: &Part) -> Self {
        let mut without_rules = Part::new("", part.outline.clone());
        without_rules.artwork.clone_from(&part.artwork);
        without_rules.garment.clone_from(&part.garment);
        Self(Arc::new(without_rules))
    }

    pub fn part(&self) -> &Part {
        &self.0
    }
}

#[pymethods]
impl Shape {
    /// The corners, counter-clockwise. The first is not repeated.
    #[getter]
    fn outline(&self) -> Ring {
        pairs(self.0.outline.outer())
    }

    /// The corners of each hole, clockwise.
    #[getter]
    fn holes(&self) -> Vec<Ring> {
        self.0.outline.holes().iter().map(pairs).collect()
    }

    /// The area without the holes.
    #[getter]
    fn area(&self) -> f64 {
        self.0.outline.area()
    }

    /// The least x and y, and the greatest x and y.
    #[getter]
    fn bounds(&self) -> (f64, f64, f64, f64) {
        let bounds = self.0.outline.bounds();
        (bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y)
    }

    #[getter]
    fn __geo_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let closed = |ring: &Vec<Point>| pairs(ring.iter().chain(ring.first()));
        let geometry = PyDict::new(py);
        geometry.set_item("type", "Polygon")?;
        geometry.set_item("coordinates", self.0.outline.rings().iter().map(closed).collect::<Vec<_>>())?;
        Ok(geometry)
    }

    #[getter]
    fn _is_drawn(&self) -> bool {
        self.0.artwork.is_some()
    }

    /// Also returns what was mended.
    #[staticmethod]
    fn _of_rings(py: Python<'_>, owner: &str, outline: Ring, holes: Vec<Ring>) -> PyResult<(Self, Vec<String>)> {
        guarded(py, || {
            let points = |ring: Ring| ring.into_iter().map(Point::from).collect();
            let holes = holes.into_iter().map(points).collect();
            let mut warnings = Vec::new();
            let polygon = nest_io::mended_polygon(owner, points(outline), holes, &mut warnings).map_err(Error::File)?;
            Ok((Self::of_polygon(polygon), warnings))
        })
    }

    #[staticmethod]
    fn _rectangle(owner: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let keywords = Keywords::of(owner, keywords);
        let side = |name| keywords.parsed(name, values::length_above_zero).map(Option::unwrap_or_default);
        let rectangle = Polygon::rectangle(side("length")?, side("width")?);
        rectangle.map(Self::of_polygon).map_err(|cause| keywords.refusal(cause))
    }

    /// The polygon alone, at a pose.
    fn _placed(&self, x: f64, y: f64, angle: f64, mirrored: bool) -> Self {
        let pose = Pose::new(Point::new(x, y), Angle::degrees(angle)).with_mirror(mirrored);
        Self::of_polygon(self.0.outline.placed(&pose))
    }

    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, snapshot: &str) -> PyResult<Self> {
        guarded(class.py(), || Ok(Self(Arc::new(Part::restore(snapshot)?))))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        reduced(this, this.get().part())
    }

    fn __hash__(&self) -> u64 {
        self.area().to_bits()
    }

    fn __repr__(&self) -> String {
        let polygon = &self.0.outline;
        let size = polygon.bounds().size();
        format!(
            "<Shape {:.2} x {:.2}, corners: {}, holes: {}>",
            size.x,
            size.y,
            polygon.outer().len(),
            polygon.holes().len()
        )
    }
}

fn pairs<'a>(points: impl IntoIterator<Item = &'a Point>) -> Ring {
    points.into_iter().map(|point| (point.x, point.y)).collect()
}
