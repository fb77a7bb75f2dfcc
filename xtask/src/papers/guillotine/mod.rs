//! Tables 2 and 3 of the 3HS paper.

mod published;

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};
use nest_guillotine::{Blank, PatternKind, Problem};
use nest_io::{Blanks, Reader};
use nest_stock::Part;

use crate::data;
use crate::method::SECONDS;
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Sample, Series};
use crate::source::Source;
use published::{INSTANCES, Instance};

pub const TABLES: &[Source] =
    &[Source { paper: "3hs", number: "2", plan: values }, Source { paper: "3hs", number: "3", plan: totals }];

const ORIGIN: &str = "https://github.com/fontanf/packingsolver or https://github.com/ESICUP/datasets, \
    save each instance's blanks as NAME.csv with the columns length,width,value";

/// The paper's five columns, and the narrower 3HS of its equations.
const KINDS: [PatternKind; 6] = [
    PatternKind::General,
    PatternKind::Homogeneous,
    PatternKind::ThreeStage,
    PatternKind::TwoSegment,
    PatternKind::TShape,
    PatternKind::ParallelHomogeneous,
];

fn values(profile: Profile) -> Result<Table> {
    let mut table = Table::new("Value of the best pattern", &["Instance"], KINDS);
    for (instance, series) in all_series(profile)? {
        let figure =
            |(column, kind): (usize, &PatternKind)| Figure::both(instance.published(column), series.best(kind.name()));
        table.push(Row::new(&[instance.name], KINDS.iter().enumerate().map(figure)).decimals(0));
    }
    table.note("3hs is as the paper defines it, and 3hs-parallel as its equations compute it.");
    table.note("The paper rounds the optima of U2 and U3 to single precision. Its instance BW is left out.");
    Ok(table)
}

fn totals(profile: Profile) -> Result<Table> {
    let all = all_series(profile)?;
    let columns = ["Optimal, %", "Milliseconds"];
    let mut table = Table::new("How often each pattern is optimal, and its mean time", &["Pattern"], columns);
    for (column, kind) in KINDS.into_iter().enumerate() {
        let percent = |value: f64, optimum: f64| if value == optimum { 100.0 } else { 0.0 };
        let optimal = |(instance, series): &(&Instance, Series)| {
            let paper =
                instance.published(column).zip(instance.published(0)).map(|(value, optimum)| percent(value, optimum));
            let ours = move |runs: &[&Sample]| Some(percent(runs[0].get(kind.name()), runs[0].get(KINDS[0].name())));
            Figure::both(paper, series.measure(ours))
        };
        let time = |(_, series): &(&Instance, Series)| {
            let ours = series.measure(move |runs| Some(1e3 * runs[0].get(&format!("{kind} {SECONDS}"))));
            Figure::both((kind == PatternKind::Homogeneous).then_some(2180.0), ours)
        };
        let figures = [all.iter().map(optimal).collect::<Vec<_>>(), all.iter().map(time).collect()];
        table.push(Row::new(&[kind.name()], figures.map(|figures| Figure::mean_of(&figures))));
    }
    table.note(format!("Over {} instances. The paper's time is for all 43, on a 2.8 GHz Pentium 4.", all.len()));
    Ok(table)
}

fn all_series(profile: Profile) -> Result<Vec<(&'static Instance, Series)>> {
    let series = |instance: &'static Instance| {
        let path = data::outside(&[&format!("{}.csv", instance.name)], ORIGIN)?;
        let blanks = blanks(&path)?;
        let problem = Problem::new(instance.length.into(), instance.width.into(), blanks);
        Ok((instance, Series::new(format!("guillotine-{}", instance.name), 1, 0.1, move |_| solve(&problem))))
    };
    INSTANCES.iter().take(profile.pick(2, usize::MAX, usize::MAX)).map(series).collect()
}

fn solve(problem: &Problem) -> Result<Sample> {
    KINDS.into_iter().try_fold(Sample::default(), |sample, kind| {
        let started = Instant::now();
        let pattern = problem.solve(kind)?;
        let sample = sample.with(&format!("{kind} {SECONDS}"), started.elapsed().as_secs_f64());
        Ok(sample.with(kind.name(), problem.replay(&pattern)?))
    })
}

fn blanks(path: &Path) -> Result<Vec<Blank>> {
    let Blanks { document, values, .. } = Reader::new().read_blanks(path)?;
    let blank = |(part, value): (&Part, Option<f64>)| {
        let size = part.outline.bounds().size();
        let value = value.with_context(|| format!("{}: {} has no value", path.display(), part.name))?;
        Ok(Blank::rectangle(&part.name, size.x, size.y).with_value(value))
    };
    document.job.parts.iter().zip(values).map(blank).collect()
}
