//! The part of a room that one survey covers, so that a move costs the same however large the room is.

use nest_geom::{Point, Rect};
use rand::RngExt;

use super::kernel::Region;
use crate::search::random::Random;

/// A box in `room` that holds a body of at most `size` at about `positions` area of positions, or all of `region`.
pub(crate) fn window(room: &Rect, region: Region, size: Point, positions: f64, random: &mut Random) -> Rect {
    match region {
        Region::Between(from, to) | Region::EarlyBetween(from, to) => {
            Rect::new(Point::new(from, room.min.y), Point::new((to + size.x).min(room.max.x), room.max.y))
        }
        Region::Anywhere => {
            let whole = room.size();
            let height = whole.y.min(size.y + positions.sqrt().max(positions / whole.x));
            let length = whole.x.min(size.x + positions / (height - size.y).max(height / 2.0));
            // Windows may start off the room and are then pushed in, so that its edges are seen often enough.
            let mut start = |whole: f64, part: f64| {
                (random.random::<f64>() * (whole - part / 2.0) - part / 4.0).clamp(0.0, whole - part)
            };
            let min = room.min + Point::new(start(whole.x, length), start(whole.y, height));
            Rect::new(min, min + Point::new(length, height))
        }
    }
}
