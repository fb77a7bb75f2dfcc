//! A part where it lies, and what it touches.

use std::sync::Arc;

use nest_geom::{Angle, Point, Polygon, Rect, Segment};
use nest_stock::{Contact, Inspector, Job, Laid, Placement};

use super::tuning;

/// A part at one angle.
#[derive(Clone)]
pub(super) struct Body<'a> {
    pub laid: Laid<'a>,
    pub area: f64,
    /// Whether it fills its box.
    pub is_box: bool,
    /// Its longest straight edges, as they lie before `shift`.
    edges: Arc<[Segment]>,
    shift: Point,
}

impl<'a> Body<'a> {
    pub fn new(inspector: &'a Inspector<'a>, job: &Job, placement: Placement) -> Self {
        let laid = inspector.lay(placement);
        let mut edges = laid.straight_edges();
        edges.sort_by(|a, b| b.vector().length().total_cmp(&a.vector().length()));
        edges.truncate(tuning::MOST_EDGES);
        let outline = &job.parts[placement.part.0].outline;
        Self {
            laid,
            area: outline.area(),
            is_box: fills(outline, &laid.bounds),
            edges: edges.into(),
            shift: Point::ZERO,
        }
    }

    pub fn shifted(&self, shift: Point) -> Self {
        Self { laid: self.laid.shifted(shift), shift: self.shift + shift, ..self.clone() }
    }

    pub fn placement(&self) -> Placement {
        self.laid.placement
    }

    pub fn bounds(&self) -> Rect {
        self.laid.bounds
    }

    /// The mean of its box's sides.
    pub fn size(&self) -> f64 {
        (self.bounds().size().x + self.bounds().size().y) / 2.0
    }

    pub fn edges(&self) -> impl ExactSizeIterator<Item = Segment> + '_ {
        self.edges.iter().map(|edge| Segment::new(edge.start + self.shift, edge.end + self.shift))
    }
}

pub(super) fn fills(outline: &Polygon, bounds: &Rect) -> bool {
    outline.holes().is_empty() && outline.area() >= bounds.area() * (1.0 - 1e-9)
}

/// An angle from 0 to 360 degrees, and exactly a quarter turn if it is one but for rounding.
pub(super) fn squared(angle: Angle) -> Angle {
    let quarters = Angle::degrees(90.0 * (angle.to_degrees() / 90.0).round());
    if quarters.gap(angle) < Angle::degrees(1e-7) { quarters.normalised() } else { angle.normalised() }
}

/// A body's side of a contact.
#[derive(Clone)]
pub(super) struct Touch {
    /// The other body's slot.
    pub other: usize,
    pub contact: Arc<Contact>,
    /// Which of the contact's two parts this body is.
    pub side: usize,
}
