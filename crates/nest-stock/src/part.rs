use nest_geom::{Point, Polygon, Pose};

use crate::{Artwork, Garment, Rotation};

/// A part's index in [`Job::parts`](crate::Job::parts).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PartId(pub usize);

/// A shape to cut, and how often.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// What people call it.
    pub name: String,
    /// The room that it needs, without spacing. For a curved part it covers the true curves.
    pub outline: Polygon,
    /// How many to cut.
    pub quantity: u32,
    /// How it may turn.
    pub rotation: Rotation,
    /// Whether it may be flipped over.
    pub mirror: bool,
    /// When stock runs out, higher priorities are placed first.
    pub priority: i32,
    /// When stock runs out, the parts of one priority that are worth most together are placed. `None` is its area.
    pub value: Option<f64>,
    /// The lowest quality of [`Zone`](crate::Zone) that it may lie on. `None` keeps it off every zone.
    pub min_quality: Option<u32>,
    /// What it is cut from, such as `steel 3 mm` or `lining`. Parts of two materials share no sheet. May be empty.
    pub material: String,
    /// The garment that it is a piece of.
    pub garment: Option<Garment>,
    /// The curves, layers and engraving of its drawing, in the frame of `outline`.
    pub artwork: Option<Artwork>,
}

impl Part {
    /// One part that turns freely and is not mirrored.
    pub fn new(name: impl Into<String>, outline: Polygon) -> Self {
        Self {
            name: name.into(),
            outline,
            quantity: 1,
            rotation: Rotation::Free,
            mirror: false,
            priority: 0,
            value: None,
            min_quality: None,
            material: String::new(),
            garment: None,
            artwork: None,
        }
    }

    /// Sets how many to cut.
    pub fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity, ..self }
    }

    /// Sets how it may turn.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Sets whether it may be flipped over.
    pub fn with_mirror(self, mirror: bool) -> Self {
        Self { mirror, ..self }
    }

    /// Sets its priority.
    pub fn with_priority(self, priority: i32) -> Self {
        Self { priority, ..self }
    }

    /// Sets what one copy is worth.
    pub fn with_value(self, value: f64) -> Self {
        Self { value: Some(value), ..self }
    }

    /// Sets what it is cut from.
    pub fn with_material(self, material: impl Into<String>) -> Self {
        Self { material: material.into(), ..self }
    }

    /// Whether it is cut from `material`, in either case of the letters A to Z.
    pub fn is_of(&self, material: &str) -> bool {
        self.material.eq_ignore_ascii_case(material)
    }

    /// Its value, or without one its area.
    pub fn worth(&self) -> f64 {
        self.value.unwrap_or_else(|| self.outline.area())
    }

    /// The least width of roll that takes it at an allowed angle.
    pub fn least_width(&self) -> f64 {
        if let Rotation::Ranged(_) = self.rotation {
            let boxes = self.rotation.narrow_boxes(&self.outline, self.mirror);
            return boxes.iter().map(|(_, size)| size.y).fold(f64::INFINITY, f64::min);
        }
        let Some(angles) = self.rotation.listed() else { return self.outline.narrowest().0 };
        let poses = angles
            .iter()
            .flat_map(|&angle| [false, self.mirror].map(|flip| Pose::new(Point::ZERO, angle).with_mirror(flip)));
        poses.map(|pose| self.outline.bounds_at(&pose).size().y).fold(f64::INFINITY, f64::min)
    }
}
