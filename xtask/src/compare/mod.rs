//! `cargo xtask compare`.

mod plot;

use std::num::NonZero;
use std::path::PathBuf;

use anyhow::Result;
use nest_stock::Job;

use self::plot::{Curve, Panel};
use crate::data;
use crate::method::{Allowance, DENSITY, Method};
use crate::report::{self, Figure, Row, Table};
use crate::rotation::Rule;
use crate::runs::{self, RunOptions, Sample, Series};

const COLUMNS: [&str; 4] = ["Best", "Mean", "Deviation", "Solved"];

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Job files, or names from datasets/
    #[arg(default_values = ["dagli", "swim", "albano", "shapes2"])]
    jobs: Vec<PathBuf>,
    /// The strategies. NAME+sqp gives the last tenth of the time to SQP compaction
    #[arg(long, value_delimiter = ',', default_value = "sqp-swap,sqp-insert,gls,gls+sqp,auto")]
    strategy: Vec<Method>,
    /// job, free, none, 0,180, 0±3,180±3 or step:90. Repeat it for several rules
    #[arg(long, value_name = "RULE", default_values = ["0,180", "free"])]
    rotate: Vec<Rule>,
    /// The time of each run
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = runs::seconds)]
    time: f64,
    /// The threads of each run
    #[arg(long, default_value = "1")]
    threads: NonZero<u8>,
    /// How many seeds to run
    #[arg(long, default_value = "3")]
    runs: NonZero<u16>,
    #[command(flatten)]
    running: RunOptions,
}

/// A job under one rule, with a series for each method.
struct Contest {
    job: String,
    rule: String,
    series: Vec<Series>,
}

pub fn run(options: &Options) -> Result<()> {
    let contests = contests(options)?;
    let table = table(options, &contests);
    let mut runner = options.running.runner("compare", options.threads.get().into())?;
    eprintln!("{}", runner.expect(table.series()));
    runner.run(table.series())?;
    report::publish(&table, "Comparison", runner.results(), runner.folder(), "compare")?;

    let curve = |series| Curve::mean_of(&runner.results().records(series), options.time);
    let panels = contests.iter().map(|Contest { job, rule, series }| Panel {
        title: format!("{job}, rotation: {rule}"),
        curves: series.iter().map(curve).collect(),
    });
    let names: Vec<String> = options.strategy.iter().map(Method::to_string).collect();
    nest_io::write_atomically(
        runner.folder().join("compare.svg"),
        plot::draw(&panels.collect::<Vec<_>>(), &names, options.time),
    )?;
    eprintln!("{}", runner.farewell());
    Ok(())
}

fn contests(options: &Options) -> Result<Vec<Contest>> {
    let jobs: Vec<Job> = options.jobs.iter().map(|path| data::job(path)).collect::<Result<_>>()?;
    let allowance = Allowance { seconds: options.time, threads: options.threads.get().into() };
    let mut contests = Vec::new();
    for rule in &options.rotate {
        for (job, path) in jobs.iter().zip(&options.jobs) {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let series = |&method: &Method| {
                // The number keeps apart files of the same name.
                let name = format!("{}-{name}-{method}", contests.len() + 1);
                let job = rule.applied_to(job);
                Series::new(name, options.runs.get().into(), options.time, move |seed| {
                    Ok(method.run(&job, allowance, seed)?.unwrap_or_default())
                })
            };
            let series = options.strategy.iter().map(series).collect();
            contests.push(Contest { job: name, rule: rule.to_string(), series });
        }
    }
    Ok(contests)
}

fn table(options: &Options, contests: &[Contest]) -> Table {
    let mut table = Table::new("Utilisation in percent", &["Job", "Rotation", "Strategy"], COLUMNS);
    for under_rule in contests.chunks(options.jobs.len()) {
        for Contest { job, rule, series } in under_rule {
            for (method, series) in options.strategy.iter().zip(series) {
                table.push(Row::new(&[job, rule, &method.to_string()], figures(series)));
            }
        }
        for (index, method) in options.strategy.iter().enumerate().filter(|_| under_rule.len() > 1) {
            let column = |column: usize| {
                let of_job = |contest: &Contest| figures(&contest.series[index])[column].clone();
                Figure::mean_of(&under_rule.iter().map(of_job).collect::<Vec<_>>())
            };
            table.push(Row::new(
                &["mean of the jobs", &under_rule[0].rule, &method.to_string()],
                (0..COLUMNS.len()).map(column),
            ));
        }
    }
    let Options { runs, time, threads, .. } = options;
    table.note(format!("Runs for each row: {runs}, of {time} s. Threads for each run: {threads}."));
    table.note("Solved is the percentage of runs that placed every part. The other figures count only those.");
    table
}

fn figures(series: &Series) -> [Figure; COLUMNS.len()] {
    let solved = |sample: &&Sample| if sample.values.contains_key(DENSITY) { 100.0 } else { 0.0 };
    let solved = series.measure(move |samples| Some(runs::mean(samples.iter().map(solved))));
    [series.best(DENSITY), series.mean(DENSITY), series.deviation(DENSITY), solved].map(Figure::ours)
}
