//! What every variant of both strategies must do.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use nest_geom::Polygon;
use nest_stock::{Job, Part, PartId, Rotation, Stock};
use rand::{RngExt, SeedableRng};

use super::test_jobs::mixed_job;
use crate::search::random::Random;
use crate::{Outcome, Solver, Strategy};

const STRATEGIES: [Strategy; 7] = [
    Strategy::SVC,
    Strategy::SVC_EXACT,
    Strategy::SVC_CHAIN,
    Strategy::SVC_RANDOM,
    Strategy::SVC_FIXED,
    Strategy::NEURO,
    Strategy::NEURO_SLIDING,
];

fn solve(job: &Job, strategy: Strategy, steps: u64) -> Outcome {
    Solver::new().strategy(strategy).steps(steps).threads(2).solve(job).unwrap()
}

fn rectangle(length: f64, width: f64) -> Polygon {
    Polygon::rectangle(length, width).unwrap()
}

#[test]
fn all_parts_are_placed_on_every_kind_of_stock_and_runs_repeat() {
    for (seed, strategy) in (0..6).flat_map(|seed| STRATEGIES.map(|strategy| (seed, strategy))) {
        let job = mixed_job(seed);
        let outcome = solve(&job, strategy, 50);
        assert_eq!(outcome.summary.unplaced, 0, "{strategy} on job {seed}");
        assert_eq!(outcome.layout, solve(&job, strategy, 50).layout, "{strategy} on job {seed}");
    }
}

#[test]
fn exact_fits_are_found() {
    let frame = Polygon::with_holes(rectangle(6.0, 4.0).outer().to_vec(), [[(1., 1.), (4., 1.), (4., 3.), (1., 3.)]]);
    let parts = vec![
        Part::new("frame", frame.unwrap()).with_quantity(2),
        Part::new("pane", rectangle(2.0, 3.0)).with_quantity(2),
    ];
    let framed = Job::new("", parts, vec![Stock::roll(4.0)]);
    let whole = Job::new("", vec![Part::new("", rectangle(3.7, 10.0))], vec![Stock::sheet(rectangle(10.0, 3.7))]);
    for strategy in STRATEGIES {
        assert_eq!(solve(&whole, strategy, 1).summary.unplaced, 0, "{strategy}");
        // Only the network can put a part where no slide leads.
        let filled = solve(&framed, strategy, 200).summary.density > 0.9999;
        assert_eq!(filled, strategy != Strategy::NEURO_SLIDING, "{strategy}");
    }
}

/// Edges of whole sizes lie along each other, where rounding decides on which side of one the other is.
#[test]
fn aligned_edges_never_lead_to_an_overlap() {
    let random = &mut Random::seed_from_u64(3);
    for _ in 0..40 {
        let step = |_| {
            let [a, b, c, d, slant] = [1..4, 1..4, 1..4, 1..4, 0..2].map(|range| f64::from(random.random_range(range)));
            let outline = [(0., 0.), (a + b, 0.), (a + b, c), (a + slant, c), (a, c + d), (0., c + d)];
            Part::new("", Polygon::new(outline).unwrap())
                .with_quantity(4)
                .with_rotation(Rotation::degrees([0.0, 180.0]))
        };
        let job = Job::new("", (0..4).map(step).collect(), vec![Stock::roll(12.0)]);
        assert_eq!(solve(&job, Strategy::SVC_EXACT, 64).summary.unplaced, 0);
    }
}

#[test]
fn priority_decides_when_stock_runs_out() {
    let part = |side: f64| Part::new("", rectangle(side, side)).with_rotation(Rotation::none());
    let parts = vec![part(9.0), part(4.0).with_priority(1), part(11.0).with_priority(2)];
    let job = Job::new("", parts, vec![Stock::sheet(rectangle(10.0, 10.0)).with_count(1)]);
    for strategy in STRATEGIES {
        assert_eq!(solve(&job, strategy, 30).layout.unplaced(&job), [(PartId(0), 1), (PartId(2), 1)], "{strategy}");
    }
}

#[test]
fn searches_improve_on_their_first_layout_and_end_when_told() {
    let mut job = mixed_job(0);
    job.parts.extend([3, 6].into_iter().flat_map(|seed| mixed_job(seed).parts));
    job.stocks = vec![Stock::roll(24.0)];
    for strategy in STRATEGIES {
        let first = solve(&job, strategy, 1).summary.density;
        let endless = || Solver::new().strategy(strategy).steps(u64::MAX).threads(2);
        assert!(solve(&job, strategy, 1_000).summary.density > first, "{strategy}");
        assert_eq!(endless().target(first - 1e-9).solve(&job).unwrap().summary.density, first);
        assert_eq!(endless().cancel_on(Arc::new(AtomicBool::new(true))).solve(&job).unwrap().summary.unplaced, 0);
    }
}
