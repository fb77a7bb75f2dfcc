use super::facet::{self, Facet};
use super::{cut, tuning};
use crate::Mesh;
use crate::geometry::{Bounds, Plane, Polytope};

/// A convex region, and the part of a mesh's surface that is in it.
pub struct Cell {
    pub region: Polytope,
    pub facets: Vec<Facet>,
    /// About the volume that one convex piece would waste here. Zero if that is too little to matter.
    pub waste: f64,
    /// The mesh's longest side.
    pub size: f64,
    sketch: Vec<Facet>,
}

impl Cell {
    pub fn whole(mesh: &Mesh) -> Self {
        let centre = mesh.bounds.centre();
        let size = mesh.bounds.size();
        let facets = mesh.outer_triangles().filter_map(|triangle| {
            let area = triangle.vector_area();
            let corners = triangle.0.iter().map(|&corner| corner - centre).collect();
            Some(Facet { corners, normal: area.try_normalize(0.0)?, weight: area.norm() })
        });
        Self::new(Polytope::of_box(Bounds { min: -size / 2.0, max: size / 2.0 }), facets.collect(), size.max())
    }

    fn new(region: Polytope, facets: Vec<Facet>, size: f64) -> Self {
        let sketch = facet::sketch(&facets, tuning::SKETCH_FACETS);
        let waste: f64 = facet::hollows(&sketch).sum();
        let is_convex = waste < tuning::FLAT * size * sketch.iter().map(|facet| facet.weight).sum::<f64>();
        Self { region, facets, waste: if is_convex { 0.0 } else { waste }, size, sketch }
    }

    /// The two cells that waste least, if a cut has facets on both sides.
    pub fn halves(&self) -> Option<[Self; 2]> {
        let plane = cut::cleared(cut::best(&self.sketch, self.size)?, &self.facets, self.size);
        Some([self.behind(plane)?, self.behind(plane.flipped())?])
    }

    fn behind(&self, plane: Plane) -> Option<Self> {
        let facets = cut::behind(&self.facets, &plane, self.size);
        let mut region = self.region.clone();
        region.cut(plane);
        (!facets.is_empty()).then(|| Self::new(region, facets, self.size))
    }
}
