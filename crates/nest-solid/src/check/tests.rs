use rand::RngExt;

use super::*;
use crate::geometry::Vector3;
use crate::test_solids::*;
use crate::{Container, Mesh, Part, Placement, Pose, Rotation};

const MIDDLE: Vector3 = Vector3::new(10.0, 10.0, 10.0);

/// The faults of two meshes, the second shifted by `offset`. The tolerance is at most 2e-5.
fn faults(first: &Mesh, second: &Mesh, offset: impl Into<Vector3>, spacing: f64) -> Vec<Fault> {
    let parts = [first, second].map(|mesh| Part::new("part", mesh.clone()));
    let job = Job::new("pair", parts.into(), Container::Box { length: 20.0, width: 20.0 }).with_spacing(spacing);
    let at = |part, shift: Vector3| Placement::new(part, Pose::shifted(shift.into()));
    check(&job.with_linked_allowed(true), &Layout::new(vec![at(0, MIDDLE), at(1, MIDDLE + offset.into())]))
}

#[test]
fn it_agrees_with_arithmetic_on_blocks_that_often_touch() {
    let (mut random, mut verdicts) = (random(7), [0; 2]);
    for _ in 0..60 {
        let (first, second) = (Blocks::new(&mut random), Blocks::new(&mut random));
        for _ in 0..40 {
            let mut step =
                || f64::from(random.random_range(-5..=5)) / 2.0 + [0.0, 0.0, 1e-4, -1e-4][random.random_range(0..4)];
            let (offset, spacing) = (Vector3::new(step(), step(), step()), [0.0, 0.0, 0.5][random.random_range(0..3)]);
            let clashes = |gap: &Vector3| gap.max() < -1e-9 || gap.sup(&Vector3::zeros()).norm() < spacing - 2e-5;
            let expected = first.gaps(&second, offset).iter().any(clashes);
            assert_eq!(!faults(&first.mesh, &second.mesh, offset, spacing).is_empty(), expected, "{offset}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 400), "{verdicts:?}");
}

#[test]
fn a_solid_inside_another_overlaps_it_unless_it_is_in_a_hole() {
    let overlaps = |first: &Mesh, second: &Mesh, offset: [f64; 3]| {
        matches!(faults(first, second, offset, 0.0)[..], [Fault::Overlap { copies: [0, 1], .. }])
    };
    let (small, large, ring) = (cube(1.0), cube(6.0), torus(3.0, 1.0, 20));
    assert!(overlaps(&large, &small, [2.0; 3]) && overlaps(&small, &large, [-2.0; 3]));
    assert!(overlaps(&large, &small, [0.0; 3]) && overlaps(&ring, &ring, [0.0; 3]));
    assert!(overlaps(&ring, &small, [2.5, -0.5, -0.5]) && !overlaps(&ring, &small, [-0.5; 3]));
    assert!(!overlaps(&hollow_cube(), &cube(4.0), [1.0; 3]) && overlaps(&hollow_cube(), &cube(5.0), [0.5; 3]));
}

#[test]
fn an_overlap_within_the_tolerance_is_contact() {
    let count = |depth: f64| faults(&cube(4.0), &cube(4.0), [4.0 - depth, 0.0, 0.0], 0.0).len();
    assert_eq!([0.0, 1e-5, 2.1e-5].map(count), [0, 0, 1]);
}

#[test]
fn walls_turns_and_quantities_are_checked() {
    let job = Job::new("one", vec![Part::new("cube", cube(3.0))], Container::Cylinder { diameter: 10.0 });
    let at = |shift| Placement::new(0, Pose::shifted(shift));
    let faults = |job: &Job, placements: &[Placement]| check(job, &Layout::new(placements.into()));
    assert_eq!(faults(&job, &[at([0.0, 1.0, 0.0])]), []);
    assert_eq!(faults(&job, &[at([3.0, 5.0, 0.0])]), [Fault::Outside { copy: 0, by: 5.0 }]);
    assert_eq!(faults(&job, &[at([0.0, 0.0, -1.0])]), [Fault::Outside { copy: 0, by: 1.0 }]);
    assert_eq!(faults(&job, &[at([0.0; 3]), at([0.0, 0.0, 3.0])]), [Fault::Surplus(1)]);
    let turned =
        Placement::new(0, Pose { turn: Rotation::Vertical { turns: 4 }.orientations()[1], shift: Vector3::zeros() });
    assert_eq!(faults(&job, &[turned]), [Fault::Turned(0)]);
    assert_eq!(faults(&job.with_rotation(Rotation::Axes), &[turned]), []);
}

#[test]
fn builds_are_checked_apart_and_each_faulty_one_is_named() {
    let job = Job::new(
        "cubes",
        vec![Part::new("cube", cube(1.0)).with_quantity(8)],
        Container::Box { length: 3.0, width: 1.0 },
    );
    let build = |(build, x)| [0.0, x].map(|x| Placement::new(0, Pose::shifted([x, 0.0, 0.0])).in_build(build));
    let layout = Layout::new([1.0, 0.5, 1.0, 0.5].into_iter().enumerate().flat_map(build).collect());
    let faults = check(&job, &layout);
    assert!(matches!(faults[..], [Fault::Overlap { copies: [2, 3], .. }, Fault::Overlap { copies: [6, 7], .. }]));
}
