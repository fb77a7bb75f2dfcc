//! The few angles from which a freely turning shape starts.

use nest_geom::{Angle, Point, Polygon, Pose, Rect, convex_hull, ring};
use nest_stock::{Shape, Strip};

use crate::search::quarter_turns::quarter_turns;

/// A turned box must be this much smaller than the drawn one to be preferred: people draw parts as they mean them.
const WORTH_TURNING: f64 = 0.9;
/// Turns tried for a shape that only goes into a room askew.
const ASKEW_TRIALS: u32 = 1440;

/// A shape as drawn, or mirrored.
pub(crate) struct Side {
    pub mirrored: bool,
    pub outline: Polygon,
    /// Its listed angles, or those that it starts from.
    pub angles: Vec<Angle>,
}

pub(crate) fn sides(shape: &Shape, rooms: &[Point]) -> impl Iterator<Item = Side> {
    let flips: &[bool] = if shape.mirror { &[false, true] } else { &[false] };
    flips.iter().map(|&mirrored| {
        let outline = shape.outline.placed(&Pose::default().with_mirror(mirrored));
        let angles = shape.rotation.listed().map_or_else(|| starting_angles(&outline, rooms), <[Angle]>::to_vec);
        Side { mirrored, outline, angles }
    })
}

/// The sizes of the strip's bays, without those that repeat the one before.
pub(crate) fn distinct_rooms(strip: &Strip) -> Vec<Point> {
    let mut rooms: Vec<Point> = strip.all_bays().map(|bay| bay.bounds.size()).collect();
    rooms.dedup_by(|a, b| a.y == b.y && (a.x - b.x).abs() <= strip.tolerance());
    rooms
}

/// The quarter turns of the shape's smallest box, and for each room that none of them fits, the angle that fits it best.
fn starting_angles(outline: &Polygon, rooms: &[Point]) -> Vec<Angle> {
    let hull = convex_hull(outline.outer());
    let size = |angle: Angle| {
        let direction = angle.direction();
        Rect::around(hull.iter().map(|point| point.turned(direction))).size()
    };
    let area = |angle: Angle| size(angle).x * size(angle).y;
    let shortest_edge = outline.perimeter() / 500.0;
    let edges = ring::edges(&hull).filter(|edge| edge.vector().length() >= shortest_edge);
    let smallest = edges
        .map(|edge| -Angle::of(edge.vector()))
        .map(|angle| (area(angle), angle))
        .min_by(|a, b| a.0.total_cmp(&b.0));
    let base = smallest
        .filter(|&(least, _)| least < WORTH_TURNING * area(Angle::ZERO))
        .map_or(Angle::ZERO, |(_, angle)| angle);

    let mut angles = quarter_turns(base).to_vec();
    for room in rooms {
        let excess = |angle: &Angle| (size(*angle).x / room.x).max(size(*angle).y / room.y);
        if angles.iter().all(|angle| excess(angle) > 1.0 + 1e-9) {
            let spread =
                (0..ASKEW_TRIALS).map(|step| Angle::degrees(180.0 * f64::from(step) / f64::from(ASKEW_TRIALS)));
            let trials = quarter_turns(outline.narrowest().1).into_iter().chain(spread);
            let best = trials.map(|angle| (excess(&angle), angle)).min_by(|a, b| a.0.total_cmp(&b.0));
            if let Some((_, angle)) = best.filter(|&(excess, _)| excess <= 1.0 + 1e-7) {
                angles.extend([angle, angle + Angle::degrees(180.0)]);
            }
        }
    }
    angles
}
