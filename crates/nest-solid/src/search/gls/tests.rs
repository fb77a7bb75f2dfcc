use rand::SeedableRng;

use super::*;
use crate::cover::Detail;
use crate::geometry::Vector3;
use crate::geometry::{AXES, Bounds, Plane, Polytope};
use crate::search::packing::Packing;
use crate::search::shapes::Shapes;
use crate::test_solids::*;
use crate::{Container, Job, Mesh, Part};

/// Calls `test` with a kernel and a body of each mesh, whose coordinates are the mesh's own.
fn with_kernel(meshes: [&Mesh; 2], test: impl FnOnce(&mut Volumes<'_>, [Body; 2])) {
    let parts = meshes.map(|mesh| Part::new("part", mesh.clone()));
    let job = Job::new("pair", parts.into(), Container::Box { length: 6.0, width: 6.0 });
    let catalog = Catalog::new(&job);
    let shapes = Shapes::new(&catalog, Detail { pieces: 1, bulge: 0.1 }, &|| false);
    let bodies = [0, 1].map(|index| Body::new(&catalog, index, meshes[index].bounds.centre()));
    test(&mut Volumes::new(&Shadows::new(&shapes), Random::seed_from_u64(0)), bodies);
}

/// Compares the volume, and the profile along each axis, with `expected` at a shift of the first body.
fn assert_volumes(
    kernel: &mut Volumes<'_>,
    [moving, fixed]: [Body; 2],
    start: Vector3,
    expected: impl Fn(Vector3) -> f64,
) {
    let moving = moving.moved(start);
    assert!((kernel.volume(&moving, &fixed) - expected(start)).abs() < 1e-9);
    for (axis, direction) in AXES.into_iter().enumerate() {
        let stretches = profile(kernel.ramps(&moving, &fixed, axis), 0.05);
        for shift in (-12..12).map(|step| f64::from(step) * 0.27) {
            let stretch = stretches.iter().rfind(|stretch| stretch.start <= shift);
            let found = stretch.map_or(0.0, |stretch| stretch.volume.at(shift - stretch.start));
            assert!((found - expected(start + direction * shift)).abs() < 1e-9);
        }
    }
}

#[test]
fn volumes_of_concave_solids_are_the_sums_of_their_cubes() {
    let mut random = random(10);
    for _ in 0..20 {
        let (moving, fixed) = (Blocks::new(&mut random), Blocks::new(&mut random));
        let shared = |shift| fixed.gaps(&moving, shift).iter().map(|gap| (-gap).sup(&Vector3::zeros()).product()).sum();
        with_kernel([&moving.mesh, &fixed.mesh], |kernel, bodies| {
            let start = point(&mut random, 1.5);
            [start, start.map(f64::round)].into_iter().for_each(|start| assert_volumes(kernel, bodies, start, shared));
        });
    }
}

fn gem(random: &mut Random) -> (Polytope, Mesh) {
    let mut gem = Polytope::of_box(Bounds::around(Vector3::zeros(), Vector3::repeat(1.0)));
    (0..8).for_each(|_| gem.cut(Plane { normal: point(random, 1.0).normalize(), offset: 0.7 }));
    let corners: Vec<[f64; 3]> = gem.triangles().flat_map(|face| face.0.map(Into::into)).collect();
    let faces = (0..corners.len() as u32).step_by(3).map(|first| [first, first + 1, first + 2]);
    (gem, Mesh::new(corners, faces).unwrap())
}

#[test]
fn volumes_of_slanted_solids_are_those_of_one_clipped_by_the_other() {
    let mut random = random(11);
    for _ in 0..10 {
        let ((moving, moving_mesh), (fixed, fixed_mesh)) = (gem(&mut random), gem(&mut random));
        let shared = |shift: Vector3| {
            let mut common = fixed.clone();
            moving.planes().for_each(|it| common.cut(Plane { offset: it.offset + it.normal.dot(&shift), ..it }));
            common.triangles().map(|face| face.volume_from(Vector3::zeros())).sum()
        };
        let start = point(&mut random, 0.8);
        with_kernel([&moving_mesh, &fixed_mesh], |kernel, bodies| assert_volumes(kernel, bodies, start, shared));
    }
}

#[test]
fn no_sampled_translation_beats_the_one_found() {
    let mut random = random(12);
    for round in 0..12 {
        let (moving, fixed) = (gem(&mut random).1, gem(&mut random).1);
        with_kernel([&moving, &fixed], |kernel, [moving, fixed]| {
            let (axis, middle, weights) = (round % 3, Vector3::repeat(3.0), [1.0, 1.0, 2.0, 1.5, 3.0]);
            let row = (0..4).map(|it| middle + AXES[axis] * (1.7 * f64::from(it) - 2.5) + point(&mut random, 0.4));
            let bodies = [moving.moved(middle)].into_iter().chain(row.map(|at| fixed.moved(at))).collect();
            let packing = Packing { bodies, height: 6.0, last: 0 };
            let found =
                kernel.translate(Mover { packing: &packing, index: 0, weights: &weights }, &packing.bodies[0], axis);
            let mut cost = |shift: f64| -> f64 {
                let body = packing.bodies[0].moved(AXES[axis] * shift);
                let pair = |it: usize| {
                    kernel.price([&body, &fixed], weights[it]).cost(kernel.volume(&body, &packing.bodies[it]))
                };
                (1..5).map(pair).sum()
            };
            assert!(found.cost > 0.0 && (cost(found.shift) - found.cost).abs() < 1e-8);
            assert!((-40..=40).all(|step| cost(f64::from(step) / 20.0) > found.cost - 1e-9));
        });
    }
}
