//! Meshes in a box or a cylinder, in as few builds and as low as they go.

#[doc(hidden)]
pub mod arguments;
mod check;
mod inputs;
mod mesh_copies;
mod options;
mod outputs;
mod summary;

use std::fmt;
use std::sync::Arc;

pub use nest_solid::{Container, Rotation, Strategy};
use nest_solid::{Job, Layout, Outcome, SolveError, Solver};
use serde_json::{Value, json};

pub use self::options::{Input, Options};
use self::outputs::{Output, write_all, writing_time};
use crate::error::{Error, Result};
use crate::run::Run;
use crate::supervise::{Control, search_and_save};
use crate::words::figure;
use crate::{Nester, Progress, Report, Settings};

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
        write!(f, "{}\n{}", summary::text(&self.job, &self.layout), summary::links(&self.job))?;
        self.report.write_search(f, format_args!("{}, seed {}", self.strategy, self.report.seed))
    }
}

impl Nester<'_> {
    /// Packs meshes, folders of them and jobs, and writes the files that the settings name.
    pub fn solid(&self, inputs: &[Input], options: &Options) -> Result<Packed> {
        let run = &Run::start(self);
        let job = Arc::new(inputs::job(run, inputs, options)?);
        let outputs = Output::prepare_all(run, &job)?;

        let writing_time = writing_time(&job, &outputs);
        let search = search(self.settings.clone(), job.clone(), options.strategy);
        let save = |layout: &Layout| outputs.iter().for_each(|output| output.save_interim(layout));
        let show = |better: &Outcome| {
            let words = match better.layout.builds().len() {
                0 | 1 => format!("height {}, {:.2}%", figure(better.height), 100.0 * better.density),
                builds => format!("{builds} builds, {:.2}%", 100.0 * better.density),
            };
            (self.on_progress)(&Progress { elapsed: run.started.elapsed(), nested: None, words });
            better.layout.clone()
        };
        let outcome = search_and_save(run, writing_time, search, show, save)?;
        let layout = outcome.map_err(|cause| Error::Search(cause.to_string()))?.layout;

        let files = write_all(run, &outputs, &job, &layout)?;
        Ok(Packed { job, layout, strategy: options.strategy, report: run.report(files) })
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
