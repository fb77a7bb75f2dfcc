//! Takes an object out of the strip's obstacles, which the solver cannot do.
//!
//! Each piece of an obstacle pushes away from its own centroid, so an object among several is pushed every way at once.

use nest_geom::{Angle, DepthGauge, Point, Rect};

use super::Nesting;
use super::separation::{SHORTEST_SLIDE, slide_past};
use crate::Object;

/// The ways out that are tried, evenly round the circle.
const DIRECTIONS: u32 = 16;

impl Nesting<'_> {
    /// Moves an object that lies in an obstacle by the shortest straight way to a place in its bay that is clear of all.
    /// Parts do not count. Where there is no such way, it only comes within the bay's box.
    pub(super) fn leave_obstacles(&mut self, object: &mut Object) {
        let Some(bay) = self.strip.bay_at(&object.pose) else { return };
        if self.slide_past_obstacles(object, Point::new(1.0, 0.0)).is_none() {
            return;
        }
        let bounds = self.strip.bays()[bay].bounds;
        let extent = self.bodies.of(object).extent(object.pose.rotation, object.pose.mirrored);
        let room = Rect::new(bounds.min - extent.min, bounds.max - extent.max);
        let Point { x, y } = object.pose.translation;
        object.pose.translation = Point::new(x.min(room.max.x).max(room.min.x), y.min(room.max.y).max(room.min.y));

        let mut shortest = f64::INFINITY;
        let mut shift = Point::ZERO;
        for turn in 0..DIRECTIONS {
            let direction = Angle::degrees(360.0 * f64::from(turn) / f64::from(DIRECTIONS)).direction();
            if let Some(distance) = self.way_out(object, direction, &room, shortest) {
                shortest = distance;
                shift = direction * distance;
            }
        }
        object.pose = object.pose.shifted(shift);
    }

    /// How far an object must go to be clear, if that is less than `longest` and keeps its centroid in `room`.
    fn way_out(&mut self, object: &Object, direction: Point, room: &Rect, longest: f64) -> Option<f64> {
        let room = room.grown(self.strip.tolerance() / 4.0);
        let mut distance = 0.0;
        loop {
            let moved = Object { pose: object.pose.shifted(direction * distance), ..*object };
            if distance >= longest || !room.contains(moved.pose.translation) {
                return None;
            }
            match self.slide_past_obstacles(&moved, direction) {
                Some(slide) => distance += slide,
                None => return Some(distance),
            }
        }
    }

    /// How far along `direction` an object must go to be past the pieces that it lies in, if there are any.
    fn slide_past_obstacles(&mut self, object: &Object, direction: Point) -> Option<f64> {
        let outline = self.bodies.of(object).placed(&object.pose);
        let allowed = self.strip.tolerance() / 2.0;
        let within = Rect::around(outline.hull.iter().copied()).grown(-allowed);
        let mut near = Vec::new();
        self.fixed.find(&within, self.strip.shapes()[object.shape].min_quality, &mut near);
        let mut gauge = DepthGauge::default();
        let pieces = near.into_iter().filter(|&index| !self.fixed.is_part(index));
        let slides = pieces
            .filter_map(|index| slide_past(&mut gauge, [self.fixed.outline(index), &outline], direction, allowed));
        slides.reduce(f64::max).map(|slide| slide.max(SHORTEST_SLIDE * self.unit))
    }
}
