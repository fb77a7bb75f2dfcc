//! Searches use the play that ranges of angles give.

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_global::{Solver, Strategy};
use nest_stock::{Job, Part, Rotation, Stock};

/// Bars of 4 by 1 that are drawn at a slant.
fn slanted_bars(degrees: f64, rule: Rotation, width: f64) -> Job {
    let bar = Polygon::rectangle(4.0, 1.0).unwrap().placed(&Pose::new(Point::ZERO, Angle::degrees(degrees)));
    Job::new("bars", vec![Part::new("bar", bar).with_quantity(4).with_rotation(rule)], vec![Stock::roll(width)])
}

#[test]
fn the_default_search_and_the_thesis_turn_parts_within_their_ranges() {
    for (strategy, steps) in [(Strategy::AUTO, 3_000), (Strategy::SQP_SWAP, 40), (Strategy::SQP_INSERT, 40)] {
        let length = |rule| {
            let solver = Solver::new().strategy(strategy).steps(steps).threads(2);
            solver.solve(&slanted_bars(92.5, rule, 4.2)).unwrap().summary.length
        };
        let with_play = length(Rotation::within([-3.0..=3.0, 177.0..=183.0]));
        assert!(with_play < 4.02 && length(Rotation::degrees([0.0, 180.0])) > 4.15, "{strategy}: {with_play}");
    }
}

#[test]
fn every_strategy_places_a_part_that_fits_only_by_its_play() {
    let job = slanted_bars(2.5, Rotation::within([-3.0..=3.0]), 1.1);
    for &strategy in Strategy::ALL {
        let outcome = Solver::new().strategy(strategy).steps(5).threads(1).solve(&job).unwrap();
        assert_eq!(outcome.summary.placed, 4, "{strategy}");
    }
    assert!(slanted_bars(5.0, Rotation::within([-3.0..=3.0]), 1.1).validate().is_err());
}
