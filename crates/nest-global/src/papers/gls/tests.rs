//! Whole searches, on jobs that only the feature under test can solve.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_stock::{Checker, Job, Layout, Part, PartId, Placement, Rotation, Sheet, Stock, StockId, Zone};

use crate::{Outcome, Solver, Strategy};

fn solver<'a>() -> Solver<'a> {
    Solver::new().strategy(Strategy::GLS).steps(20_000).threads(1)
}

fn solve(parts: Vec<Part>, stocks: Vec<Stock>) -> Outcome {
    let job = Job::new("test", parts, stocks);
    let outcome = solver().solve(&job).unwrap();
    assert_eq!(Checker::new(&job).allowing_unplaced().faults(&outcome.layout), []);
    outcome
}

fn fixed(outline: Polygon, quantity: u32) -> Part {
    Part::new("part", outline).with_quantity(quantity).with_rotation(Rotation::none())
}

fn square(side: f64) -> Polygon {
    Polygon::rectangle(side, side).unwrap()
}

fn wedge() -> Polygon {
    Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)]).unwrap()
}

fn mixed_job() -> Job {
    let hook = Polygon::new([(0.0, 0.0), (3.0, 0.0), (3.0, 1.0), (1.0, 1.3), (1.0, 3.0), (0.0, 2.5)]).unwrap();
    let parts = vec![Part::new("wedge", wedge()).with_quantity(5), Part::new("hook", hook).with_quantity(7)];
    Job::new("mixed", parts, vec![Stock::roll(8.0)])
}

#[test]
fn listed_angles_pair_wedges() {
    let wedges = fixed(wedge(), 4);
    assert!(solve(vec![wedges.clone()], vec![Stock::roll(3.0)]).summary.density < 0.51);
    let turning = wedges.with_rotation(Rotation::degrees([0.0, 180.0]));
    assert!(solve(vec![turning], vec![Stock::roll(3.0)]).summary.density > 0.99);
}

#[test]
fn free_rotation_does_not_depend_on_how_a_part_is_drawn() {
    let askew = Polygon::rectangle(4.0, 1.0).unwrap().placed(&Pose::new(Point::ZERO, Angle::degrees(31.0)));
    assert!(solve(vec![Part::new("bar", askew).with_quantity(6)], vec![Stock::roll(5.0)]).summary.length < 5.01);
}

#[test]
fn a_flip_is_used_when_nothing_else_fits() {
    let mirrored = wedge().placed(&Pose::default().with_mirror(true));
    let stock = vec![Stock::sheet(mirrored.grown(0.05)).with_count(1)];
    assert_eq!(solve(vec![fixed(wedge(), 1)], stock.clone()).summary.placed, 0);
    assert_eq!(solve(vec![fixed(wedge(), 1).with_mirror(true)], stock).summary.placed, 1);
}

#[test]
fn parts_go_into_holes() {
    let hole = square(2.2).shifted(Point::new(0.9, 0.9));
    let frame = Polygon::with_holes(square(4.0).outer().to_vec(), [hole.outer().to_vec()]).unwrap();
    assert!(solve(vec![fixed(frame, 2), fixed(square(2.0), 2)], vec![Stock::roll(4.0)]).summary.length < 8.05);
}

#[test]
fn only_undemanding_parts_lie_on_a_lesser_zone() {
    let roll = Stock::roll(2.0).with_zone(Zone::new(Polygon::rectangle(4.0, 2.0).unwrap(), 2));
    let length = |min_quality| {
        let mut lining = fixed(square(2.0), 2);
        lining.min_quality = Some(min_quality);
        solve(vec![fixed(square(2.0), 1), lining], vec![roll.clone()]).summary.length
    };
    assert!((length(2) - 6.0).abs() < 0.05 && (length(3) - 10.0).abs() < 0.05);
}

#[test]
fn an_irregular_sheet_with_a_flaw_is_filled() {
    let ell = Polygon::new([(0.0, 0.0), (6.2, 0.0), (6.2, 2.1), (2.1, 2.1), (2.1, 6.2), (0.0, 6.2)]).unwrap();
    let sheet = Stock::sheet(ell).with_count(1).with_zone(Zone::new(square(0.2).shifted(Point::new(1.0, 1.0)), 0));
    assert_eq!(solve(vec![fixed(square(2.0), 6)], vec![sheet]).summary.placed, 4);
}

#[test]
fn sheets_are_given_up_as_the_strip_shrinks() {
    let wedges = fixed(wedge(), 6).with_rotation(Rotation::degrees([0.0, 180.0]));
    let summary = solve(vec![wedges], vec![Stock::sheet(Polygon::rectangle(4.2, 3.2).unwrap())]).summary;
    assert_eq!((summary.placed, summary.sheets), (6, 3));
}

#[test]
fn priority_comes_before_area_when_stock_runs_out() {
    let urgent = fixed(wedge(), 2).with_rotation(Rotation::degrees([0.0, 180.0])).with_priority(1);
    let sheet = Stock::sheet(Polygon::rectangle(5.2, 3.2).unwrap()).with_count(1);
    let layout =
        solve(vec![fixed(square(1.0), 20), urgent, fixed(square(9.0), 1).with_priority(2)], vec![sheet]).layout;
    let placed = |part| layout.placements().filter(|placed| placed.part == PartId(part)).count();
    assert_eq!([placed(0), placed(1), placed(2)], [3, 2, 0]);
}

#[test]
fn a_start_at_any_angle_is_improved() {
    let job = Job::new("apart", vec![Part::new("wedge", wedge()).with_quantity(2)], vec![Stock::roll(9.0)]);
    let at = |x: f64| Placement::new(PartId(0), Pose::new(Point::new(x, 1.0), Angle::degrees(17.0)));
    let start = Layout::new(vec![Sheet::new(StockId(0), vec![at(10.0), at(30.0)])]);
    let early = solver().start(start.clone()).steps(1).solve(&job).unwrap();
    assert!((15.0..start.summary(&job).length).contains(&early.summary.length), "{:?}", early.summary);
    assert!(solver().start(start).solve(&job).unwrap().summary.length < 4.0);
}

#[test]
fn spacing_and_curves_are_kept_clear() {
    let disc = Polygon::new((0..90).map(|step| Angle::degrees(f64::from(4 * step)).direction())).unwrap();
    let job = Job::new("discs", vec![fixed(disc, 9)], vec![Stock::roll(4.4)]).with_spacing(0.1).with_margin(0.2);
    let outcome = solver().steps(3_000).solve(&job).unwrap();
    assert_eq!(nest_stock::check(&job, &outcome.layout), []);
    assert!(outcome.summary.length < 12.0, "{:?}", outcome.summary);
}

#[test]
fn threads_repeat_a_run_and_seeds_vary_it() {
    let layout = |seed| solver().threads(3).steps(8_000).seed(seed).solve(&mixed_job()).unwrap().layout;
    assert_eq!(layout(1), layout(1));
    assert_ne!(layout(1), layout(2));
}

#[test]
fn a_target_or_a_cancel_ends_an_endless_search() {
    let endless = || solver().steps(u64::MAX);
    assert!(endless().target(0.7).solve(&mixed_job()).unwrap().summary.used_density >= 0.7);
    let flag = Arc::new(AtomicBool::new(false));
    let cancel = |outcome: &Outcome| flag.store(outcome.summary.density > 0.7, Ordering::Relaxed);
    assert!(
        endless().cancel_on(flag.clone()).on_improvement(cancel).solve(&mixed_job()).unwrap().summary.density > 0.7
    );
}
