use super::catalog::Catalog;
use crate::geometry::{Bounds, Vector3, is_below};
use crate::{Layout, Placement, Pose};

/// One copy during the search.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Body {
    pub orientation: usize,
    /// The centre of its bounds.
    pub at: Vector3,
    /// Half its size, kept here so that a scan for neighbours reads nothing else.
    pub half: Vector3,
}

impl Body {
    pub fn new(catalog: &Catalog<'_>, orientation: usize, at: Vector3) -> Self {
        Self { orientation, at, half: catalog.orientations[orientation].half }
    }

    pub fn moved(self, by: Vector3) -> Self {
        Self { at: self.at + by, ..self }
    }

    pub fn top(&self) -> f64 {
        self.at.z + self.half.z
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.at, self.half)
    }

    pub fn placement(&self, catalog: &Catalog<'_>) -> Placement {
        let orientation = &catalog.orientations[self.orientation];
        let item = catalog.item_of(self.orientation);
        let shift = self.at + orientation.pivot - orientation.turn * item.mesh.bounds.centre();
        Placement::new(item.part, Pose { turn: orientation.turn, shift })
    }

    /// The gap between the two bounds along each axis, negative where they overlap.
    pub fn gaps(&self, other: &Self) -> Vector3 {
        (self.at - other.at).map(f64::abs) - self.half - other.half
    }
}

/// Bodies, which may overlap, under a ceiling.
#[derive(Debug, Clone)]
pub struct Packing {
    pub bodies: Vec<Body>,
    pub height: f64,
}

impl Packing {
    /// The bodies under the lowest ceiling that they allow.
    pub fn tight(bodies: Vec<Body>) -> Self {
        Self { height: bodies.iter().map(Body::top).fold(0.0, f64::max), bodies }
    }

    /// The bodies, but for the one at `index`, whose bounds are less than `reach` from those of `body`.
    pub fn near<'a>(&'a self, index: usize, body: &'a Body, reach: f64) -> impl Iterator<Item = (usize, &'a Body)> {
        let is_near = move |other: &Body| is_below(body.gaps(other), reach);
        self.bodies.iter().enumerate().filter(move |&(other, at)| is_near(at) && other != index)
    }

    pub fn layout(&self, catalog: &Catalog<'_>) -> Layout {
        let mut placements: Vec<Placement> = self.bodies.iter().map(|body| body.placement(catalog)).collect();
        placements.sort_by_key(|placement| placement.part);
        Layout::new(placements)
    }
}
