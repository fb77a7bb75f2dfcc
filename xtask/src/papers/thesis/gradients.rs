//! Table 4-9: the time that the simplified gradients save.

use anyhow::Result;
use nest_global::thesis::Experiment;
use nest_sqp::GradientModel;

use crate::data;
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Sample, Series, mean};

const THESIS_RUNS: u32 = 20;
const THESIS_ITERATIONS: usize = 200;

struct Line {
    job: &'static str,
    original: f64,
    simplified: f64,
    reduction: f64,
    /// What one iteration of both models takes here, for the estimate.
    seconds: f64,
}

const LINES: [Line; 4] = [
    Line { job: "dagli", original: 93.75, simplified: 3.40, reduction: 96.37, seconds: 0.005 },
    Line { job: "swim", original: 1707.30, simplified: 17.20, reduction: 98.99, seconds: 0.075 },
    Line { job: "albano", original: 50.80, simplified: 2.05, reduction: 95.96, seconds: 0.005 },
    Line { job: "shapes2", original: 76.65, simplified: 2.90, reduction: 96.22, seconds: 0.005 },
];

pub fn table_4_9(profile: Profile) -> Result<Table> {
    let (runs, iterations) = profile.pick((1, 1), (1, THESIS_ITERATIONS), (THESIS_RUNS, THESIS_ITERATIONS));
    let mut table =
        Table::new("The original gradients against the simplified", &["Job", "Measure", "Rotation"], ["Mean"]);
    for line in LINES {
        let job = data::dataset(line.job)?;
        let work = move |seed| {
            let time = |model| Experiment::new(&job).seed(seed).time_iterations(iterations, model);
            let original = time(GradientModel::FullDifferences)?;
            let simplified = time(GradientModel::Simplified)?;
            Ok(Sample::default()
                .with("original", original.total.as_secs_f64())
                .with("simplified", simplified.total.as_secs_f64())
                .with("original gradients", original.gradients.as_secs_f64())
                .with("simplified gradients", simplified.gradients.as_secs_f64()))
        };
        let series =
            Series::new(format!("{}-{iterations}-timed", line.job), runs, line.seconds * iterations as f64, work);
        let saved = |from: &'static str, to: &'static str| {
            series.measure(move |samples| {
                let time = |name| mean(samples.iter().map(|sample| sample.get(name)));
                Some(100.0 * (1.0 - time(to) / time(from)))
            })
        };
        let mut push = |name, figure| table.push(Row::new(&[line.job, name, "free"], [figure]));
        push("Original, seconds", Figure::both(line.original, series.mean("original")));
        push("Simplified, seconds", Figure::both(line.simplified, series.mean("simplified")));
        push("Reduction, percent", Figure::both(line.reduction, saved("original", "simplified")));
        push("Reduction in gradients alone", Figure::ours(saved("original gradients", "simplified gradients")));
    }
    table.note(format!(
        "The thesis timed {THESIS_RUNS} × {THESIS_ITERATIONS} iterations of SQP, and we timed {runs} × {iterations}."
    ));
    table.note("The machines differ, so only the reduction compares.");
    Ok(table)
}
