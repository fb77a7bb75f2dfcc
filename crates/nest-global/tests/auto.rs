//! The default search on small jobs whose best answer is known.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use nest_geom::{Angle, Point, Polygon};
use nest_global::{Outcome, SolveError, Solver};
use nest_stock::{Checker, Job, Part, PartId, Rotation, Stock, StockId, Zone};

/// A search that fails to end by itself shows as a hung test.
const FOR_EVER: Duration = Duration::from_secs(1_000_000);

fn rectangle(length: f64, width: f64) -> Polygon {
    Polygon::rectangle(length, width).unwrap()
}

fn tiles(length: f64, width: f64, quantity: u32) -> Part {
    Part::new("tile", rectangle(length, width)).with_quantity(quantity)
}

fn circle(radius: f64) -> Vec<Point> {
    (0..48).map(|step| Angle::degrees(7.5 * f64::from(step)).direction() * radius).collect()
}

fn mixed_job(stock: Stock) -> Job {
    let hook = Polygon::new([(0.0, 0.0), (5.0, 0.0), (5.0, 1.5), (1.5, 1.5), (1.5, 4.0), (0.0, 4.0)]).unwrap();
    let wedge = Polygon::new([(0.0, 0.0), (4.0, 0.0), (1.0, 3.0)]).unwrap();
    let parts =
        vec![Part::new("hook", hook).with_quantity(6), Part::new("wedge", wedge).with_quantity(7), tiles(2.0, 1.3, 5)];
    Job::new("mixed", parts, vec![stock])
}

fn solve(job: &Job) -> Outcome {
    let outcome = Solver::new().steps(6_000).threads(2).solve(job).unwrap();
    assert_eq!(Checker::new(job).allowing_unplaced().faults(&outcome.layout), []);
    outcome
}

fn stocks_used(outcome: &Outcome) -> Vec<usize> {
    outcome.layout.sheets.iter().map(|sheet| sheet.stock.0).collect()
}

#[test]
fn the_same_seed_steps_and_threads_give_the_same_layout() {
    for job in [mixed_job(Stock::roll(9.0)), mixed_job(Stock::sheet(rectangle(7.0, 9.0)))] {
        let layout = |seed| Solver::new().steps(3_000).threads(3).seed(seed).solve(&job).unwrap().layout;
        assert_eq!(layout(1), layout(1));
        assert_ne!(layout(1), layout(2));
    }
}

#[test]
fn a_budget_that_is_long_enough_for_a_tournament_is_repeatable_too() {
    let mut job = mixed_job(Stock::roll(9.0));
    job.parts = job.parts.into_iter().map(|part| part.with_quantity(2).with_rotation(Rotation::none())).collect();
    let solve = |steps| Solver::new().steps(steps).threads(3).solve(&job).unwrap();
    let long = solve(120_000);
    assert_eq!(Checker::new(&job).faults(&long.layout), []);
    assert_eq!(long.layout, solve(120_000).layout);
    assert!(long.summary.density > solve(10).summary.density);
}

#[test]
fn improvements_are_reported_in_order_and_end_dense() {
    let densities = Mutex::new(Vec::new());
    let solver = Solver::new().steps(20_000).threads(2);
    let solver = solver.on_improvement(|outcome| densities.lock().unwrap().push(outcome.summary.density));
    let best = solver.solve(&mixed_job(Stock::roll(9.0))).unwrap().summary.density;
    drop(solver);
    let densities = densities.into_inner().unwrap();
    assert!(densities.len() > 2 && densities.is_sorted() && densities.last() == Some(&best));
    assert!(best > 0.86, "{best}");
}

#[test]
fn it_ends_when_no_better_layout_can_exist() {
    let half = Part::new("half", Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)]).unwrap()).with_quantity(4);
    let outcome = Solver::new().time(FOR_EVER).solve(&Job::new("", vec![half], vec![Stock::roll(3.0)])).unwrap();
    assert!(outcome.summary.density > 0.9999);
    let squares = Job::new("", vec![tiles(50.0, 50.0, 4)], vec![Stock::sheet(rectangle(100.0, 100.0))]);
    assert_eq!(Solver::new().time(FOR_EVER).solve(&squares).unwrap().summary.sheets, 1);
}

#[test]
fn a_target_or_a_cancel_ends_it() {
    let job = mixed_job(Stock::roll(9.0));
    assert!(Solver::new().time(FOR_EVER).target(0.8).solve(&job).unwrap().summary.density >= 0.8);
    let flag = Arc::new(AtomicBool::new(false));
    let solver = Solver::new().time(FOR_EVER).cancel_on(flag.clone());
    assert_eq!(solver.on_improvement(|_| flag.store(true, Ordering::Relaxed)).solve(&job).unwrap().summary.unplaced, 0);
}

#[test]
fn a_small_part_goes_into_a_hole() {
    let ring = Part::new("ring", Polygon::with_holes(circle(50.0), [circle(30.0)]).unwrap());
    let job = Job::new("", vec![ring, tiles(38.0, 38.0, 1)], vec![Stock::sheet(rectangle(100.0, 100.0)).with_count(1)]);
    assert_eq!(solve(&job.clone().with_spacing(2.5)).summary.unplaced, 0);
    assert_eq!(solve(&job.with_spacing(4.0)).summary.unplaced, 1);
}

#[test]
fn spacing_is_not_charged_at_the_edge_and_the_margin_is() {
    let job = |sheet| Job::new("", vec![tiles(48.5, 100.0, 2)], vec![Stock::sheet(sheet)]).with_spacing(3.0);
    assert_eq!(solve(&job(rectangle(100.0, 100.0))).summary.sheets, 1);
    assert_eq!(solve(&job(rectangle(120.0, 120.0)).with_margin(10.0)).summary.sheets, 1);
    assert_eq!(solve(&job(rectangle(119.0, 120.0).clone()).with_margin(10.5)).summary.placed, 0);
}

#[test]
fn a_long_part_fits_askew_on_as_many_sheets_as_it_needs() {
    let summary = solve(&Job::new("", vec![tiles(138.0, 3.0, 4)], vec![Stock::sheet(rectangle(100.0, 100.0))])).summary;
    assert_eq!((summary.unplaced, summary.sheets), (0, 4));
}

#[test]
fn mirroring_is_used_only_when_allowed() {
    let wedge = Polygon::new([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)]).unwrap();
    let other = wedge.placed(&nest_geom::Pose::new(Point::ZERO, Angle::degrees(180.0)).with_mirror(true));
    let density = |mirror| {
        let parts = [&wedge, &other].map(|outline| Part::new("", outline.clone()).with_rotation(Rotation::none()));
        solve(&Job::new("", parts.map(|part| part.with_mirror(mirror)).to_vec(), vec![Stock::roll(3.0)]))
            .summary
            .density
    };
    assert!(density(true) > 0.999 && density(false) < 0.7);
}

#[test]
fn scarce_stock_goes_to_priority_and_then_to_area() {
    let sheet = Stock::sheet(rectangle(10.0, 10.0)).with_count(1);
    let job = |priority| {
        Job::new(
            "",
            vec![tiles(9.0, 9.0, 1), tiles(10.0, 5.0, 2), tiles(6.0, 6.0, 1).with_priority(priority)],
            vec![sheet.clone()],
        )
    };
    assert_eq!(solve(&job(0)).layout.unplaced(&job(0)), [(PartId(0), 1), (PartId(2), 1)]);
    assert_eq!(solve(&job(1)).layout.unplaced(&job(1)), [(PartId(0), 1), (PartId(1), 2)]);
}

#[test]
fn the_cheapest_set_of_sheets_is_chosen() {
    let sheet = |length, width, cost| Stock::sheet(rectangle(length, width)).with_cost(cost);
    let stocks = vec![sheet(40.0, 20.0, 60.0), sheet(20.0, 20.0, 35.0), sheet(10.0, 10.0, 12.0)];
    for (quantity, cost) in [(1, 12.0), (3, 35.0), (5, 47.0), (7, 60.0), (9, 72.0), (19, 155.0)] {
        let outcome = solve(&Job::new("", vec![tiles(9.5, 9.5, quantity)], stocks.clone()));
        assert_eq!((outcome.summary.unplaced, outcome.summary.cost), (0, cost), "{quantity} tiles");
    }
}

#[test]
fn small_parts_fill_the_dear_sheet_that_a_large_part_needs() {
    let stocks =
        vec![Stock::sheet(rectangle(10.0, 10.0)).with_cost(1.0), Stock::sheet(rectangle(30.0, 10.0)).with_cost(9.0)];
    assert_eq!(stocks_used(&solve(&Job::new("", vec![tiles(4.0, 4.0, 4), tiles(20.0, 9.0, 1)], stocks))), [1]);
}

#[test]
fn a_remnant_is_used_before_the_roll_and_a_sheet_takes_what_the_roll_cannot() {
    let stocks = vec![Stock::roll(10.0), Stock::sheet(rectangle(10.0, 10.0)).with_count(1)];
    assert_eq!(stocks_used(&solve(&Job::new("", vec![tiles(5.0, 5.0, 6)], stocks))), [1, 0]);
    let stocks = vec![Stock::roll(10.0).with_cost(1.0), Stock::sheet(rectangle(15.0, 15.0)).with_cost(99.0)];
    let outcome = solve(&Job::new("", vec![tiles(5.0, 5.0, 6), tiles(14.0, 14.0, 1)], stocks));
    assert_eq!((outcome.summary.unplaced, stocks_used(&outcome)), (0, vec![1, 0]));
}

#[test]
fn only_a_part_that_may_lies_on_a_lesser_zone() {
    let zone = Zone::new(rectangle(5.0, 10.0), 2);
    let mut lining = tiles(5.0, 10.0, 1);
    lining.min_quality = Some(2);
    let sheet = Stock::sheet(rectangle(10.0, 10.0)).with_zone(zone);
    assert_eq!(solve(&Job::new("", vec![lining, tiles(5.0, 10.0, 1)], vec![sheet.clone()])).summary.sheets, 1);
    assert_eq!(solve(&Job::new("", vec![tiles(5.0, 10.0, 2)], vec![sheet])).summary.sheets, 2);
}

#[test]
fn a_start_is_completed_and_improved_and_a_faulty_one_refused() {
    let job = mixed_job(Stock::roll(9.0));
    let first = Solver::new().steps(1).solve(&job).unwrap();
    let mut start = first.layout.clone();
    start.sheets[0].placements.pop();
    let second = Solver::new().steps(6_000).start(start.clone()).solve(&job).unwrap();
    assert!(second.summary.unplaced == 0 && second.summary.density > first.summary.density);
    start.sheets[0].stock = StockId(7);
    assert!(matches!(Solver::new().start(start).solve(&job), Err(SolveError::BadStart(_))));
}

#[test]
fn a_long_roll_is_shortened_stretch_by_stretch() {
    let mut job = mixed_job(Stock::roll(9.0));
    job.parts.iter_mut().for_each(|part| part.quantity *= 20);
    let density = |steps| Solver::new().steps(steps).threads(2).solve(&job).unwrap().summary.density;
    assert!(density(15_000) > density(0) + 0.05);
}

#[test]
fn a_long_roll_of_nearly_rectangular_parts_has_each_shape_in_both_halves() {
    let notched = |size: f64| {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 0.7), (0.7, 0.7), (0.7, 1.0), (0.0, 1.0)];
        let outline = Polygon::new(corners.map(|(x, y)| (x * (3.0 + 0.7 * size), y * (2.0 + 0.3 * size)))).unwrap();
        Part::new("notched", outline).with_quantity(25).with_rotation(Rotation::none())
    };
    let job = Job::new("", (0..16).map(f64::from).map(notched).collect(), vec![Stock::roll(40.0)]);
    let outcome = Solver::new().steps(100).threads(2).solve(&job).unwrap();
    assert_eq!(Checker::new(&job).faults(&outcome.layout), []);
    let middle = outcome.summary.length / 2.0;
    let placements = &outcome.layout.sheets[0].placements;
    let halves: HashSet<_> = placements.iter().map(|it| (it.part, it.pose.translation.x < middle)).collect();
    assert_eq!(halves.len(), 2 * 16);
}

#[test]
fn many_copies_of_one_shape_lie_in_a_lattice() {
    let disc = Part::new("disc", Polygon::new(circle(1.0)).unwrap());
    // Eleven staggered rows of fifteen.
    let job = Job::new("", vec![disc.with_quantity(330)], vec![Stock::sheet(rectangle(31.1, 19.4))]);
    let summary = Solver::new().steps(20_000).threads(2).solve(&job).unwrap().summary;
    assert_eq!((summary.unplaced, summary.sheets), (0, 2));
}
