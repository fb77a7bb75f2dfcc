use nest_geom::{Angle, Point, Polygon, Pose, ring};

use crate::{Job, PartId, Placement, Rotation};

/// How far a rounded corner may reach past the spacing, as a share of the stock's width. Only wide spacings come near it.
const CORNER_OVERSHOOT: f64 = 2e-4;

/// A part as a strategy sees it: centred, and grown by half the spacing, so that shapes may simply touch.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Shape {
    /// The grown outline, with the part's centroid at the origin. Holes that no part could enter are filled.
    pub outline: Polygon,
    /// The true part's area.
    pub area: f64,
    /// How it may turn.
    pub rotation: Rotation,
    /// Whether it may be flipped over.
    pub mirror: bool,
    /// When stock runs out, higher priorities are placed first.
    pub priority: i32,
    /// The part's [worth](crate::Part::worth), scaled so that the whole job is worth its area.
    pub worth: f64,
    /// Decides which obstacles [block](crate::Zone::blocks) it.
    pub min_quality: Option<u32>,
    pub(super) part: PartId,
    centroid: Point,
}

impl Shape {
    /// The part's placement when the shape is at `pose` in its stock's frame.
    pub(super) fn placement(&self, pose: &Pose) -> Placement {
        let mut pose = Pose::new(-self.centroid, Angle::ZERO).then(pose);
        pose.rotation = pose.rotation.normalised();
        Placement::new(self.part, pose)
    }

    /// The shape's pose in its stock's frame when the part is `placed`.
    pub(super) fn pose(&self, placed: &Placement) -> Pose {
        Pose::new(self.centroid, Angle::ZERO).then(&placed.pose)
    }
}

/// One shape for each part that has any `copies` to place.
pub(super) fn shapes(job: &Job, copies: &[u32]) -> Vec<Shape> {
    let sides = job.stocks.iter().map(|stock| stock.bounds().size()).map(|size| size.x.min(size.y));
    let overshoot = CORNER_OVERSHOOT * sides.fold(0.0, f64::max);
    let worth: f64 = job.parts.iter().map(|part| part.worth() * f64::from(part.quantity)).sum();
    let area_per_worth = if worth > 0.0 { job.part_area() / worth } else { 1.0 };
    let ordered = job.parts.iter().enumerate().filter(|&(id, _)| copies[id] > 0);
    let mut shapes: Vec<Shape> = ordered
        .map(|(id, part)| {
            let centroid = part.outline.centroid();
            Shape {
                outline: part.outline.shifted(-centroid).grown_within(job.spacing / 2.0, overshoot),
                area: part.outline.area(),
                rotation: part.rotation.clone(),
                mirror: part.mirror,
                priority: part.priority,
                worth: part.worth() * area_per_worth,
                min_quality: part.min_quality,
                part: PartId(id),
                centroid,
            }
        })
        .collect();
    let smallest = shapes.iter().map(|shape| ring::signed_area(shape.outline.outer())).fold(f64::INFINITY, f64::min);
    for shape in &mut shapes {
        shape.outline = shape.outline.keeping_holes(|hole| -ring::signed_area(hole) > 0.999 * smallest);
    }
    shapes
}
