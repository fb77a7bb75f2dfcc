//! The file's shapes as polygons.

use std::collections::HashSet;

use nest_geom::{Point, Polygon, Rect, union};
use nest_stock::Zone;

use super::file::{Ring, Rings, Shape};
use crate::error::{Error, Result};
use crate::mend;

/// An inner ring that runs along the outer one is no hole, since nothing encloses it. It marks a flaw at the edge.
pub(super) fn bin_outline(owner: &str, shape: &Shape, warnings: &mut Vec<String>) -> Result<(Polygon, Vec<Zone>)> {
    let Shape::Polygon(Rings { outer, inner, .. }) = shape else {
        return Ok((one_polygon(owner, shape, warnings)?, Vec::new()));
    };
    let rim: HashSet<_> = edge_keys(outer).collect();
    let (flaws, holes): (Vec<_>, Vec<_>) =
        inner.iter().partition(|ring| edge_keys(ring).any(|edge| rim.contains(&edge)));
    let outer = points(outer);
    let holes = holes.into_iter().map(points).collect();
    let flaws =
        flaws.into_iter().map(|ring| Ok(Zone::new(mend::polygon(owner, points(ring), Vec::new(), warnings)?, 0)));
    let flaws = flaws.collect::<Result<_>>()?;
    Ok((mend::polygon(owner, outer, holes, warnings)?, flaws))
}

/// A key for each edge, which is the same in both directions.
fn edge_keys(ring: &Ring) -> impl Iterator<Item = [[u64; 2]; 2]> {
    let corners = || ring.iter().map(|corner| corner.map(f64::to_bits));
    corners()
        .zip(corners().cycle().skip(1))
        .filter(|(from, to)| from != to)
        .map(|(from, to)| [from.min(to), from.max(to)])
}

pub(super) fn points(ring: &Ring) -> Vec<Point> {
    ring.iter().copied().map(Point::from).collect()
}

pub(super) fn one_polygon(owner: &str, shape: &Shape, warnings: &mut Vec<String>) -> Result<Polygon> {
    let mut pieces = polygons(owner, shape, warnings)?;
    if pieces.len() > 1 {
        pieces = union(&pieces);
    }
    let whole = pieces.pop().filter(|_| pieces.is_empty());
    whole.ok_or_else(|| Error::malformed("its polygons do not make one connected shape").at(owner))
}

pub(super) fn polygons(owner: &str, shape: &Shape, warnings: &mut Vec<String>) -> Result<Vec<Polygon>> {
    let mut polygon = |outer: &Ring, inner: &[Ring]| {
        mend::polygon(owner, points(outer), inner.iter().map(points).collect(), warnings)
    };
    match shape {
        &Shape::Rectangle { x_min, y_min, width, height, .. } => {
            let bounds = Rect::new(Point::new(x_min, y_min), Point::new(x_min + width, y_min + height));
            Ok(vec![Polygon::from_rect(&bounds).map_err(|cause| Error::malformed(cause).at(owner))?])
        }
        Shape::SimplePolygon(outer) => Ok(vec![polygon(outer, &[])?]),
        Shape::Polygon(Rings { outer, inner, .. }) => Ok(vec![polygon(outer, inner)?]),
        Shape::MultiPolygon(pieces) => pieces.iter().map(|Rings { outer, inner, .. }| polygon(outer, inner)).collect(),
    }
}

pub(super) fn unknown_members(shape: &Shape) -> Vec<&String> {
    match shape {
        Shape::Rectangle { unknown, .. } | Shape::Polygon(Rings { unknown, .. }) => unknown.keys().collect(),
        Shape::MultiPolygon(pieces) => pieces.iter().flat_map(|piece| piece.unknown.keys()).collect(),
        Shape::SimplePolygon(_) => Vec::new(),
    }
}
