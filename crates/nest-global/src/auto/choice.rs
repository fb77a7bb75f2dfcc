//! Which kernel suits a job and a budget. It is reckoned from sizes, never timed, so that runs are repeatable.

use super::bodies::catalog::Catalog;
use super::bodies::item::Orientation;

use super::tuning;
use crate::search::run::Run;

/// Rough costs of building a pair's no-fit polygon and tables.
const SECONDS_PER_PAIR: f64 = 2e-5;
const SECONDS_PER_VERTEX: f64 = 6e-6;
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
    set_up < MOST_SECONDS.min(tuning::SET_UP_SHARE * seconds * run.threads as f64).max(tuning::TRIVIAL_SET_UP)
}
