//! Seeded random jobs, through every strategy and every kind of stock, to the exact check.

use nest_geom::{Angle, Point, Polygon};
use nest_global::{Solver, Strategy};
use nest_stock::{Checker, Job, Layout, Leftover, Part, Rotation, Stock, Zone};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

fn star(random: &mut Random, size: f64, least: f64) -> Vec<Point> {
    let count = random.random_range(5..10);
    let mut vertex = |index| {
        let turn = (f64::from(index) + random.random_range(0.0..0.6)) * 360.0 / f64::from(count);
        Angle::degrees(turn).direction() * size * random.random_range(least..1.0)
    };
    (0..count).map(&mut vertex).collect()
}

fn part(random: &mut Random, scale: f64) -> Part {
    let size = scale * random.random_range(0.5..2.0);
    let outline = star(random, size, 0.4);
    let hole = random.random_ratio(1, 4).then(|| outline.iter().map(|&point| point * 0.7).collect::<Vec<_>>());
    let far = Point::new(random.random_range(-500.0..500.0), 90.0) * scale;
    let rotations = [
        Rotation::Free,
        Rotation::none(),
        Rotation::degrees([0.0, 180.0]),
        Rotation::degrees([30.0, 100.0]),
        Rotation::within([-3.0..=3.0, 177.0..=183.0]),
        Rotation::within([20.0..=80.0, 180.0..=180.0, 200.0..=205.0]),
    ];
    Part::new("star", Polygon::with_holes(outline, hole).unwrap().shifted(far))
        .with_quantity(random.random_range(1..4))
        .with_rotation(rotations[random.random_range(0..rotations.len())].clone())
        .with_mirror(random.random())
        .with_priority(random.random_range(0..2))
}

const KINDS_OF_STOCK: usize = 6;

/// The last kind runs out.
fn stocks(random: &mut Random, kind: usize, scale: f64) -> Vec<Stock> {
    let sheet = |length: f64, width: f64| Stock::sheet(Polygon::rectangle(length * scale, width * scale).unwrap());
    let flaw = Polygon::new(star(random, 0.6 * scale, 0.5)).unwrap().shifted(Point::new(2.0, 1.0) * scale);
    let hide = Stock::sheet(Polygon::new(star(random, 7.0 * scale, 0.75)).unwrap());
    match kind {
        0 => vec![Stock::roll(6.0 * scale)],
        1 => vec![sheet(7.0, 6.0)],
        2 => vec![sheet(9.0, 6.0).with_cost(5.0), sheet(5.0, 5.0).with_cost(2.0).with_count(2)],
        3 => vec![hide.with_zone(Zone::new(flaw, 0))],
        4 => vec![sheet(4.0, 7.0).with_count(1), Stock::roll(6.0 * scale).with_zone(Zone::new(flaw, 1))],
        _ => vec![sheet(5.0, 5.0).with_count(1)],
    }
}

fn sweep(strategy: Strategy, steps: u64, jobs: usize) {
    for seed in 0..jobs {
        let (mut random, kind) = (Random::seed_from_u64(seed as u64), seed % KINDS_OF_STOCK);
        let scale = 10.0_f64.powi(random.random_range(-2..4));
        let parts = (0..4).map(|_| part(&mut random, scale)).collect();
        let job = Job::new("random", parts, stocks(&mut random, kind, scale));
        let [spacing, margin] = [0.2, 0.3].map(|gap| if random.random() { gap * scale } else { 0.0 });
        let job = job.with_spacing(spacing).with_margin(margin);
        let outcome = Solver::new().strategy(strategy).steps(steps).threads(2).solve(&job);
        let outcome = outcome.unwrap_or_else(|error| panic!("{strategy}, job {seed}: {error}"));
        assert_eq!(Checker::new(&job).allowing_unplaced().faults(&outcome.layout), [], "{strategy}, job {seed}");
        let is_complete = outcome.summary.unplaced == 0 || kind == KINDS_OF_STOCK - 1;
        assert!(is_complete && outcome.summary.placed > 0, "{strategy}, job {seed}: {:?}", outcome.summary);
    }
}

#[test]
fn the_default_search_places_every_part_validly() {
    sweep(Strategy::AUTO, 1_500, 60);
}

#[test]
fn large_orders_with_values_leftovers_and_pins_stay_valid() {
    for seed in 0..36 {
        let (mut random, kind) = (Random::seed_from_u64(seed as u64), seed % KINDS_OF_STOCK);
        let mut parts: Vec<Part> = (0..random.random_range(2..16)).map(|_| part(&mut random, 1.0)).collect();
        for part in &mut parts {
            part.quantity *= 5;
            part.value = (seed % 5 == 0).then(|| random.random_range(0..9).into());
        }
        let leftover = [Leftover::End, Leftover::Side, Leftover::Corner][random.random_range(0..3)];
        let job = Job::new("random", parts, stocks(&mut random, kind, 1.0)).with_spacing(0.1).with_leftover(leftover);
        let solver = || Solver::new().steps(800).threads(2);
        let first = solver().solve(&job).unwrap();
        assert!(first.summary.unplaced == 0 || kind == KINDS_OF_STOCK - 1, "job {seed}");

        let mut start = first.layout;
        let placements = start.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements);
        placements.for_each(|placed| placed.is_pinned = random.random_ratio(1, 8));
        let second = solver().start(start.clone()).solve(&job).unwrap();
        assert_eq!(Checker::new(&job).allowing_unplaced().faults(&second.layout), [], "job {seed}");
        let pins = |layout: &Layout| layout.placements().filter(|placed| placed.is_pinned).copied().collect::<Vec<_>>();
        let (before, after) = (pins(&start), pins(&second.layout));
        assert!(before.len() == after.len() && before.iter().all(|pin| after.contains(pin)), "job {seed}");
    }
}

#[test]
fn common_cuts_stay_valid_keep_the_pins_and_cost_no_sheet() {
    for seed in 0..36 {
        let (mut random, kind) = (Random::seed_from_u64(seed as u64), seed % KINDS_OF_STOCK);
        let scale = 10.0_f64.powi(random.random_range(-1..3));
        let mut parts: Vec<Part> = (0..3).map(|_| part(&mut random, scale)).collect();
        parts.push(Part::new("tile", Polygon::rectangle(1.5 * scale, scale).unwrap()).with_quantity(9));
        let leftover = [Leftover::End, Leftover::Side, Leftover::Corner][random.random_range(0..3)];
        let [spacing, kerf, margin] =
            [0.2, 0.03, 0.1].map(|gap| if random.random_ratio(3, 4) { gap * scale } else { 0.0 });
        let apart = Job::new("random", parts, stocks(&mut random, kind, scale)).with_leftover(leftover);
        let apart = apart.with_spacing(spacing).with_kerf(kerf).with_margin(margin);
        let job = apart.clone().with_common_cuts(0.3 * scale);
        let strategy = if seed % 7 == 6 { Strategy::GLS } else { Strategy::AUTO };
        let solver = || Solver::new().strategy(strategy).steps(1_500).threads(2);
        let [without, first] = [&apart, &job].map(|job| solver().solve(job).unwrap());
        assert_eq!(Checker::new(&job).allowing_unplaced().faults(&first.layout), [], "job {seed}");
        let is_on_sheets = job.stocks.iter().all(|stock| stock.outline().is_some());
        let is_no_dearer = first.summary.cost <= without.summary.cost * (1.0 + 1e-9);
        assert!(!is_on_sheets || is_no_dearer || without.summary.unplaced > 0, "job {seed}");
        assert_eq!(solver().solve(&job).unwrap().layout, first.layout, "job {seed}");

        let mut start = first.layout;
        let placements = start.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements);
        placements.for_each(|placed| placed.is_pinned = random.random_ratio(1, 3));
        let second = solver().start(start.clone()).solve(&job).unwrap();
        assert_eq!(Checker::new(&job).allowing_unplaced().faults(&second.layout), [], "job {seed}");
        let is_kept = |pin| second.layout.placements().any(|placed| placed == pin);
        assert!(start.placements().filter(|placed| placed.is_pinned).all(is_kept), "job {seed}");
        let pins = |layout: &Layout| layout.placements().filter(|placed| placed.is_pinned).count();
        assert_eq!(pins(&second.layout), pins(&start), "job {seed}");
    }
}

#[test]
fn every_other_strategy_places_every_part_validly() {
    for &strategy in Strategy::ALL.iter().filter(|&&strategy| strategy != Strategy::AUTO) {
        // A step of the SQP strategies is a whole run of the solver.
        sweep(strategy, if strategy.name().starts_with("sqp") { 6 } else { 200 }, 2 * KINDS_OF_STOCK);
    }
}
