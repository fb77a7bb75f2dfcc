use std::cell::LazyCell;

use nest_geom::{Angle, Point, Polygon, Pose, ring};

use super::Detail;
use super::holes::Guests;
use crate::{Job, Part, PartId, Placement, Rotation};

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
    /// Whether the outline is a coarse cover, whose area says nothing of the part's.
    #[doc(hidden)]
    pub is_coarse: bool,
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
pub(super) fn shapes(job: &Job, copies: &[u32], detail: Detail<'_>) -> Vec<Shape> {
    let sides = || job.stocks.iter().map(|stock| stock.bounds().size()).map(|size| size.x.min(size.y));
    let overshoot = CORNER_OVERSHOOT * sides().fold(0.0, f64::max);
    let shortest_side = sides().fold(f64::INFINITY, f64::min);
    let worth: f64 = job.parts.iter().map(|part| part.worth() * f64::from(part.quantity)).sum();
    let area_per_worth = if worth > 0.0 { job.part_area() / worth } else { 1.0 };
    let ordered = || job.parts.iter().enumerate().filter(|&(id, _)| copies[id] > 0);
    let guests = LazyCell::new(|| Guests::new(ordered().map(|(_, part)| part), job.spacing));
    let usable: Vec<Polygon> =
        ordered().map(|(_, part)| part.outline.keeping_holes(|hole| guests.may_enter(hole))).collect();
    let detail = detail.shared(usable.iter().map(Polygon::vertex_count));
    let margins = Point::new(2.0, 2.0) * job.margin;
    let mut rooms: Vec<Point> = job.stocks.iter().map(|stock| stock.bounds().size() - margins).collect();
    rooms.dedup();
    let shape = |((id, part), usable): ((usize, &Part), Polygon)| {
        let rotation = part.rotation.clone().starting_within(&rooms, &part.outline, part.mirror);
        let centroid = part.outline.centroid();
        let centred = usable.shifted(-centroid);
        let boxed = || Polygon::from_rect(&centred.bounds().grown(job.spacing / 2.0)).ok();
        let boxed = detail.takes_box(&centred, shortest_side, job).then(boxed).flatten();
        let coarse = if boxed.is_some() { None } else { detail.of_part(&centred, &rotation, part.mirror, job.spacing) };
        Shape {
            is_coarse: boxed.is_some() || coarse.is_some(),
            outline: boxed.unwrap_or_else(|| coarse.unwrap_or(centred).grown_within(job.spacing / 2.0, overshoot)),
            area: part.outline.area(),
            rotation,
            mirror: part.mirror,
            priority: part.priority,
            worth: part.worth() * area_per_worth,
            min_quality: part.min_quality,
            part: PartId(id),
            centroid,
        }
    };
    let mut shapes: Vec<Shape> = ordered().zip(usable).map(shape).collect();
    // Growing makes holes smaller and parts larger, and can close a pocket into a hole.
    let smallest = shapes.iter().map(|shape| ring::signed_area(shape.outline.outer())).fold(f64::INFINITY, f64::min);
    for shape in &mut shapes {
        shape.outline = shape.outline.keeping_holes(|hole| -ring::signed_area(hole) > 0.999 * smallest);
    }
    shapes
}
