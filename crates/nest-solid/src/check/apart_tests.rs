use rand::RngExt;

use super::*;
use crate::geometry::{Matrix3, Vector3};
use crate::removal::DIRECTIONS;
use crate::test_solids::*;
use crate::{Container, Part, Placement, Rotation};

/// The meshes around the middle of a wide box, each with its turn and its shift.
fn scene(solids: &[(&Mesh, Matrix3, Vector3)]) -> (Job, Layout) {
    let parts = solids.iter().map(|(mesh, ..)| Part::new("part", (*mesh).clone())).collect();
    let job = Job::new("scene", parts, Container::Box { length: 40.0, width: 40.0 }).with_rotation(Rotation::Axes);
    let placement = |(part, &(_, turn, shift)): (usize, &(&Mesh, Matrix3, Vector3))| {
        Placement::new(part, Pose { turn, shift: shift.add_scalar(20.0) })
    };
    (job, Layout::new(solids.iter().enumerate().map(placement).collect()))
}

fn faults(solids: &[(&Mesh, Matrix3, Vector3)]) -> Vec<Fault> {
    let (job, layout) = scene(solids);
    assert_eq!(check(&job.clone().with_linked_allowed(true), &layout), []);
    let faults = check(&job, &layout);
    assert_eq!(faults.is_empty(), removal_order(&job, &layout).len() == solids.len());
    faults
}

#[test]
fn a_sweep_agrees_with_small_steps_of_blocks_that_often_slide_along_each_other() {
    let (mut random, mut verdicts) = (random(17), [0; 2]);
    let turns = Rotation::Axes.orientations();
    for _ in 0..600 {
        let (fixed, moving) = (Blocks::new(&mut random), Blocks::new(&mut random));
        let offset = Vector3::from([(); 3].map(|()| f64::from(random.random_range(-4..=4)) / 2.0));
        if fixed.overlaps(&moving, offset) {
            continue;
        }
        // The whole scene is turned, and one mesh sinks into the other by less than the tolerance.
        let turn = turns[random.random_range(0..turns.len())];
        let poses = [Vector3::zeros(), offset + point(&mut random, 3e-6)].map(|it| Pose { turn, shift: turn * it });
        for &direction in DIRECTIONS.iter() {
            let expected = fixed.is_in_the_way(&moving, offset, direction);
            let sweep = sweep::Sweep::new([&fixed.mesh, &moving.mesh], poses.each_ref(), turn * direction, 1e-5);
            assert_eq!(sweep.is_blocked(), expected, "{offset} {direction}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn chained_rings_are_linked_and_a_ring_that_only_reaches_into_another_is_not() {
    let ring = torus(3.0, 0.4, 16);
    let upright = Matrix3::from_columns(&[Vector3::x(), Vector3::z(), -Vector3::y()]);
    let flat = (&ring, Matrix3::identity(), Vector3::zeros());
    assert_eq!(faults(&[flat, (&ring, upright, Vector3::x() * 3.0)]), [Fault::Linked { copies: [0, 1] }]);
    assert_eq!(faults(&[flat, (&ring, upright, Vector3::z() * 2.8)]), []);
}

#[test]
fn a_caged_part_is_linked_and_a_peg_that_fills_its_hole_is_not() {
    let unturned = Matrix3::identity();
    let caged = [(&hollow_cube(), unturned, Vector3::zeros()), (&cube(2.0), unturned, Vector3::repeat(2.0))];
    assert_eq!(faults(&caged), [Fault::Linked { copies: [0, 1] }]);
    let peg = (&cube(4.0), unturned, Vector3::repeat(-2.0));
    assert_eq!(faults(&[(&frame(6.0, 6.0), unturned, Vector3::zeros()), peg]), []);
}

#[test]
fn three_frames_hold_each_other_though_any_two_come_apart() {
    let frame = frame(12.0, 6.0);
    let [a, b, c] = borromean_turns().map(|turn| (&frame, turn, Vector3::zeros()));
    assert_eq!(faults(&[a, b, c]), [Fault::Locked { copies: vec![0, 1, 2] }]);
    assert!([[a, b], [b, c], [c, a]].iter().all(|pair| faults(pair).is_empty()));
}

#[test]
fn each_step_of_an_order_is_free_of_all_that_is_left() {
    let (mut random, mut sideways) = (random(19), 0);
    for _ in 0..20 {
        let mut placed: Vec<(Blocks, Vector3)> = Vec::new();
        for _ in 0..150 {
            let blocks = Blocks::new(&mut random);
            let at = Vector3::from([(); 3].map(|()| f64::from(random.random_range(-2..=2))));
            if placed.iter().all(|(other, there)| !other.overlaps(&blocks, at - there)) {
                placed.push((blocks, at));
            }
        }
        let solids: Vec<_> = placed.iter().map(|(blocks, at)| (&blocks.mesh, Matrix3::identity(), *at)).collect();
        let (job, layout) = scene(&solids);
        let is_free = |copy: usize, direction: Vector3, left: &[usize]| {
            let (moving, at) = &placed[copy];
            let mut others = left.iter().filter(|&&other| other != copy).map(|&other| &placed[other]);
            others.all(|(fixed, there)| !fixed.is_in_the_way(moving, at - there, direction))
        };
        let mut left: Vec<usize> = (0..placed.len()).collect();
        for Removal { placement, direction } in removal_order(&job, &layout) {
            assert!(is_free(placement, direction.into(), &left));
            left.retain(|&copy| copy != placement);
            sideways += usize::from(direction[2] < 1.0);
        }
        assert!(left.iter().all(|&copy| DIRECTIONS.iter().all(|&direction| !is_free(copy, direction, &left))));
    }
    assert!(sideways > 20, "{sideways}");
}
