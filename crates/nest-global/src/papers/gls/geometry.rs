use nest_geom::{Polygon, Rect};

use super::profile::{Axis, Stack, stacks};
use super::tuning::{MOST_VERTICES, SIMPLIFY_SHARE};

/// A polygon in one orientation, ready to be swept.
#[derive(Debug)]
pub(super) struct Geometry {
    /// The box of the true outline, which must stay on the strip.
    pub bounds: Rect,
    /// The box of the stacks, which cover the true outline.
    pub extent: Rect,
    stacks: [Vec<Stack>; 2],
}

impl Geometry {
    /// `cover` stands in for an outline with these `bounds`.
    pub fn new(cover: &Polygon, bounds: Rect) -> Self {
        Self { bounds, extent: cover.bounds(), stacks: [Axis::X, Axis::Y].map(|axis| stacks(cover, axis)) }
    }

    #[inline(always)]
    pub fn stacks(&self, axis: Axis) -> &[Stack] {
        &self.stacks[axis as usize]
    }
}

/// `outline` itself or, if it is finely curved, a coarser polygon around it. `unit` is the size of a typical part.
pub(super) fn cover(outline: &Polygon, unit: f64) -> Polygon {
    if outline.vertex_count() <= MOST_VERTICES {
        return outline.clone();
    }
    outline.simplified_outward(SIMPLIFY_SHARE * unit.min(outline.area().sqrt()))
}
