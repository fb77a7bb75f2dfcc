//! Section 6 of Verkhoturov and Sergeyeva (2000).

mod seeded_job;

use std::cmp::Ordering;
use std::time::Instant;

use anyhow::Result;
use nest_global::{Solver, Strategy};

use super::building::{building, series};
use crate::data;
use crate::method::{DENSITY, SECONDS};
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Sample, Series};
use crate::source::Source;
use seeded_job::seeded_job;

pub const TABLES: &[Source] = &[
    Source { paper: "svc", number: "1", plan: against_baselines },
    Source { paper: "svc", number: "2", plan: on_known_jobs },
];

/// Each baseline, with the percentage of the paper's examples on which SVC beat it.
const BASELINES: [(Strategy, f64); 2] = [(Strategy::SVC_RANDOM, 93.0), (Strategy::SVC_FIXED, 89.0)];
const EFFORTS: [&str; 2] = ["the paper's counts", "equal time"];
const SECONDS_A_LAYOUT: f64 = 0.004;

fn against_baselines(profile: Profile) -> Result<Table> {
    let (jobs, layouts, baseline_layouts) = profile.pick((1, 2, 2), (100, 40, 100), (100, 40, 100));
    let seconds = (3 * layouts + baseline_layouts) as f64 * SECONDS_A_LAYOUT;
    let contest = move |seed| contest(seed, layouts, baseline_layouts);
    let series =
        Series::new(format!("seeded-svc-{layouts}-layouts-against-{baseline_layouts}"), jobs, seconds, contest);
    let columns = ["svc is better, %", "svc is worse, %", "Mean cutting ratio", "Seconds"];
    let mut table = Table::new("Value correction against its baselines", &["Method", "Effort"], columns);
    let means = |run: &str| [DENSITY, SECONDS].map(|value| Figure::ours(series.mean(&key(run, value))));
    table.push(Row::new(
        &["svc", &format!("{layouts} layouts")],
        [Figure::default(), Figure::default()].into_iter().chain(means("svc")),
    ));
    for effort in EFFORTS {
        for (baseline, paper) in BASELINES {
            let run = key(baseline.name(), effort);
            let share = |outcome: Ordering| {
                let ours = key("svc", DENSITY);
                let theirs = key(&run, DENSITY);
                // Layouts of the same length differ by the play of their outlines.
                let compare =
                    move |sample: &Sample| ((sample.get(&ours) - sample.get(&theirs)) * 1e3).round().partial_cmp(&0.0);
                series.measure(move |samples| {
                    Some(
                        100.0 * samples.iter().filter(|sample| compare(sample) == Some(outcome)).count() as f64
                            / samples.len() as f64,
                    )
                })
            };
            let shares = [Figure::both(paper, share(Ordering::Greater)), Figure::ours(share(Ordering::Less))];
            table.push(Row::new(&[baseline.name(), effort], shares.into_iter().chain(means(&run))));
        }
    }
    table.note(format!(
        "The paper: 35 examples that it does not print. Here: {jobs} seeded jobs that turn by quarters."
    ));
    table.note(format!("The paper gives SVC 40 layouts and a baseline 100. Here: {layouts} and {baseline_layouts}."));
    table.note("At equal time, a baseline gets as long as svc took on that job.");
    Ok(table)
}

fn key(run: &str, value: &str) -> String {
    format!("{run}, {value}")
}

/// SVC and each baseline at each effort, on one job.
fn contest(seed: u64, layouts: u64, baseline_layouts: u64) -> Result<Sample> {
    let job = seeded_job(seed);
    let measure = |sample: Sample, run: &str, solver: Solver<'_>| -> Result<_> {
        let started = Instant::now();
        let density = 100.0 * solver.solve(&job)?.summary.used_density;
        let time = started.elapsed();
        Ok((sample.with(&key(run, DENSITY), density).with(&key(run, SECONDS), time.as_secs_f64()), time))
    };
    let (mut sample, time) = measure(Sample::default(), "svc", building(layouts, Strategy::SVC, &job, seed))?;
    for (baseline, _) in BASELINES {
        let timed = Solver::new().strategy(baseline).time(time).threads(1).seed(seed);
        for (effort, solver) in EFFORTS.into_iter().zip([building(baseline_layouts, baseline, &job, seed), timed]) {
            sample = measure(sample, &key(baseline.name(), effort), solver)?.0;
        }
    }
    Ok(sample)
}

fn on_known_jobs(profile: Profile) -> Result<Table> {
    let (jobs, runs, layouts) = profile.pick((1, 1, 2), (4, 5, 40), (4, 20, 40));
    let mut table = Table::new("Cutting ratio in percent", &["Job", "Method"], ["Best", "Mean", "Seconds"]);
    for name in &["shapes2", "dagli", "albano", "swim"][..jobs] {
        let job = data::dataset(name)?;
        let methods = [(Strategy::SVC_EXACT, layouts), (Strategy::SVC_CHAIN, layouts)];
        for (strategy, layouts) in methods.into_iter().chain(BASELINES.map(|(baseline, _)| (baseline, layouts * 5 / 2)))
        {
            let series = series(&job, strategy, runs, layouts, SECONDS_A_LAYOUT);
            let figures = [series.best(DENSITY), series.mean(DENSITY), series.mean(SECONDS)];
            table.push(Row::new(&[name, strategy.name()], figures.map(Figure::ours)));
        }
    }
    table.note(format!(
        "{runs} runs of {layouts} layouts, or 2.5 times as many for a baseline. Each part has four turns."
    ));
    table.note("The figures of the paper's tables are missing from its text, so none is quoted.");
    Ok(table)
}
