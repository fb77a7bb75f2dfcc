//! Looks at whole outlines for overlaps that a kernel missed. The search exploits any flaw that is left in.

use nest_geom::{Point, Rect, Segment};

use super::kernel::Kernel;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::BodyId;
use crate::auto::bodies::packing::Packing;

/// Whether no edge of the bodies with these `ids` crosses or touches one of an earlier or a fixed body. `kernel` learns of each that does.
pub(crate) fn is_clear(
    catalog: &Catalog<'_>,
    packing: &Packing,
    ids: impl IntoIterator<Item = BodyId>,
    kernel: &mut dyn Kernel,
) -> bool {
    let mut clear = true;
    let hair = 0.01 * catalog.tolerance;
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for index in ids {
        let body = &packing[index];
        let comes_before = |other: BodyId| other < index || !packing.is_movable(other);
        for (_, other) in packing.near(catalog, index, body.bounds()).filter(|&(other, _)| comes_before(other)) {
            edges_in(catalog, body, &other.bounds(), &mut ours);
            let around_ours = Rect::around(ours.iter().flat_map(|edge| [edge.start, edge.end]));
            edges_in(catalog, other, &around_ours.grown(hair), &mut theirs);
            let crossed = ours.iter().find(|edge| theirs.iter().any(|other| edge.crossing(other).is_some()));
            // Two bars of one width that lie in line and overlap cross nowhere, but their cores touch.
            let touches = |edge: &&Segment| {
                let reach = edge.bounds().grown(hair);
                crossed.is_none() && theirs.iter().any(|other| other.bounds().meets(&reach) && edge.gap(other) <= hair)
            };
            for edge in crossed.into_iter().chain(ours.iter().filter(touches).take(3)) {
                clear = false;
                if let Some(point) = point_inside(catalog, edge, &theirs, other) {
                    kernel.learn(body.geometry, body.geometry_pose().inverse().apply(point));
                }
            }
        }
    }
    clear
}

fn edges_in(catalog: &Catalog<'_>, body: &Body, area: &Rect, edges: &mut Vec<Segment>) {
    let place = |point: Point| point.turned(body.direction) + body.at;
    edges.clear();
    for ring in catalog.geometries[body.geometry].core().iter().flat_map(|polygon| polygon.rings()) {
        let mut start = place(ring[ring.len() - 1]);
        for end in ring.iter().map(|&point| place(point)) {
            let edge = Segment::new(std::mem::replace(&mut start, end), end);
            if edge.bounds().meets(area) {
                edges.push(edge);
            }
        }
    }
}

/// The middle of a stretch of `edge` that lies in `other`.
fn point_inside(catalog: &Catalog<'_>, edge: &Segment, crossed: &[Segment], other: &Body) -> Option<Point> {
    let mut stops: Vec<Point> =
        crossed.iter().filter_map(|other| edge.crossing(other)).chain([edge.start, edge.end]).collect();
    stops.sort_by(|a, b| a.distance(edge.start).total_cmp(&b.distance(edge.start)));
    let into_frame = other.geometry_pose().inverse().transform();
    stops
        .windows(2)
        .map(|pair| (pair[0] + pair[1]) * 0.5)
        .find(|&point| catalog.geometries[other.geometry].outline.contains(into_frame(point)))
}
