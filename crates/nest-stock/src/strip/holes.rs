//! Which holes are worth keeping for a search.

use nest_geom::{Point, Polygon, Rect, convex_hull, ring};

use crate::Part;

/// What the smallest parts need of a hole.
pub(super) struct Guests {
    /// Areas in rising order, each with the least width of any part that is no larger.
    needs: Vec<(f64, f64)>,
}

impl Guests {
    pub fn new<'a>(parts: impl Iterator<Item = &'a Part>, spacing: f64) -> Self {
        let need = |part: &Part| (ring::signed_area(part.outline.outer()), part.outline.narrowest().0 + 2.0 * spacing);
        let mut needs: Vec<(f64, f64)> = parts.map(need).collect();
        needs.sort_by(|a, b| a.0.total_cmp(&b.0));
        for index in 1..needs.len() {
            needs[index].1 = needs[index].1.min(needs[index - 1].1);
        }
        Self { needs }
    }

    /// Whether `hole` has the area and the width for some part.
    pub fn may_enter(&self, hole: &[Point]) -> bool {
        // Exact fits must not be lost to rounding.
        let area = -ring::signed_area(hole) / 0.999;
        let small_enough = &self.needs[..self.needs.partition_point(|&(needed, _)| needed < area)];
        small_enough.last().is_some_and(|&(_, needed)| 0.999 * needed <= width(hole))
    }
}

fn width(hole: &[Point]) -> f64 {
    let size = Rect::around(hole.iter().copied()).size();
    Polygon::new(convex_hull(hole)).map_or(size.x.min(size.y), |hull| hull.narrowest().0)
}
