//! The runs and rows that Tables 4-6 to 4-8 have in common.

use anyhow::Result;
use nest_global::thesis::Experiment;

use super::effort::{Share, sqp_runs};
use crate::data;
use crate::method::{DENSITY, Method};
use crate::profile::Profile;
use crate::report::{Figure, Row};
use crate::rotation::Rule;
use crate::runs::{Sample, Series};

pub const LABELS: &[&str] = &["Job", "Method", "Rotation"];
pub const COLUMNS: [&str; 3] = ["Best", "Average", "Deviation"];
pub const SWAP: &str = "swap";
pub const INSERT: &str = "insert";

/// The best, the average and the deviation.
pub type Statistics = [f64; 3];

/// A job of `datasets/`.
#[derive(Debug, Clone, Copy)]
pub struct Case {
    pub name: &'static str,
    /// What one run of the SQP solver takes on it, for the estimate.
    pub sqp_seconds: f64,
}

impl Case {
    /// Runs that measure [`SWAP`].
    pub fn swap(self, share: Share) -> Result<Series> {
        self.series(share, false)
    }

    /// Runs that measure [`SWAP`] and then, with just as many runs of the solver, [`INSERT`].
    pub fn swap_and_insert(self, share: Share) -> Result<Series> {
        self.series(share, true)
    }

    fn series(self, share: Share, inserts: bool) -> Result<Series> {
        let job = data::dataset(self.name)?;
        let iterations = share.iterations(self.sqp_seconds);
        let work = move |seed| {
            let experiment = Experiment::new(&job).seed(seed);
            let swap = experiment.swap(iterations)?;
            let sample = Sample::default().with("sqp runs", swap.sqp_runs as f64);
            let mut sample = sample.with_layout(SWAP, &job, &swap.outcome.layout)?;
            if inserts {
                sample = sample.with_layout(INSERT, &job, &experiment.insert(swap.sqp_runs)?.outcome.layout)?;
            }
            Ok(sample)
        };
        let seconds = sqp_runs(iterations) * self.sqp_seconds * if inserts { 2.0 } else { 1.0 };
        let name = format!("{}-{iterations}-iterations{}", self.name, if inserts { "" } else { "-alone" });
        Ok(Series::new(name, share.runs, seconds, work))
    }

    /// A row of the thesis beside the `value` of our series.
    pub fn row(self, method: &str, paper: Statistics, series: &Series, value: &str) -> Row {
        Row::new(&[self.name, method, "free"], figures(paper.map(Some), series, value))
    }

    /// The row of the default strategy, which the thesis does not have.
    pub fn auto_row(self, rule: &Rule, profile: Profile) -> Result<Row> {
        let series = self.auto(rule, profile)?;
        Ok(Row::new(&[self.name, "auto", &rule.to_string()], figures([None; 3], &series, DENSITY)))
    }

    pub fn auto(self, rule: &Rule, profile: Profile) -> Result<Series> {
        let job = rule.applied_to(&data::dataset(self.name)?);
        let (runs, seconds) = auto_effort(profile);
        Ok(Method::AUTO.series(&format!("{}-{rule}", self.name).replace('°', ""), &job, runs, seconds))
    }
}

fn figures(paper: [Option<f64>; 3], series: &Series, value: &str) -> impl Iterator<Item = Figure> {
    let ours = [series.best(value), series.mean(value), series.deviation(value)];
    paper.into_iter().zip(ours).map(|(paper, ours)| Figure::both(paper, ours))
}

fn auto_effort(profile: Profile) -> (u32, f64) {
    profile.pick((1, 0.03), (2, 3.0), (20, 60.0))
}

/// What Insert and `auto` were given.
pub fn other_budgets(profile: Profile) -> String {
    let (runs, seconds) = auto_effort(profile);
    format!(
        "Each run of Insert calls SQP as often as the run of Swap 80 with its seed. \
         auto is not in the thesis, and ran {runs} × {seconds} s on one thread."
    )
}
