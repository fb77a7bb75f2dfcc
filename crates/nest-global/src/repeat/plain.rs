//! The three steps of section 3.3.

use nest_geom::{Angle, Point, Pose};

use super::filling::Filling;
use super::nesting_vectors::NoFit;
use super::outline::{integrate, overlapping_shifts};
use super::pattern::Pattern;
use super::product::Product;

/// What each of the thesis's three steps gave.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PlainSteps {
    /// The centroid and the turn of each part in the cluster, in the job's order, with a part's copies adjacent.
    pub cluster: Vec<Pose>,
    /// The three nesting vectors. The third is the second less the first.
    pub vectors: [Point; 3],
    /// The count before the pattern is turned.
    pub unturned: usize,
    /// The count with each vector along x, or `None` if the parts' listed angles forbid that turn.
    pub along_x: [Option<usize>; 3],
    /// The same along y.
    pub along_y: [Option<usize>; 3],
}

/// Clusters the parts, finds the nesting vectors, and takes the best alignment on a sheet of `size`.
pub(super) fn three_steps(
    product: &Product<'_>,
    size: Point,
    stop: &dyn Fn() -> bool,
) -> Option<(Filling, PlainSteps)> {
    let mut poses = as_drawn(product);
    product.clustering.minimise(&mut poses, stop);
    // A mover that slides round the stator never gets into a hole of the no-fit polygon.
    let reached = overlapping_shifts(&integrate(product, &poses), false);
    let reached = reached.iter().map(|polygon| polygon.keeping_holes(|_| false)).collect();
    let lattice = NoFit::new(reached, product.strip.tolerance() / 16.0).densest(product.area())?;
    let [first, second] = lattice.vectors;
    let pattern = Pattern { poses, lattice };
    let vectors = [first, second, second - first];
    let mut best = Filling::from_corner(product, pattern.clone(), size);
    let unturned = best.count();
    let [along_x, along_y] = [0.0, 90.0].map(|axis| {
        vectors.map(|vector| {
            let turns = [axis, axis + 180.0].map(|axis| Angle::degrees(axis) - Angle::of(vector));
            let turn = turns.into_iter().find(|&turn| pattern.may_turn(product, turn))?;
            let filling = Filling::from_corner(product, pattern.turned(turn), size);
            let count = filling.count();
            if count > best.count() {
                best = filling;
            }
            Some(count)
        })
    });
    Some((best, PlainSteps { cluster: product.all_poses(&pattern.poses), vectors, unturned, along_x, along_y }))
}

/// All members at the origin, unturned or at their first listed angle.
pub(super) fn as_drawn(product: &Product<'_>) -> Vec<Pose> {
    let angles = product.members().iter().map(|member| member.shape.rotation.listed().and_then(<[Angle]>::first));
    angles.map(|angle| Pose::new(Point::ZERO, angle.copied().unwrap_or(Angle::ZERO))).collect()
}
