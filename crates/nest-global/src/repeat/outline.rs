//! A cluster as the thing that slides: the thesis's integration object.

use nest_geom::{Polygon, Pose, no_fit_polygon, union};

use super::coarsen::coarsened;
use super::product::Product;
use super::tuning::{MOST_APART, MOST_VERTICES, SEAM};

/// A few simple polygons that cover the cluster, less a hair, so that exact fits still show in their no-fit polygons.
pub(super) fn integrate(product: &Product<'_>, poses: &[Pose]) -> Vec<Polygon> {
    let mut pieces: Vec<Polygon> =
        product.members().iter().zip(poses).map(|(member, pose)| member.solid.placed(pose)).collect();
    if pieces.len() > MOST_APART {
        let rough = |piece: &Polygon| piece.simplified_outward(SEAM * product.unit / 2.0).grown(SEAM * product.unit);
        pieces = union(&pieces.iter().map(rough).collect::<Vec<_>>());
    }
    if pieces.len() > MOST_APART {
        pieces = Polygon::new(product.hull(poses)).map_or(pieces, |hull| vec![hull]);
    }
    let most = MOST_VERTICES / pieces.len().max(2) + 16;
    let hair = product.strip.tolerance() / 8.0;
    let shrunk = |piece: &Polygon| coarsened(piece, most, product.unit).keeping_holes(|_| false).offset(-hair);
    pieces.iter().flat_map(shrunk).map(|piece| piece.simplified_outward(hair)).collect()
}

/// The shifts at which the cluster overlaps itself. With `turned`, the copy is first turned half round the origin.
pub(super) fn overlapping_shifts(pieces: &[Polygon], turned: bool) -> Vec<Polygon> {
    let mut regions = Vec::new();
    for (index, moving) in pieces.iter().enumerate() {
        let moving = if turned { moving.scaled(-1.0) } else { moving.clone() };
        for (other, fixed) in pieces[..=index].iter().enumerate() {
            let region = no_fit_polygon(fixed, &moving);
            // With the two pieces exchanged, the region is the opposite one, or the same if they are turned.
            regions.extend(region.iter().filter(|_| !turned && other < index).map(|polygon| polygon.scaled(-1.0)));
            regions.extend(region);
        }
    }
    union(&regions)
}
