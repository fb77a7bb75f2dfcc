//! The one project that a server holds, with its layout and its search.

mod command;
mod files;
mod memory;
mod moves;
mod search;
mod undo;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use nest_io::Document;
use nest_io::project::{Assembly, Project, Readings};
use nest_shop::Settings;
use nest_stock::{Checker, Fault, Job, Layout};
use tokio::sync::watch;

pub(crate) use self::command::Command;
pub(crate) use self::memory::Memory;
pub(crate) use self::moves::{Move, fault_words};
use self::search::Searches;
use self::undo::Undo;
use crate::refusal::Result;

/// A page moves parts in the layout that it shows, which a search may have bettered since.
const LAYOUTS_KEPT: usize = 32;

/// The session, for the routes and the search.
pub(crate) struct Shared {
    session: Mutex<Session>,
    /// Each open tab has a receiver.
    pub changes: watch::Sender<()>,
}

impl Shared {
    pub fn new(memory: Memory, settings: Settings) -> Arc<Self> {
        Arc::new_cyclic(|shared| Self {
            session: Mutex::new(Session::new(memory, settings, shared.clone())),
            changes: watch::Sender::new(()),
        })
    }

    /// Changes are made on copies, so a panic leaves the session whole.
    pub fn lock(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn change<T>(&self, change: impl FnOnce(&mut Session) -> T) -> T {
        let result = change(&mut self.lock());
        self.changes.send_replace(());
        result
    }
}

pub(crate) struct Session {
    /// Its layout may be old. [`Session::snapshot`] has the present one.
    pub project: Project,
    pub readings: Readings,
    pub assembly: Assembly,
    pub project_revision: u64,
    pub layout: Arc<Layout>,
    pub faults: Vec<Fault>,
    pub layout_revision: u64,
    pub searches: Searches,
    pub undo: Undo,
    /// The last layouts that a page was given, with their revisions.
    shown: VecDeque<(u64, Arc<Layout>)>,
    memory: Memory,
}

impl Session {
    fn new(memory: Memory, settings: Settings, shared: Weak<Shared>) -> Self {
        let mut project = memory.project();
        let mut readings = Readings::default();
        let assembly = project.assemble(&mut readings).expect("a memory holds only what can be assembled");
        Self {
            project,
            readings,
            assembly,
            project_revision: 1,
            layout: Arc::default(),
            faults: Vec::new(),
            layout_revision: 1,
            searches: Searches::new(settings, shared),
            undo: Undo::default(),
            shown: VecDeque::new(),
            memory,
        }
    }

    pub fn job(&self) -> &Job {
        &self.assembly.document.job
    }

    /// That of the parts that are shown, if there are any.
    pub fn material(&self) -> Option<&str> {
        self.job().parts.first().map(|part| &*part.material)
    }

    /// The job with the present layout, if there is one.
    pub fn document(&self) -> Document {
        let mut document = self.assembly.document.clone();
        document.layout = (!self.layout.sheets.is_empty()).then(|| Layout::clone(&self.layout));
        document
    }

    pub fn note_shown(&mut self) {
        if self.shown.back().is_none_or(|&(revision, _)| revision != self.layout_revision) {
            self.shown.push_back((self.layout_revision, self.layout.clone()));
        }
        if self.shown.len() > LAYOUTS_KEPT {
            self.shown.pop_front();
        }
    }

    fn checker(&self) -> Checker<'_> {
        Checker::new(self.job()).allowing_unplaced()
    }

    fn snapshot(&self) -> Project {
        let mut project = self.project.clone();
        project.layout = self.assembly.entries_of(&self.layout);
        project
    }

    /// Changes the project as one step that can be undone. If that fails, nothing is changed.
    fn edit<T>(&mut self, change: impl FnOnce(&mut Project, &mut Readings) -> Result<T>) -> Result<T> {
        let before = self.snapshot();
        let mut project = before.clone();
        let mut readings = self.readings.clone();
        let result = change(&mut project, &mut readings)?;
        self.take(project, readings)?;
        self.undo.note(before, &self.project);
        Ok(result)
    }

    /// Makes `project` the present one. A search goes on only if it has the same job and layout.
    fn take(&mut self, mut project: Project, mut readings: Readings) -> Result<()> {
        let mut assembly = project.assemble(&mut readings)?;
        let layout = assembly.document.layout.take().unwrap_or_default();
        let job = &mut assembly.document.job;
        job.spacing = job.spacing.max(job.kerf);
        self.assembly.document.job.name.clone_from(&job.name);
        let is_same_job = job == self.job();
        self.project = project;
        self.readings = readings;
        self.assembly = assembly;
        self.project_revision += 1;
        if !is_same_job {
            self.shown.clear();
            self.searches.forget();
        }
        if !is_same_job || layout != *self.layout {
            self.searches.abandon();
            self.check_and_show(layout);
        }
        Ok(())
    }

    fn check_and_show(&mut self, layout: Layout) {
        let faults = self.checker().faults(&layout);
        self.show(layout, faults);
    }

    fn show(&mut self, layout: Layout, faults: Vec<Fault>) {
        self.layout = Arc::new(layout);
        self.faults = faults;
        self.layout_revision += 1;
    }

    /// The layout without the loose parts that break a rule.
    fn without_loose_faults(&self, mut layout: Layout) -> Layout {
        if !self.faults.is_empty() {
            take_off_loose_faults(&mut layout, &self.checker());
        }
        layout
    }
}

fn take_off_loose_faults(layout: &mut Layout, checker: &Checker<'_>) {
    checker.take_off_faulty(layout, |_| true);
    layout.sheets.retain(|sheet| !sheet.placements.is_empty());
}
