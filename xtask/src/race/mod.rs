//! `cargo xtask race`.

mod change;
mod effects;
mod heat;
mod program;
mod standings;

use std::num::NonZero;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use nest_io::{Document, write_atomically};

use self::change::Change;
use self::heat::Heat;
use self::standings::Standings;
use crate::data;
use crate::method::Allowance;
use crate::rotation::Rule;
use crate::runs::{self, RunOptions, Runner, Series};

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Job files, or names from datasets/
    #[arg(required = true)]
    jobs: Vec<PathBuf>,
    /// A change to try, such as length.CUT=0.1,length.PATIENCE=200, threads=8 or build=PATH. Repeat it for several
    #[arg(long = "try", value_name = "CHANGE", required = true)]
    changes: Vec<Change>,
    /// What all runs have, in the same form
    #[arg(long, value_name = "CHANGE")]
    base: Option<Change>,
    /// Try all changes in every pair of runs, shared out at random. This screens many for the price of one
    #[arg(long)]
    mix: bool,
    /// job, free, none, 0,180, 0±3,180±3 or step:90
    #[arg(long, value_name = "RULE", default_value = "job")]
    rotate: Rule,
    /// The time of each run
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = runs::seconds)]
    time: f64,
    /// The threads of each run
    #[arg(long, default_value = "1")]
    threads: NonZero<u8>,
    /// How many seeds to run
    #[arg(long, default_value = "10")]
    runs: NonZero<u16>,
    #[command(flatten)]
    running: RunOptions,
}

pub fn run(options: &Options) -> Result<()> {
    if options.mix {
        refuse_clashes(&options.changes)?;
    }
    let mut runner = options.running.runner("race", options.threads.get().into())?;
    runner.keep_journal(true)?;
    let mut heats = heats(options, runner.folder())?;
    let mut table = String::new();
    eprintln!("{}", runner.expect(&series(&heats, options.runs.get())));
    for seeds in 1..=options.runs.get() {
        let series = series(&heats, seeds);
        runner.run(&series)?;
        let standings = standings(options, &series, &runner);
        table = standings.markdown();
        write_atomically(runner.folder().join("race.md"), &table)?;
        for heat in heats.iter_mut().filter(|heat| !heat.mixes) {
            heat.running.retain(|&change| !standings.has_lost(change));
        }
        if heats[0].running.is_empty() {
            break;
        }
    }
    print!("{table}");
    eprintln!("{}", runner.farewell());
    Ok(())
}

fn refuse_clashes(changes: &[Change]) -> Result<()> {
    for (index, change) in changes.iter().enumerate() {
        if let Some(name) = changes[..index].iter().find_map(|earlier| earlier.clash(change)) {
            bail!("two changes set {name}, so they cannot be mixed");
        }
    }
    Ok(())
}

/// One for each job, which is written to `folder` under the race's rule of rotation.
fn heats(options: &Options, folder: &Path) -> Result<Vec<Heat>> {
    let mut files = Vec::new();
    for path in &options.jobs {
        let file = folder.join(format!("job-{}.ron", files.len() + 1));
        let job = options.rotate.applied_to(&data::job(path)?);
        write_atomically(&file, Document::new(job).job_to_string()?)?;
        files.push(file);
    }
    let mut base = options.base.clone().unwrap_or_default();
    if base.build.is_none() {
        base.build = Some(program::build(folder)?);
    }
    let heat = |(number, job)| Heat {
        job,
        number,
        allowance: Allowance { seconds: options.time, threads: options.threads.get().into() },
        base: base.clone(),
        changes: options.changes.clone(),
        running: (0..options.changes.len()).collect(),
        mixes: options.mix,
    };
    Ok((1..).zip(files).map(heat).collect())
}

fn series(heats: &[Heat], seeds: u16) -> Vec<Series> {
    let series = |heat: Heat| {
        let seconds = heat.allowance.seconds * heat.run_count() as f64;
        Series::new(format!("job-{}", heat.number), seeds.into(), seconds, move |seed| heat.run(seed))
    };
    heats.iter().cloned().map(series).collect()
}

fn standings<'a>(options: &'a Options, series: &[Series], runner: &'a Runner) -> Standings<'a> {
    let job = |(path, series): (&'a PathBuf, &Series)| {
        let name = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
        (name, runner.results().records(series).into_iter().map(|record| &record.sample).collect())
    };
    Standings {
        changes: &options.changes,
        mixes: options.mix,
        jobs: options.jobs.iter().zip(series).map(job).collect(),
    }
}
