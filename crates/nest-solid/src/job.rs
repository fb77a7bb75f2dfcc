use crate::geometry::Vector3;
use crate::{Container, Part, Rotation};

/// Parts, and what they go into. All lengths are in the meshes' unit.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Job {
    /// What output files call it.
    pub name: String,
    /// What is to be packed.
    pub parts: Vec<Part>,
    /// What it goes into.
    pub container: Container,
    /// How parts may be turned, unless they have a rule of their own.
    pub rotation: Rotation,
    /// The least distance between two parts.
    pub spacing: f64,
    /// The least distance between a part and the walls, the floor and the ceiling.
    pub margin: f64,
    /// The height of the container. What does not fit under it goes into further builds.
    pub build_height: Option<f64>,
    /// Whether parts may be chained, caged or otherwise unable to [come apart](crate::removal_order).
    pub allow_linked: bool,
}

impl Job {
    /// A job without turning, spacing, margin or build height, whose parts must come apart.
    pub fn new(name: impl Into<String>, parts: Vec<Part>, container: Container) -> Self {
        let name = name.into();
        let rotation = Rotation::None;
        Self { name, parts, container, rotation, spacing: 0.0, margin: 0.0, build_height: None, allow_linked: false }
    }

    /// Sets how parts may be turned.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Sets the least distance between two parts.
    pub fn with_spacing(self, spacing: f64) -> Self {
        Self { spacing, ..self }
    }

    /// Sets the least distance between a part and the container.
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Gives the container a height.
    pub fn with_build_height(self, height: f64) -> Self {
        Self { build_height: Some(height), ..self }
    }

    /// Sets whether parts may be linked.
    pub fn with_linked_allowed(self, allow_linked: bool) -> Self {
        Self { allow_linked, ..self }
    }

    pub(crate) fn rotation_of(&self, part: &Part) -> Rotation {
        part.rotation.unwrap_or(self.rotation)
    }

    /// How far `point` is beyond the room that the margin leaves in a build.
    pub(crate) fn excess(&self, point: Vector3) -> f64 {
        let above = self.build_height.map_or(f64::NEG_INFINITY, |height| point.z - height);
        self.container.excess(point).max(above) + self.margin
    }

    /// The copies of all parts together.
    pub fn copies(&self) -> u64 {
        self.parts.iter().map(|part| u64::from(part.quantity)).sum()
    }

    /// How far parts may reach into each other or through a wall, and still pass the check: a millionth of the
    /// container's shorter side, or of ten times the smallest part if that is less.
    pub fn tolerance(&self) -> f64 {
        let side = self.container.bounds(0.0).size().xy().min();
        1e-6 * self.parts.iter().map(|part| 10.0 * part.mesh.bounds.size().max()).fold(side, f64::min)
    }
}
