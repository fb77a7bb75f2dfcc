//! Meshes in a box or a cylinder, as low as they go.

mod inputs;
mod outputs;
mod summary;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use nest_solid::{Container, Rotation, Strategy};
use nest_solid::{Job, Layout, Outcome, SolveError, Solver};
use serde_json::{Value, json};

use self::outputs::{format_of, write, writing_time};
use crate::error::{Error, Result};
use crate::output::{ensure_free, rescue_from};
use crate::run::Run;
use crate::supervise::{Control, search_and_save};
use crate::words::figure;
use crate::{Checked, Nester, Progress, Report, Settings};

/// What solids need besides the [`Settings`], of which the spacing, the budget and the outputs count.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What the parts go into, in place of the job's.
    pub container: Option<Container>,
    /// How they may turn, in place of the job's.
    pub rotation: Option<Rotation>,
    /// How to search.
    pub strategy: Strategy,
}

/// Solids that have passed the exact check. It prints as the summary of `nest solid`.
#[derive(Debug, Clone)]
pub struct Packed {
    job: Arc<Job>,
    layout: Layout,
    strategy: Strategy,
    report: Report,
}

impl Packed {
    /// The parts and their container.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// Where the parts go.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Whether every part is placed.
    pub fn is_complete(&self) -> bool {
        is_complete(&self.job, &self.layout)
    }

    /// The warnings, the files and the time.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The summary as one object.
    pub fn to_json(&self) -> Value {
        let mut object = summary::json(&self.job, &self.layout);
        object["strategy"] = json!(self.strategy.to_string());
        self.report.add_search_to(&mut object);
        object
    }
}

impl fmt::Display for Packed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&summary::text(&self.job, &self.layout))?;
        self.report.write_search(f, format_args!("{}, seed {}", self.strategy, self.report.seed))
    }
}

impl Nester<'_> {
    /// Packs meshes, folders of them and jobs, each so many times over, and writes the files that the settings name.
    pub fn solid(&self, inputs: &[(PathBuf, u32)], options: &Options) -> Result<Packed> {
        let run = &Run::start(self);
        let paths = &self.settings.outputs;
        let job = Arc::new(inputs::job(run, inputs, options)?);
        for path in paths {
            format_of(path)?;
            ensure_free(path, &run.inputs())?;
        }

        let writing_time = writing_time(&job, paths);
        let search = search(self.settings.clone(), job.clone(), options.strategy);
        let write_all = |layout: &Layout| -> Vec<Error> {
            paths.iter().filter_map(|path| write(&job, layout, path).err()).collect()
        };
        // The last write reports whatever fails on the way.
        let save = |layout: &Layout| drop(write_all(layout));
        let show = |better: &Outcome| {
            let words = format!("height {}, {:.2}%", figure(better.height), 100.0 * better.density);
            (self.on_progress)(&Progress { elapsed: run.started.elapsed(), nested: None, words });
            better.layout.clone()
        };
        let outcome = search_and_save(run, writing_time, search, show, save)?;
        let layout = outcome.map_err(|cause| Error::Search(cause.to_string()))?.layout;

        rescue_from(write_all(&layout), ["json"], |file| write(&job, &layout, file))?;
        Ok(Packed { job, layout, strategy: options.strategy, report: run.report(paths.clone()) })
    }

    /// Puts a `.json` layout of solids to the exact check. Parts that are left unplaced are no fault.
    pub fn check_solid(&self, path: &Path, options: &Options) -> Result<Checked> {
        let run = &Run::start(self);
        let (job, layout) = inputs::layout(run, path, options)?;
        let faults: Vec<String> = nest_solid::check(&job, &layout).iter().map(ToString::to_string).collect();
        let verdict = if faults.is_empty() { "passed" } else { "failed" };
        let mut lines = vec![summary::text(&job, &layout), format!("  check     {verdict}")];
        lines.extend(faults.iter().map(|fault| format!("  fault     {fault}")));
        Ok(Checked::new(run, faults, is_complete(&job, &layout), lines.join("\n"), summary::json(&job, &layout)))
    }
}

fn search(
    settings: Settings,
    job: Arc<Job>,
    strategy: Strategy,
) -> impl FnOnce(&Control<Outcome, SolveError>) -> Result<Outcome, SolveError> {
    move |control| {
        let mut solver = Solver::new().strategy(strategy).seed(settings.seed).threads(settings.threads);
        solver = solver.cancel_on(control.stop.clone()).on_improvement(|better| control.report(better));
        if let Some(time) = control.time {
            solver = solver.time(time);
        }
        if let Some(steps) = settings.steps {
            solver = solver.steps(steps);
        }
        if let Some(density) = settings.target {
            solver = solver.target(density);
        }
        solver.solve(&job)
    }
}

fn is_complete(job: &Job, layout: &Layout) -> bool {
    layout.unplaced(job).iter().all(|&count| count == 0)
}
