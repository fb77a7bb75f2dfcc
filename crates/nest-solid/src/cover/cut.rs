//! Where to cut a cell.

use super::facet::{self, Facet};
use super::tuning;
use crate::geometry::{AXES, Bounds, Plane};

/// The cut that leaves the least hollow halves: along a hollow facet, or across an axis.
pub fn best(sketch: &[Facet], size: f64) -> Option<Plane> {
    let mut hollow: Vec<(f64, &Facet)> = facet::hollows(sketch).zip(sketch).collect();
    hollow.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut cuts: Vec<Plane> = Vec::new();
    for plane in hollow.iter().map(|(_, facet)| facet.plane()) {
        let is_same = |cut: &Plane| {
            cut.normal.dot(&plane.normal) > 0.9999 && (cut.offset - plane.offset).abs() < tuning::ROUNDING * size
        };
        if cuts.len() < tuning::HOLLOW_CUTS && !cuts.iter().any(is_same) {
            cuts.push(plane);
        }
    }
    let bounds = Bounds::of(facet::corners(sketch));
    for share in tuning::CUT_SHARES {
        cuts.extend(AXES.map(|axis| Plane::through(bounds.min.lerp(&bounds.max, share), axis)));
    }
    let waste = |plane: Plane| -> Option<f64> {
        let plane = cleared(plane, sketch, size);
        let halves = [plane, plane.flipped()].map(|side| behind(sketch, &side, size));
        halves.iter().all(|half| !half.is_empty()).then(|| halves.iter().flat_map(|half| facet::hollows(half)).sum())
    };
    let rated = cuts.into_iter().filter_map(|plane| Some((waste(plane)?, plane)));
    // Among equals the first wins, as it follows a face.
    let margin = tuning::GRAIN * size.powi(3);
    rated.reduce(|best, next| if next.0 < best.0 - margin { next } else { best }).map(|(_, plane)| plane)
}

/// `plane`, moved to clear the corners that only rounding has put in front of it. Slivers of their facets would
/// stretch the piece on the other side.
pub fn cleared(plane: Plane, facets: &[Facet], size: f64) -> Plane {
    let heights = facets.iter().flat_map(|facet| &facet.corners).map(|&corner| plane.height(corner));
    let rise = heights.filter(|&height| height < tuning::ROUNDING * size).fold(0.0, f64::max);
    Plane { offset: plane.offset + rise, ..plane }
}

pub fn behind(facets: &[Facet], plane: &Plane, size: f64) -> Vec<Facet> {
    facets.iter().filter_map(|facet| facet.behind(plane, tuning::GRAIN * size)).collect()
}
