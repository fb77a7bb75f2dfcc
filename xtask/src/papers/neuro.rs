//! Tables 2 to 4 of Poshyanonda and Dagli (2004).

use anyhow::Result;
use nest_global::Strategy;

use super::building::series;
use crate::data;
use crate::method::{DENSITY, SECONDS};
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::Sample;
use crate::source::Source;

pub const TABLES: &[Source] = &[
    Source { paper: "neuro", number: "2", plan: rectangles_on_a_strip },
    Source { paper: "neuro", number: "3", plan: rectangles_on_sheets },
    Source { paper: "neuro", number: "4", plan: irregular_parts },
];

/// A population of 91 for 500 generations.
const PAPERS_LAYOUTS: u64 = 91 * 500;

fn rectangles_on_a_strip(profile: Profile) -> Result<Table> {
    table(profile, "poshyanonda_strip", 6e-5, [91.31, 93.61, 92.83, 93.61, 92.83, 96.03, 92.06, 93.61, 95.21])
}

fn rectangles_on_sheets(profile: Profile) -> Result<Table> {
    table(profile, "poshyanonda_sheets", 6e-5, [87.72, 87.72, 87.72, 87.72, 93.61, 87.72, 87.72, 88.41, 94.41])
}

fn irregular_parts(profile: Profile) -> Result<Table> {
    table(profile, "dagli", 5e-4, [80.54, 84.35, 81.61, 80.54, 79.78, 79.36, 80.52, 77.09, 80.56])
}

/// `paper` has a run for each of three crossover rates and three mutation rates.
fn table(profile: Profile, name: &str, seconds_a_layout: f64, paper: [f64; 9]) -> Result<Table> {
    let (runs, layouts) = profile.pick((1, 20), (9, PAPERS_LAYOUTS / 5), (9, PAPERS_LAYOUTS));
    let job = data::dataset(name)?;
    let columns = ["Worst", "Median", "Best", "Mean", "Seconds"];
    let mut table = Table::new(format!("Packing density of {name}, in percent"), &["Method"], columns);
    for (strategy, paper) in [(Strategy::NEURO, Some(statistics(paper.into()))), (Strategy::NEURO_SLIDING, None)] {
        let series = series(&job, strategy, runs, layouts, seconds_a_layout);
        let figure = |index: usize| {
            let ours =
                move |samples: &[&Sample]| Some(statistics(samples.iter().map(|it| it.get(DENSITY)).collect())[index]);
            Figure::both(paper.map(|paper| paper[index]), series.measure(ours))
        };
        table.push(Row::new(&[strategy.name()], (0..4).map(figure).chain([Figure::ours(series.mean(SECONDS))])));
    }
    table.note(format!("The paper: 9 runs of {PAPERS_LAYOUTS} individuals, each at other rates. Here: {runs} seeds of {layouts}, at one set of rates."));
    table.note("neuro-sliding is the same search without the network.");
    Ok(table)
}

/// The worst, the median, the best and the mean of an odd number of values.
fn statistics(mut values: Vec<f64>) -> [f64; 4] {
    values.sort_by(f64::total_cmp);
    [values[0], values[values.len() / 2], values[values.len() - 1], values.iter().sum::<f64>() / values.len() as f64]
}
