use nest_geom::{Point, Polygon};
use nest_stock::{Job, Part, Rotation, Stock, Zone, check};

use super::{Experiment, GradientModel};
use crate::{Outcome, Solver, Strategy};

const BOTH: [Strategy; 2] = [Strategy::SQP_SWAP, Strategy::SQP_INSERT];

fn parts(copies: u32, rotation: &Rotation) -> Vec<Part> {
    let square = |low: f64, high: f64| [(low, low), (high, low), (high, high), (low, high)];
    let outlines = [
        Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)]),
        Polygon::new([(0.0, 0.0), (4.0, 0.0), (4.0, 1.5), (1.5, 1.5), (1.5, 3.0), (0.0, 3.0)]),
        Polygon::with_holes(square(0.0, 3.0), [square(1.0, 2.0)]),
    ];
    let part = |outline| Part::new("part", outline).with_quantity(copies).with_rotation(rotation.clone());
    outlines.map(|outline| part(outline.unwrap())).into()
}

fn solve(job: &Job, strategy: Strategy, steps: u64) -> Outcome {
    Solver::new().strategy(strategy).steps(steps).threads(1).solve(job).unwrap()
}

#[test]
fn more_runs_give_a_dense_layout_and_a_seed_gives_the_same_one() {
    let job = Job::new("", parts(4, &Rotation::Free), vec![Stock::roll(10.0)]);
    for strategy in BOTH {
        let [first, later, again] = [1, 200, 200].map(|steps| solve(&job, strategy, steps));
        assert!(later.summary.density > first.summary.density.max(0.7), "{strategy}: {:?}", later.summary);
        assert_eq!(later.layout, again.layout);
    }
}

#[test]
fn they_honour_angles_and_gaps_on_every_kind_of_stock() {
    let flaw = Zone::new(Polygon::rectangle(2.0, 2.0).unwrap().shifted(Point::new(5.0, 4.0)), 0);
    let hide = Polygon::new([(0.0, 3.0), (9.0, 0.0), (24.0, 2.0), (20.0, 8.0), (25.0, 15.0), (3.0, 13.0)]).unwrap();
    let stocks = [
        vec![Stock::roll(9.0).with_zone(flaw.clone())],
        vec![Stock::sheet(Polygon::rectangle(8.0, 7.0).unwrap())],
        vec![Stock::sheet(hide).with_zone(flaw).with_count(1), Stock::roll(6.0)],
    ];
    for (strategy, stocks) in BOTH.into_iter().flat_map(|strategy| stocks.clone().map(|stocks| (strategy, stocks))) {
        for rotation in [Rotation::Free, Rotation::degrees([20.0, 200.0])] {
            let job = Job::new("", parts(3, &rotation), stocks.clone()).with_spacing(0.3).with_margin(0.1);
            assert_eq!(check(&job, &solve(&job, strategy, 8).layout), [], "{strategy}");
        }
    }
}

#[test]
fn a_target_ends_the_search() {
    let job = Job::new("", parts(2, &Rotation::Free), vec![Stock::roll(7.0)]);
    for strategy in BOTH {
        let outcome = Solver::new().strategy(strategy).steps(u64::MAX).target(0.6).solve(&job).unwrap();
        assert!(outcome.summary.used_density >= 0.6);
    }
}

#[test]
fn a_large_job_goes_in_batches_and_has_a_layout_without_any_run() {
    let job = Job::new("", parts(30, &Rotation::Free), vec![Stock::roll(20.0)]);
    let [none, some] = [0, 16].map(|steps| solve(&job, Strategy::SQP_INSERT, steps));
    assert!(check(&job, &none.layout).is_empty() && check(&job, &some.layout).is_empty());
    assert!(some.summary.density > none.summary.density.max(0.55), "{:?}", some.summary);
}

#[test]
fn parts_without_room_stay_unplaced() {
    let job = Job::new(
        "",
        parts(4, &Rotation::Free),
        vec![Stock::sheet(Polygon::rectangle(7.0, 7.0).unwrap()).with_count(1)],
    );
    for strategy in BOTH {
        let summary = solve(&job, strategy, 20).summary;
        assert!(summary.placed >= 3 && summary.unplaced > 0, "{strategy}: {summary:?}");
        assert_eq!(solve(&job.clone().with_margin(4.0), strategy, 3).summary.placed, 0);
    }
}

#[test]
fn swap_iterations_make_a_growing_number_of_runs() {
    let job = Job::new("", parts(2, &Rotation::Free), vec![Stock::roll(7.0)]);
    let experiment = Experiment::new(&job);
    assert!((14..=1 + 12 * 13 / 2).contains(&experiment.swap(12).unwrap().sqp_runs));
    let timing = experiment.time_iterations(10, GradientModel::FullDifferences).unwrap();
    assert!(!timing.gradients.is_zero() && timing.gradients <= timing.total);
}
