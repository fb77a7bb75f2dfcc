//! `cargo xtask reproduce-tables`.

use anyhow::{Result, ensure};

use crate::data::MissingData;
use crate::papers;
use crate::profile::Profile;
use crate::report::{self, Table};
use crate::runs::RunOptions;
use crate::source::Source;

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Whose tables to run, or `all`
    #[arg(long, default_value = "thesis")]
    paper: String,
    /// Run only these tables, such as 4-6
    #[arg(long, value_name = "NUMBER", value_delimiter = ',')]
    table: Vec<String>,
    /// Use the paper's counts and budgets, and go on where an earlier full run stopped
    #[arg(long, group = "resumable")]
    full: bool,
    /// Like --full for the thesis's swap and insert, but on N seeds; all else stays quick
    #[arg(long, value_name = "N", group = "resumable", value_parser = clap::value_parser!(u32).range(1..=1000))]
    seeds: Option<u32>,
    /// Take only seconds, to test the code
    #[arg(long, conflicts_with = "resumable")]
    tiny: bool,
    /// Forget the runs of an earlier --full or --seeds
    #[arg(long, requires = "resumable")]
    restart: bool,
    /// Only say how long it would take
    #[arg(long, conflicts_with = "restart")]
    estimate: bool,
    #[command(flatten)]
    running: RunOptions,
}

pub fn run(options: &Options) -> Result<()> {
    let profile = match (options.tiny, options.full) {
        (true, _) => Profile::Tiny,
        (_, true) => Profile::Full,
        _ => options.seeds.map_or(Profile::Quick, Profile::Seeds),
    };
    let tables = plan(papers::select(&options.paper, &options.table)?, profile)?;
    let mut runner = options.running.runner(&format!("tables/{}", profile.name()), 1)?;
    if options.full || options.seeds.is_some() {
        runner.keep_journal(options.restart)?;
    }
    eprintln!("The {} profile: {}", profile.name(), runner.expect(tables.iter().flat_map(|(_, table)| table.series())));
    if options.estimate {
        return Ok(());
    }

    let mut all = String::new();
    for (source, table) in &tables {
        runner.run(table.series())?;
        let heading = format!("Table {} ({}, {} profile)", source.number, source.paper, profile.name());
        all += &report::publish(table, &heading, runner.results(), runner.folder(), &source.stem())?;
        nest_io::write_atomically(runner.folder().join("tables.md"), &all)?;
    }
    eprintln!("{}", runner.farewell());
    Ok(())
}

/// Leaves out, with a message, the tables whose data is missing.
fn plan(sources: Vec<&Source>, profile: Profile) -> Result<Vec<(&Source, Table)>> {
    let mut tables = Vec::new();
    for source in sources {
        match (source.plan)(profile) {
            Err(error) if error.is::<MissingData>() => {
                eprintln!("Table {} ({}) is left out: {error}.", source.number, source.paper);
            }
            planned => tables.push((source, planned?)),
        }
    }
    ensure!(!tables.is_empty(), "no table has its data");
    Ok(tables)
}
