//! Table 4-9 of Yu (2009): 200 iterations of the solver from random starts, with each way to the gradients.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use nest_global::thesis::{Experiment, GradientModel, Timing};

const ITERATIONS: usize = 200;
/// Swim is left out: its full differences alone would take minutes.
const JOBS: [&str; 3] = ["dagli", "albano", "shapes2"];
const MODELS: [(&str, GradientModel); 3] = [
    ("analytic", GradientModel::Analytic),
    ("simplified", GradientModel::Simplified),
    ("full-differences", GradientModel::FullDifferences),
];

fn measure(criterion: &mut Criterion, what: &str, part: fn(Timing) -> Duration) {
    let mut group = criterion.benchmark_group(what);
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_secs(2));
    for name in JOBS {
        let job = nest_benchmarks::dataset(name);
        for (label, model) in MODELS {
            // Every model meets the same starts, in the same order.
            let mut seeds = 0..;
            let run = |seed| part(Experiment::new(&job).seed(seed).time_iterations(ITERATIONS, model).unwrap());
            group.bench_function(BenchmarkId::new(name, label), |bencher| {
                bencher.iter_custom(|runs| seeds.by_ref().take(runs as usize).map(run).sum());
            });
        }
    }
    group.finish();
}

fn whole(criterion: &mut Criterion) {
    measure(criterion, "sqp-whole", |timing| timing.total);
}

fn gradients(criterion: &mut Criterion) {
    measure(criterion, "sqp-gradients", |timing| timing.gradients);
}

criterion_group!(benches, whole, gradients);
criterion_main!(benches);
