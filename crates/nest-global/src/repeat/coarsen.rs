use nest_geom::Polygon;

use super::tuning::FINEST_DETAIL;

/// A polygon that covers `outline` with at most `most` vertices, or with as few as a tolerance of `unit` gives.
pub(super) fn coarsened(outline: &Polygon, most: usize, unit: f64) -> Polygon {
    let mut simple = outline.clone();
    let mut detail = FINEST_DETAIL;
    while simple.vertex_count() > most && detail < 1.0 {
        simple = outline.simplified_outward(detail * unit);
        detail *= 2.0;
    }
    simple
}
