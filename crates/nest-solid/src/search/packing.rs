use super::catalog::{Catalog, Item};
use crate::geometry::{Bounds, Vector3, is_below};
use crate::{Layout, Placement, Pose};

/// One copy during the search.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Body {
    pub orientation: usize,
    pub build: usize,
    /// The centre of its bounds.
    pub at: Vector3,
    /// Half its size, kept here so that a scan for neighbours reads nothing else.
    pub half: Vector3,
}

impl Body {
    /// A body in the first build.
    pub fn new(catalog: &Catalog<'_>, orientation: usize, at: Vector3) -> Self {
        Self { orientation, build: 0, at, half: catalog.orientations[orientation].half }
    }

    pub fn turned(self, catalog: &Catalog<'_>, orientation: usize) -> Self {
        Self { build: self.build, ..Self::new(catalog, orientation, self.at) }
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
        let shift = shift + catalog.job.container.inset_origin(catalog.job.margin);
        Placement::new(item.part, Pose { turn: orientation.turn, shift }).in_build(self.build)
    }

    /// A length that is small against both bodies, and large against rounding.
    pub fn clearance(&self, other: &Self) -> f64 {
        1e-3 * self.half.max().min(other.half.max())
    }

    /// The gap between the two bounds along each axis, negative where they overlap.
    pub fn gaps(&self, other: &Self) -> Vector3 {
        (self.at - other.at).map(f64::abs) - self.half - other.half
    }
}

/// Bodies, which may overlap, in one build or more.
#[derive(Debug, Clone)]
pub struct Packing {
    pub bodies: Vec<Body>,
    /// The ceiling of the last build. The others have the catalog's.
    pub height: f64,
    /// The index of the last build.
    pub last: usize,
}

impl Packing {
    /// The bodies under the lowest ceiling that they allow.
    pub fn tight(bodies: Vec<Body>) -> Self {
        let last = bodies.iter().map(|body| body.build).max().unwrap_or(0);
        let height = bodies.iter().filter(|body| body.build == last).map(Body::top).fold(0.0, f64::max);
        Self { bodies, height, last }
    }

    /// Its builds, with these in front of them.
    pub fn after(&self, builds: &[Vec<Body>]) -> Self {
        let earlier =
            builds.iter().enumerate().flat_map(|(build, own)| own.iter().map(move |&body| Body { build, ..body }));
        let later = self.bodies.iter().map(|&body| Body { build: builds.len() + body.build, ..body });
        Self::tight(earlier.chain(later).collect())
    }

    /// The item of each body.
    pub fn items<'a>(&'a self, catalog: &'a Catalog<'a>) -> impl Iterator<Item = &'a Item<'a>> + Clone {
        self.bodies.iter().map(|body| catalog.item_of(body.orientation))
    }

    /// What the search shortens: the ceilings of all builds together.
    pub fn length(&self, catalog: &Catalog<'_>) -> f64 {
        catalog.below(self.last) + self.height
    }

    /// Whether the last build is no higher than a build may be.
    pub fn fits(&self, catalog: &Catalog<'_>) -> bool {
        self.height <= catalog.ceiling + 2.0 * catalog.slack
    }

    /// The indices of the bodies in each build that has any.
    pub fn members(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut members = vec![Vec::new(); self.last + 1];
        for (index, body) in self.bodies.iter().enumerate() {
            members[body.build].push(index);
        }
        members.into_iter().filter(|members| !members.is_empty())
    }

    /// The bodies, but for the one at `index`, whose bounds are less than `reach` from those of `body`.
    pub fn near<'a>(&'a self, index: usize, body: &'a Body, reach: f64) -> impl Iterator<Item = (usize, &'a Body)> {
        let is_near = move |other: &Body| (other.build == body.build) & is_below(body.gaps(other), reach);
        self.bodies.iter().enumerate().filter(move |&(other, at)| is_near(at) && other != index)
    }

    pub fn layout(&self, catalog: &Catalog<'_>) -> Layout {
        let mut placements = Vec::new();
        for (build, members) in self.members().enumerate() {
            placements.extend(members.into_iter().map(|index| self.bodies[index].placement(catalog).in_build(build)));
        }
        placements.sort_by_key(|placement| (placement.build, placement.part));
        Layout::new(placements)
    }
}
