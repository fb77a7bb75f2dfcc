use std::sync::OnceLock;

use nest_geom::{Point, Polygon, convex_hull, ring};
use nest_sqp::compaction::Pieces;

/// A shape or an obstacle, mirrored or not, in its own frame.
pub(crate) struct Geometry {
    /// Covers the true outline, with fewer vertices.
    pub outline: Polygon,
    pub hull: Vec<Point>,
    pub area: f64,
    /// The hull's area in square units. An obstacle counts as no larger than a large part.
    pub bulk: f64,
    pub mirrored: bool,
    tolerance: f64,
    core: OnceLock<Vec<Polygon>>,
    pieces: OnceLock<Pieces>,
}

impl Geometry {
    pub fn new(outline: &Polygon, mirrored: bool, unit: f64, detail: f64, tolerance: f64) -> Self {
        let outline = outline.simplified_outward(detail);
        let hull = convex_hull(outline.outer());
        let bulk = ring::signed_area(&hull) / (unit * unit);

        let area = outline.area();
        Self { tolerance, core: OnceLock::new(), area, outline, hull, bulk, mirrored, pieces: OnceLock::new() }
    }

    /// The outline less a skin that the exact check forgives.
    pub fn core(&self) -> &[Polygon] {
        self.core.get_or_init(|| self.outline.offset(-0.45 * self.tolerance))
    }

    pub fn pieces(&self) -> &Pieces {
        self.pieces.get_or_init(|| Pieces::new(&self.outline))
    }
}
