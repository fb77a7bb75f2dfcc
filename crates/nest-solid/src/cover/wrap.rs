//! A polytope around a cell's share of the solid.

use super::cell::Cell;
use super::{facet, tuning};
use crate::Mesh;
use crate::geometry::{Bounds, Plane, Polytope, Vector3};

pub struct Wrapped {
    pub polytope: Polytope,
    /// Whether it has a face for each of the cell's normals.
    pub is_exact: bool,
}

/// Starts from a box, and adds the plane that cuts deepest until none cuts more than `bulge`.
pub fn wrap(mesh: &Mesh, cell: &Cell, bulge: f64) -> Wrapped {
    let points = extremes(mesh, cell);
    let flat = flat_normals(cell);
    let is_exact = flat.is_some();
    let mut normals = flat.unwrap_or_else(|| curved_normals(cell));
    normals.extend(cell.region.planes().map(|plane| plane.normal));
    let mut planes: Vec<(f64, Plane)> =
        normals.into_iter().map(|normal| (f64::INFINITY, Plane::supporting(&points, normal))).collect();
    let enough = cell.size * if is_exact { 10.0 * tuning::GRAIN } else { bulge };

    let mut polytope = Polytope::of_box(Bounds::of(points));
    for _ in 0..tuning::MOST_FACES {
        let corners: Vec<Vector3> = polytope.corners().collect();
        // Depths only fall, so a plane that was shallower than the deepest so far needs no new look.
        let mut deepest = 0.0;
        for (depth, plane) in &mut planes {
            if *depth > deepest {
                *depth = Plane::supporting(&corners, plane.normal).offset - plane.offset;
                deepest = depth.max(deepest);
            }
        }
        planes.retain(|(depth, _)| *depth > enough);
        planes.sort_by(|a, b| b.0.total_cmp(&a.0));
        if planes.is_empty() {
            break;
        }
        polytope.cut(planes.remove(0).1);
    }
    Wrapped { polytope, is_exact }
}

/// Points whose hull holds the cell's share of the solid: its facets' corners, and its own corners that are inside.
fn extremes(mesh: &Mesh, cell: &Cell) -> Vec<Vector3> {
    let corners = cell.region.vertices();
    let middle = corners.iter().sum::<Vector3>() / corners.len() as f64;
    let is_inside = |corner: &Vector3| mesh.encloses(corner.lerp(&middle, 1e-8) + mesh.bounds.centre());
    let mut points = facet::corners(&cell.facets);
    points.extend(corners.iter().copied().filter(is_inside));
    points.sort_unstable_by_key(|point| [point.x, point.y, point.z].map(f64::to_bits));
    points.dedup();
    points
}

/// The different normals of the cell's facets, if they are few.
fn flat_normals(cell: &Cell) -> Option<Vec<Vector3>> {
    let mut normals: Vec<Vector3> = Vec::new();
    for facet in &cell.facets {
        if normals.iter().all(|known| (known - facet.normal).norm_squared() > 1e-8) {
            normals.push(facet.normal);
            if normals.len() > tuning::FLAT_NORMALS {
                return None;
            }
        }
    }
    Some(normals)
}

/// A sample of the cell's normals, and the diagonals, which bevel whatever the sample leaves sharp.
fn curved_normals(cell: &Cell) -> Vec<Vector3> {
    let diagonals =
        (0..27).map(|index| Vector3::from([index % 3, index / 3 % 3, index / 9].map(f64::from)).add_scalar(-1.0));
    let sample = facet::sketch(&cell.facets, tuning::CURVED_NORMALS);
    sample
        .iter()
        .map(|facet| facet.normal)
        .chain(diagonals.filter_map(|diagonal| diagonal.try_normalize(0.0)))
        .collect()
}
