//! Whole searches for a printer: links, builds, margins and rules for single parts.

mod common;

use nest_solid::{Container, Fault, Job, JobError, Rotation, Solver, Strategy, check};

use self::common::*;

fn counts(job: &Job, strategy: Strategy, steps: u64) -> Vec<usize> {
    solve(job, strategy, steps).layout.builds().iter().map(|build| build.placements.len()).collect()
}

#[test]
fn frames_are_chained_only_if_that_is_allowed_and_still_get_lower_if_not() {
    let job = in_box(vec![frame(10.0).with_quantity(20)], 14.0, 14.0).with_rotation(Rotation::Axes).with_spacing(0.2);
    let linked = solve(&job.clone().with_linked_allowed(true), Strategy::Auto, 2000);
    assert!(matches!(check(&job, &linked.layout)[..], [Fault::Linked { .. }, ..]));
    for strategy in STRATEGIES {
        let (first, searched) = (solve(&job, strategy, 0), solve(&job, strategy, 2000));
        assert!(searched.height < first.height, "{strategy}: {} from {}", searched.height, first.height);
    }
}

#[test]
fn what_does_not_fit_goes_into_further_builds_and_what_is_too_tall_into_none() {
    let parts = vec![brick(1.0, 1.0, 1.0).with_quantity(20), brick(1.0, 1.0, 3.0)];
    let job = in_box(parts, 2.0, 2.0).with_build_height(2.0);
    for strategy in STRATEGIES {
        assert_eq!(counts(&job, strategy, 100), [8, 8, 4]);
    }
    let outcome = solve(&job, Strategy::Auto, 100);
    assert_eq!(outcome.layout.unplaced(&job), [0, 1]);
    assert!((outcome.density - 1.0).abs() < 1e-5);
}

#[test]
fn the_search_saves_a_build_that_first_fit_needs() {
    let slabs = [(4.0, 2), (3.0, 4)].map(|(height, quantity)| brick(2.0, 2.0, height).with_quantity(quantity));
    let job = in_box(slabs.into(), 2.0, 2.0).with_build_height(10.0);
    for strategy in STRATEGIES {
        assert_eq!((counts(&job, strategy, 0).len(), counts(&job, strategy, 2000)), (3, vec![3, 3]), "{strategy}");
    }
}

#[test]
fn a_large_order_repeats_its_best_build() {
    let slabs = [(4.0, 300), (3.0, 600)].map(|(height, quantity)| brick(2.0, 2.0, height).with_quantity(quantity));
    let job = in_box(slabs.into(), 2.0, 2.0).with_build_height(10.0);
    assert_eq!(counts(&job, Strategy::Auto, 0).len(), 350);
    assert_eq!(counts(&job, Strategy::Auto, 200), [3; 300]);
}

#[test]
fn mixed_jobs_are_placed_whole_in_builds_with_margins_and_steps_repeat() {
    let containers = [Container::Box { length: 7.0, width: 6.5 }, Container::Cylinder { diameter: 8.0 }];
    for round in 0..12 {
        let parts =
            vec![frame(4.0).with_quantity([5, 60][round / 6]), brick(1.5, 2.0, 3.0).with_quantity(7 + round as u32)];
        let job = Job::new("mixed", parts, containers[round % 2]).with_rotation(Rotation::Axes);
        let job = job.with_build_height(5.5).with_margin(0.5).with_spacing([0.0, 0.1, 0.3][round % 3]);
        let solver = Solver::new().strategy(STRATEGIES[round / 2 % 2]).steps(200).threads(2);
        let layout = solver.solve(&job).unwrap().layout;
        assert_eq!((check(&job, &layout), layout.unplaced(&job)), (Vec::new(), vec![0, 0]));
        assert!(layout.builds().len() > 1 && layout == solver.solve(&job).unwrap().layout, "{round}");
    }
}

#[test]
fn a_margin_is_kept_on_all_six_sides() {
    let job = in_box(vec![brick(1.0, 1.0, 1.0).with_quantity(9)], 3.0, 3.0).with_build_height(3.0).with_margin(0.5);
    assert_eq!(counts(&job, Strategy::Auto, 100), [8, 1]);
    let layout = solve(&job, Strategy::Auto, 100).layout;
    let mut corners = layout.placements.iter().flat_map(|copy| [[0.0; 3], [1.0; 3]].map(|it| copy.pose.apply(it)));
    assert!(corners.all(|corner| corner.iter().all(|along| (0.4999..2.5001).contains(along))));
    assert_eq!(check(&job.clone().with_margin(0.6), &layout).len(), 9);
    assert_eq!(check(&job.clone().with_build_height(2.9), &layout).len(), 4);
    assert_eq!(job.with_margin(1.5).validate(), Err(JobError::Margin(1.5)));
}

#[test]
fn a_part_turns_by_its_own_rule() {
    let post = brick(1.0, 1.0, 4.0);
    let height =
        |part, rotation| solve(&in_box(vec![part], 5.0, 5.0).with_rotation(rotation), Strategy::Auto, 50).height;
    assert_eq!(height(post.clone().with_rotation(Rotation::Axes), Rotation::None), 1.0);
    assert_eq!(height(post.clone().with_rotation(Rotation::Vertical { turns: 4 }), Rotation::Axes), 4.0);

    let mut job = in_box(vec![post], 5.0, 5.0).with_rotation(Rotation::Axes);
    let lying = solve(&job, Strategy::Auto, 50).layout;
    job.parts[0].rotation = Some(Rotation::None);
    assert_eq!(check(&job, &lying), [Fault::Turned(0)]);
}
