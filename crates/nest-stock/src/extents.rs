use std::collections::HashMap;

use nest_geom::{Point, Pose, Rect};

use crate::{PartId, Placement};

/// A ring with no more vertices is quicker to measure than to look up.
const FEW_VERTICES: usize = 24;

/// A part, and the bits of its angle, and whether it is mirrored.
pub(crate) type Turn = (PartId, u64, bool);

pub(crate) fn turn_of(placed: &Placement) -> Turn {
    (placed.part, placed.pose.rotation.to_degrees().to_bits(), placed.pose.mirrored)
}

/// The boxes of placed parts. Copies at one angle are measured once.
#[derive(Default)]
pub(crate) struct Extents(HashMap<Turn, Rect>);

impl Extents {
    /// `ring` must be the same for all copies of a part.
    pub fn of(&mut self, ring: &[Point], placed: &Placement) -> Rect {
        let turn = Pose { translation: Point::ZERO, ..placed.pose };
        let measure = || Rect::around(ring.iter().copied().map(turn.transform()));
        let extent =
            if ring.len() <= FEW_VERTICES { measure() } else { *self.0.entry(turn_of(placed)).or_insert_with(measure) };
        extent.shifted(placed.pose.translation)
    }
}
