use std::sync::LazyLock;

use crate::geometry::Vector3;

/// How many of the directions, from the first, run along an axis.
pub const AXIAL: usize = 6;

/// From a cube's centre to its faces, edges and corners, in that order. Up is first, as it frees most bodies.
pub static DIRECTIONS: LazyLock<Vec<Vector3>> = LazyLock::new(|| {
    let step = |index: i32| [1 - index % 3, 1 - index / 3 % 3, 1 - index / 9];
    let axes = |step: &[i32; 3]| step.iter().filter(|&&part| part != 0).count();
    let mut steps: Vec<_> = (0..27).map(step).filter(|step| axes(step) > 0).collect();
    steps.sort_by_key(axes);
    steps.into_iter().map(|step| Vector3::from(step.map(f64::from)).normalize()).collect()
});
