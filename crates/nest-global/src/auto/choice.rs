//! Which kernel suits a job and a budget. It is reckoned from sizes, never timed, so that runs are repeatable.

use nest_geom::{Point, Polygon, ring};

use super::bodies::catalog::Catalog;
use super::bodies::item::Orientation;
use super::tuning;
use crate::search::run::Run;

/// Rough costs of building a pair's no-fit polygon and tables.
const SECONDS_PER_PAIR: f64 = 2e-5;
const SECONDS_PER_VERTEX: f64 = 6e-6;
/// The convolution of two outlines that wind to and fro crosses itself everywhere. Its edges beyond this many are
/// charged by their square.
const PLAIN_EDGES: f64 = 2_000.0;
const SECONDS_PER_EDGE_PAIR: f64 = 4e-9;
/// One no-fit polygon cannot be interrupted, so none may take longer than this.
const MOST_SECONDS_FOR_ONE: f64 = 0.25;
/// Tables that take longer than this to build would not fit in half a gigabyte.
const MOST_SECONDS: f64 = 8.0;

/// Whether the no-fit tables pay for their set-up.
pub(crate) fn tables_pay(catalog: &Catalog<'_>, run: &Run<'_>) -> bool {
    let vertices = |orientation: &Orientation| catalog.geometries[orientation.geometry].outline.vertex_count() as f64;
    let movable = catalog.part_orientations();
    let fixed = &catalog.orientations.raw[movable.len()..];
    let count = movable.len() as f64;
    let own = movable.iter().map(vertices).sum::<f64>();
    let others = fixed.iter().map(vertices).sum::<f64>();
    let pairs = count * (count / 2.0 + fixed.len() as f64);
    let vertex_visits = count * (own + others) + fixed.len() as f64 * own;
    let areas: f64 =
        catalog.orientations.iter().map(|orientation| orientation.extent.grown(catalog.unit / 2.0).area()).sum();
    let cells = count * areas * 40.0 / catalog.unit.powi(2);
    let set_up = pairs * SECONDS_PER_PAIR + vertex_visits * SECONDS_PER_VERTEX + cells * 3e-8;
    let seconds = run.budget.until(1.0).seconds();
    tracing::debug!("no-fit tables would take about {set_up:.2} s");
    let allowed =
        MOST_SECONDS.min(tuning::SET_UP_SHARE.get() * seconds * run.threads as f64).max(tuning::TRIVIAL_SET_UP);
    set_up < allowed && set_up + seconds_for_crossings(catalog) < allowed
}

/// What toothed and wavy outlines add.
fn seconds_for_crossings(catalog: &Catalog<'_>) -> f64 {
    let outlines = catalog.orientations.iter().map(|orientation| &catalog.geometries[orientation.geometry].outline);
    let measures: Vec<(f64, f64)> =
        outlines.map(|outline| (outline.vertex_count() as f64, full_turns(outline))).collect();
    let mut sum = 0.0;
    for (index, &(vertices, turns)) in measures[..catalog.part_orientations().len()].iter().enumerate() {
        for &(other_vertices, other_turns) in &measures[index..] {
            let edges = vertices * other_turns + other_vertices * turns;
            let seconds = SECONDS_PER_EDGE_PAIR * (edges - PLAIN_EDGES).max(0.0).powi(2);
            if seconds > MOST_SECONDS_FOR_ONE {
                return f64::INFINITY;
            }
            sum += seconds;
        }
    }
    sum
}

/// How far the outline turns, to the left and to the right together. A convex one makes one full turn.
fn full_turns(outline: &Polygon) -> f64 {
    let corners = outline.rings().iter().flat_map(|points| ring::corners(points));
    let turn = |[before, vertex, after]: [Point; 3]| {
        let incoming = vertex - before;
        let outgoing = after - vertex;
        incoming.cross(outgoing).atan2(incoming.dot(outgoing)).abs()
    };
    corners.map(turn).sum::<f64>() / std::f64::consts::TAU
}
