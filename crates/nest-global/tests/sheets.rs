//! The default search on sheets: how few, how cheap, and how they are cut.

use std::time::Duration;

use nest_geom::{Angle, Point, Polygon, Pose, Rect};
use nest_global::{Outcome, Solver, Strategy};
use nest_stock::{Checker, Job, Layout, Leftover, Part, PartId, Placement, Rotation, Sheet, Stock, StockId};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

fn tiles(length: f64, width: f64, quantity: u32) -> Part {
    Part::new("tile", Polygon::rectangle(length, width).unwrap()).with_quantity(quantity)
}

fn sheet(length: f64, width: f64) -> Stock {
    Stock::sheet(Polygon::rectangle(length, width).unwrap())
}

fn hooks(quantity: u32) -> Part {
    let outline = Polygon::new([(0.0, 0.0), (5.0, 0.0), (5.0, 1.5), (1.5, 1.5), (1.5, 4.0), (0.0, 4.0)]).unwrap();
    Part::new("hook", outline).with_quantity(quantity)
}

fn wedges(quantity: u32) -> Part {
    Part::new("wedge", Polygon::new([(0.0, 0.0), (4.0, 0.0), (1.0, 3.0)]).unwrap()).with_quantity(quantity)
}

fn solve(job: &Job, steps: u64) -> Outcome {
    let outcome = Solver::new().steps(steps).threads(2).solve(job).unwrap();
    assert_eq!(Checker::new(job).allowing_unplaced().faults(&outcome.layout), []);
    outcome
}

#[test]
fn equal_squares_on_three_priced_sizes_cost_their_optimum() {
    let mut random = Random::seed_from_u64(13);
    for order in 0..40 {
        let (side, quantity) =
            (random.random_range(150..500), random.random_range(1..if order % 4 == 0 { 900 } else { 60 }));
        let size = |_| {
            let (length, width) = (random.random_range(1000..3000), random.random_range(600..1500));
            (length, width, (f64::from(length * width) * random.random_range(2.0e-5..3.5e-5)).round())
        };
        let sizes: [(u32, u32, f64); 3] = std::array::from_fn(size);
        // Squares that lie square to a sheet fill it best in a grid.
        let mut least = vec![0.0];
        for count in 1..=quantity as usize {
            let with = |(length, width, cost): (u32, u32, f64)| {
                cost + least[count.saturating_sub(((length / side) * (width / side)) as usize)]
            };
            least.push(sizes.map(with).into_iter().fold(f64::INFINITY, f64::min));
        }
        let stocks = sizes.map(|(length, width, cost)| sheet(length.into(), width.into()).with_cost(cost));
        let squares = tiles(side.into(), side.into(), quantity).with_rotation(Rotation::none());
        let summary = solve(&Job::new("", vec![squares], stocks.to_vec()), 2_000).summary;
        assert_eq!(
            (summary.unplaced, summary.cost),
            (0, least[quantity as usize]),
            "{quantity} of {side} on {sizes:?}"
        );
    }
}

#[test]
fn one_more_size_or_a_roll_is_used_when_it_is_cheaper() {
    let used = |parts: Part, stocks: Vec<Stock>| -> Vec<usize> {
        let layout = solve(&Job::new("", vec![parts], stocks), 4_000).layout;
        layout.sheets.iter().map(|sheet| sheet.stock.0).collect()
    };
    assert_eq!(used(tiles(100.0, 100.0, 2), vec![sheet(2000.0, 1000.0), Stock::roll(200.0)]), [1]);
    assert_eq!(used(wedges(2), vec![sheet(40.0, 20.0), sheet(9.0, 4.0)]), [1]);
    let dearer_by_area = sheet(11.0, 11.0).with_cost(150.0);
    assert_eq!(used(tiles(10.0, 10.0, 1), vec![Stock::roll(100.0).with_cost(100.0), dearer_by_area]), [1]);
    assert_eq!(used(tiles(10.0, 10.0, 6), [39.0, 30.0, 25.0].map(Stock::roll).to_vec()), [1]);
    let dear_roll = Stock::roll(10.0).with_cost(1.5);
    assert_eq!(used(tiles(10.0, 10.0, 9), vec![sheet(20.0, 20.0).with_cost(40.0), dear_roll]), [0, 0, 1]);
}

#[test]
fn wide_parts_take_the_dear_roll_and_the_others_the_cheap_one() {
    let stocks = vec![Stock::roll(10.0).with_cost(1.0), Stock::roll(20.0).with_cost(9.0)];
    let job = Job::new("", vec![tiles(20.0, 20.0, 1), tiles(10.0, 10.0, 6)], stocks);
    assert_eq!(solve(&job, 6_000).summary.cost.round(), 240.0);
}

/// Cuts a convex ring in two by a random line near its middle.
fn halves(ring: &[Point], random: &mut Random) -> [Vec<Point>; 2] {
    let middle = Polygon::new(ring.to_vec()).unwrap().centroid();
    let normal = Angle::degrees(random.random_range(0.0..360.0)).direction();
    let mut halves = [Vec::new(), Vec::new()];
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let [here, there] = [from, to].map(|point| (point - middle).dot(normal));
        halves[usize::from(here > 0.0)].push(from);
        if here * there < 0.0 {
            halves.iter_mut().for_each(|half| half.push(from + (to - from) * (here / (here - there))));
        }
    }
    halves
}

/// `sheets` squares of side 100, each cut into two to the power of `cuts` parts.
fn jigsaw(sheets: usize, cuts: usize, random: &mut Random) -> Vec<Part> {
    let mut rings = vec![Rect::new(Point::ZERO, Point::new(100.0, 100.0)).corners().to_vec(); sheets];
    for _ in 0..cuts {
        rings = rings.iter().flat_map(|ring| halves(ring, random)).collect();
    }
    rings.into_iter().map(|ring| Part::new("", Polygon::new(ring).unwrap()).with_rotation(Rotation::none())).collect()
}

#[test]
fn a_jigsaw_is_put_together_and_the_bound_ends_the_search() {
    let job = Job::new("", jigsaw(3, 4, &mut Random::seed_from_u64(1)), vec![sheet(100.0, 100.0)]);
    // A search that fails to end by itself shows as a hung test.
    let outcome = Solver::new().time(Duration::from_secs(1_000_000)).solve(&job).unwrap();
    assert_eq!((outcome.summary.sheets, outcome.has_fewest_sheets), (3, true));
}

#[test]
fn parts_are_regrouped_between_full_sheets() {
    let job = Job::new("", jigsaw(5, 2, &mut Random::seed_from_u64(2)), vec![sheet(101.5, 101.5)]);
    let first = solve(&job, 1);
    assert!(first.summary.sheets > 5 && !first.has_fewest_sheets);
    let last = solve(&job, 100_000);
    assert_eq!((last.summary.sheets, last.has_fewest_sheets), (5, true));
}

#[test]
fn a_large_order_is_few_patterns() {
    let job = Job::new("", vec![hooks(400), wedges(300), tiles(2.0, 1.3, 200)], vec![sheet(12.0, 10.0)]);
    let Outcome { layout, summary, .. } = solve(&job, 30_000);
    assert!(summary.unplaced == 0 && summary.density > 0.8, "{summary:?}");
    assert!(summary.sheets > 50 && layout.patterns().len() <= 8, "{} patterns", layout.patterns().len());

    let kinds = (0..20).map(|step| hooks(24).outline.scaled(0.5 + 0.03 * f64::from(step)));
    let job = Job::new("", kinds.map(|outline| Part::new("", outline).with_quantity(24)).collect(), job.stocks);
    let Outcome { layout, summary, .. } = solve(&job, 10_000);
    assert!(summary.unplaced == 0 && 3 * layout.patterns().len() <= summary.sheets, "{}", layout.patterns().len());
}

#[test]
fn rectangles_start_at_whichever_quarter_turn_suits_them() {
    for (length, width) in [(127.0, 362.0), (362.0, 127.0)] {
        assert_eq!(
            solve(&Job::new("", vec![tiles(length, width, 25)], vec![sheet(1810.0, 635.0)]), 10).summary.sheets,
            1
        );
    }
    // Four around a hole, which no straight cut gives.
    let windmill = Job::new("", vec![tiles(3.0, 2.0, 4)], vec![sheet(5.0, 5.0)]);
    assert_eq!(solve(&windmill, 2_000).summary.sheets, 1);
}

#[test]
fn parts_lie_square_where_a_tilt_gains_nothing() {
    let sizes = [(130.0, 350.0, 1), (510.0, 200.0, 6), (110.0, 360.0, 4), (580.0, 80.0, 1), (240.0, 310.0, 4)];
    let rectangles = sizes.map(|(length, width, quantity)| tiles(length, width, quantity)).to_vec();
    let roomy = Job::new("", vec![tiles(30.0, 30.0, 1), hooks(3), wedges(3)], vec![sheet(60.0, 45.0)]);
    for job in [Job::new("", rectangles, vec![sheet(2500.0, 1250.0)]).with_spacing(3.0).with_margin(10.0), roomy] {
        let layout = solve(&job, 20_000).layout;
        assert!(layout.placements().all(|placed| placed.pose.rotation.to_degrees() % 90.0 == 0.0), "{layout:?}");
    }
}

#[test]
fn a_wide_spacing_may_hold_by_a_hair_between_two_corners() {
    // The corners are 50.04 apart.
    let job = Job::new("", vec![tiles(20.0, 10.0, 4).with_rotation(Rotation::none())], vec![sheet(80.05, 50.0)]);
    assert_eq!(solve(&job.with_spacing(50.0), 4_000).summary.sheets, 2);
}

#[test]
fn scarce_stock_goes_to_the_most_value() {
    for small in [tiles(4.0, 4.0, 9), Part::new("", wedges(1).outline.scaled(1.5)).with_quantity(4)] {
        let large_is_placed = |value: f64, priority: i32| {
            let parts =
                vec![tiles(9.5, 9.5, 1).with_value(100.0).with_priority(priority), small.clone().with_value(value)];
            let outcome = solve(&Job::new("", parts, vec![sheet(10.0, 10.0).with_count(1)]), 6_000);
            assert!(!outcome.has_fewest_sheets);
            outcome.layout.placements().any(|placed| placed.part == PartId(0))
        };
        assert_eq!([large_is_placed(20.0, 0), large_is_placed(30.0, 0), large_is_placed(30.0, 1)], [true, false, true]);
    }
}

#[test]
fn the_leftover_has_the_shape_that_is_asked_for() {
    let reach = |parts: Vec<Part>, leftover: Leftover| {
        let job = Job::new("", parts, vec![sheet(33.0, 25.0)]).with_leftover(leftover);
        solve(&job, 10_000).layout.sheets[0].used_box(&job).size()
    };
    let squares = || vec![tiles(7.0, 7.0, 4)];
    assert!(reach(squares(), Leftover::End).distance(Point::new(14.0, 25.0)) < 1e-3);
    assert!(reach(squares(), Leftover::Side).distance(Point::new(33.0, 7.0)) < 1e-3);
    let corner = reach(squares(), Leftover::Corner);
    assert!(corner.x * corner.y < 196.01, "{corner:?}");
    let mixed = || vec![hooks(8), wedges(8)];
    let (side, corner) = (reach(mixed(), Leftover::Side), reach(mixed(), Leftover::Corner));
    assert!(side.y < 5.6 && corner.x * corner.y < 175.0, "{side:?} {corner:?}");
}

#[test]
fn every_strategy_nests_around_pinned_parts() {
    let pin = |x: f64, degrees: f64| {
        Placement::new(PartId(0), Pose::new(Point::new(x, 3.0), Angle::degrees(degrees))).pinned()
    };
    for stocks in [vec![sheet(14.0, 10.0)], vec![Stock::roll(10.0)], vec![Stock::roll(10.0), Stock::roll(12.0)]] {
        let mut kept = vec![Sheet::new(StockId(0), vec![pin(4.0, 10.0)])];
        if stocks[0].outline().is_some() || stocks.len() > 1 {
            kept.push(Sheet::new(StockId(stocks.len() - 1), vec![pin(6.0, 33.0)]));
        }
        let job = Job::new("", vec![hooks(3), wedges(4)], stocks).with_spacing(0.2).with_margin(0.1);
        for &strategy in Strategy::ALL {
            let steps = if strategy.name().starts_with("sqp") { 6 } else { 300 };
            let solver = Solver::new().strategy(strategy).steps(steps).threads(2);
            let layout = solver.start(Layout::new(kept.clone())).solve(&job).unwrap().layout;
            assert_eq!(nest_stock::check(&job, &layout), [], "{strategy}");
            assert_eq!(layout.sheets.len(), kept.len(), "{strategy}");
            for before in &kept {
                let holds_pin =
                    |sheet: &Sheet| sheet.stock == before.stock && sheet.placements.contains(&before.placements[0]);
                assert!(layout.sheets.iter().any(holds_pin), "{strategy}");
            }
        }
    }
}

#[test]
fn a_gap_between_pinned_parts_is_filled_exactly_and_a_job_of_pins_alone_is_done() {
    let pin = |x: f64| Placement::new(PartId(0), Pose::new(Point::new(x, 0.0), Angle::ZERO)).pinned();
    let kept = Layout::new(vec![Sheet::new(StockId(0), vec![pin(0.0), pin(26.0)])]);
    for quantity in [2, 3] {
        let job = Job::new("", vec![tiles(10.0, 10.0, quantity)], vec![sheet(36.0, 10.0)]).with_spacing(3.0);
        let summary = Solver::new().steps(2_000).start(kept.clone()).solve(&job).unwrap().summary;
        assert_eq!((summary.unplaced, summary.sheets), (0, 1));
    }
}
