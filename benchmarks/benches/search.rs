//! The default search's inner loops: a move with each kernel, the strip map, and a step of joint compaction.

use criterion::{Criterion, criterion_group, criterion_main};
use nest_geom::{Point, Rect};
use nest_global::Solver;
use nest_global::inner_loops::{self, Arithmetic};
use nest_sqp::compaction::{Body, Freedom, Pieces, Press};
use nest_stock::{Job, StockId, Strip};

const JOBS: [&str; 2] = ["dagli", "swim"];

fn load(name: &str) -> (Job, Strip) {
    let job = nest_benchmarks::dataset(name);
    let strip = Strip::new(&job, &[StockId(0)]);
    (job, strip)
}

fn kernels(criterion: &mut Criterion) {
    for name in JOBS {
        let (_, strip) = load(name);
        let mut time = |kernel: &str, work: &mut dyn FnMut()| {
            criterion.bench_function(&format!("move/{kernel}/{name}"), |bencher| bencher.iter(&mut *work));
        };
        inner_loops::no_fit_move(&strip, &mut |work| time("no-fit", work));
        inner_loops::field_move(&strip, &mut |work| time("field", work));
    }
}

fn strip_map(criterion: &mut Criterion) {
    for name in JOBS {
        let (_, strip) = load(name);
        for arithmetic in [Arithmetic::Dispatched, Arithmetic::Baseline, Arithmetic::Scalar] {
            let label = format!("map/{arithmetic:?}/{name}").to_lowercase();
            inner_loops::strip_map(&strip, arithmetic, &mut |work| {
                criterion.bench_function(&label, |bencher| bencher.iter(&mut *work));
            });
        }
    }
}

fn compaction_step(criterion: &mut Criterion) {
    for name in JOBS {
        let (job, strip) = load(name);
        let layout = Solver::new().steps(2_000).threads(1).solve(&job).expect("the default search has a layout").layout;
        let arrangement = strip.arrangement(&layout);
        let shapes: Vec<Pieces> = strip.shapes().iter().map(|shape| Pieces::new(&shape.outline)).collect();
        let room = Rect::new(Point::ZERO, Point::new(strip.used_length(&arrangement), strip.width()));
        let radius = 0.03 * strip.unit();
        for (label, freedom) in [("positions", Freedom::Slides), ("positions-and-angles", Freedom::Turns)] {
            let placed = strip.pieces().iter().zip(arrangement.iter().flatten());
            let bodies: Vec<Body<'_>> =
                placed.map(|(&shape, &pose)| Body::new(&shapes[shape], pose, freedom)).collect();
            // With any overlap forgiven, no settling steps follow the one that is timed.
            let press = Press::new(radius, radius).steps(1);
            criterion.bench_function(&format!("compaction-step/{label}/{name}"), |bencher| {
                bencher.iter(|| press.run(bodies.clone(), room));
            });
        }
    }
}

criterion_group!(benches, kernels, strip_map, compaction_step);
criterion_main!(benches);
