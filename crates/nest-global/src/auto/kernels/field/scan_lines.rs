//! Where outlines cross the columns of a raster.

use nest_geom::{Point, Polygon};

use crate::search::simd::round;

/// Where an outline crosses the middle of a column, in cells.
#[derive(Debug, Clone, Copy)]
pub(super) struct Crossing {
    pub column: i32,
    pub row: i32,
    /// How far up the row it is, from 0 to 1.
    pub late: f32,
    /// Whether the material begins here, going up.
    pub begins: bool,
}

/// The crossings of `outline`, turned to `direction` and moved to `at`.
#[inline(always)]
pub(super) fn cross(outline: &Polygon, direction: Point, at: Point, pitch: f64, crossings: &mut Vec<Crossing>) {
    crossings.clear();
    let direction = direction / pitch;
    let at = at / pitch - Point::new(0.5, 0.0);
    for ring in outline.rings() {
        let mut from = ring[ring.len() - 1].turned(direction) + at;
        let mut from_column = round(from.x.ceil());
        for vertex in ring {
            let to = vertex.turned(direction) + at;
            let to_column = round(to.x.ceil());
            if to_column != from_column {
                let slope = (to.y - from.y) / (to.x - from.x);
                let begins = to_column > from_column;
                for column in from_column.min(to_column)..from_column.max(to_column) {
                    let y = from.y + slope * (f64::from(column) - from.x);
                    let row = y.floor();
                    crossings.push(Crossing { column, row: round(row), late: (y - row) as f32, begins });
                }
            }
            from = to;
            from_column = to_column;
        }
    }
}
