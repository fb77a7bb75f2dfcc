//! Lattices for a rigid cluster, alone or with a turned twin. Unlike the solver, sliding can hook parts together.

use nest_geom::{Angle, Point, Polygon, Pose, union};
use nest_sqp::Lattice;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::nesting_vectors::NoFit;
use super::outline::{integrate, overlapping_shifts};
use super::pattern::Pattern;
use super::product::Product;
use super::tuning::{TWIN_DRAWS, TWIN_REFINEMENTS};
use crate::search::random::Random;

/// A pattern of the cluster at `poses`: mostly the densest, and sometimes the densest in straight rows.
pub(super) fn slide(
    product: &Product<'_>,
    poses: &[Pose],
    random: &mut Random,
    stop: &dyn Fn() -> bool,
) -> Option<Pattern> {
    let pieces = integrate(product, poses);
    let tolerance = product.strip.tolerance() / 16.0;
    let own = overlapping_shifts(&pieces, false);
    let rows = [Some(Point::new(1.0, 0.0)), Some(Point::new(0.0, 1.0)), None, None][random.random_range(0..4)];
    let lattice = |region: Vec<Polygon>, area: f64| {
        let no_fit = NoFit::new(region, tolerance);
        rows.map_or_else(|| no_fit.densest(area), |direction| no_fit.in_rows(direction, area))
    };
    if !product.may_pair(poses) || random.random_bool(0.25) {
        return Some(Pattern { poses: poses.to_vec(), lattice: lattice(own, product.area())?.reduced() });
    }
    let twin = NoFit::new(overlapping_shifts(&pieces, true), tolerance);
    let mut best: Option<(Point, Lattice)> = None;
    for draw in -(TWIN_DRAWS as i32)..TWIN_REFINEMENTS {
        let at = match best {
            _ if stop() => break,
            Some((at, _)) if draw >= 0 => {
                let direction = Angle::degrees(random.random_range(0.0..360.0)).direction();
                twin.nearest(at + direction * (0.3 * product.unit * 0.6_f64.powi(draw)))
            }
            _ => draw_twin(&twin, &pieces, random)?,
        };
        let mutual = twin.region.iter().map(|polygon| polygon.shifted(-at));
        let regions: Vec<Polygon> =
            mutual.flat_map(|polygon| [polygon.scaled(-1.0), polygon]).chain(own.clone()).collect();
        let found = lattice(union(&regions), 2.0 * product.area()).map(|found| (at, found));
        best = [best, found]
            .into_iter()
            .flatten()
            .min_by(|a, b| a.1.area_per_cluster().total_cmp(&b.1.area_per_cluster()));
    }
    let (at, lattice) = best?;
    // The twin is the cluster turned about the point half way to it, which must become the origin.
    let poses = poses.iter().map(|pose| pose.shifted(at / -2.0)).collect();
    Some(Pattern { poses, lattice: Lattice::new(lattice.vectors, true).reduced() })
}

/// A shift at which the twin touches: edge to edge, at a corner of the no-fit polygon, or anywhere along it.
fn draw_twin(twin: &NoFit, pieces: &[Polygon], random: &mut Random) -> Option<Point> {
    let own = pieces.choose(random)?.outer();
    let edge = twin.edges.choose(random)?;
    let vertex = random.random_range(0..own.len());
    Some(match random.random_range(0..3) {
        0 => twin.nearest(own[vertex] + own[(vertex + 1) % own.len()]),
        1 => edge.start,
        _ => edge.start + edge.vector() * random.random::<f64>(),
    })
}
