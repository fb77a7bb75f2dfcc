//! The search, on a thread of its own, and its course over all the times that it was continued.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use nest_shop::{Input, Nested, Nester, Settings, Start, Summary, Warning};
use nest_stock::Layout;

use super::{Session, Shared, fault_words};
use crate::refusal::{Refusal, Result};

/// A browser cannot draw and hold many more.
const MOST_COPIES: u64 = 100_000;
/// A layout that lacks more than this share of the parts is a worse start than none.
const MOST_MISSING: f64 = 0.2;
/// Beyond this many, every other point of the course is dropped.
const MOST_POINTS: usize = 600;

pub(crate) struct Searches {
    pub running: Option<Running>,
    /// The seconds of search at which each better layout was found.
    pub course: Vec<(f64, Summary)>,
    /// Of the last search.
    pub warnings: Vec<Warning>,
    /// Why the last search gave no layout.
    pub failure: Option<String>,
    pub has_fewest_sheets: bool,
    /// By those that have ended.
    spent: Duration,
    /// Each has its own seed, so that starting over tries something new.
    count: u64,
    settings: Settings,
    shared: Weak<Shared>,
}

pub(crate) struct Running {
    pub started: Instant,
    pub time: Duration,
    number: u64,
    cancel: Arc<AtomicBool>,
}

impl Searches {
    pub(super) fn new(settings: Settings, shared: Weak<Shared>) -> Self {
        Self {
            running: None,
            course: Vec::new(),
            warnings: Vec::new(),
            failure: None,
            has_fewest_sheets: false,
            spent: Duration::ZERO,
            count: 0,
            settings,
            shared,
        }
    }

    pub fn seconds(&self) -> f64 {
        (self.spent + self.running.as_ref().map_or(Duration::ZERO, |running| running.started.elapsed())).as_secs_f64()
    }

    /// Ends the search, and hears no more of it. Returns the time that it had left, unless it was told to stop.
    pub(super) fn abandon(&mut self) -> Option<Duration> {
        self.has_fewest_sheets = false;
        let running = self.running.take()?;
        self.spent += running.started.elapsed();
        let was_stopped = running.cancel.swap(true, Ordering::Relaxed);
        (!was_stopped).then(|| running.time.saturating_sub(running.started.elapsed()))
    }

    pub(super) fn forget(&mut self) {
        self.abandon();
        self.course.clear();
        self.warnings.clear();
        self.failure = None;
        self.spent = Duration::ZERO;
    }

    fn note(&mut self, summary: Summary) {
        if self.course.len() == MOST_POINTS {
            self.course = self.course.iter().copied().step_by(2).collect();
        }
        self.course.push((self.seconds(), summary));
    }
}

impl Session {
    /// Searches from the present layout, or `afresh` from its pins alone.
    pub(super) fn start(&mut self, afresh: bool) -> Result<()> {
        let before = self.snapshot();
        self.search(afresh, Duration::from_secs_f64(self.project.setup.seconds))?;
        self.undo.push(before);
        Ok(())
    }

    /// The search then ends with its best layout.
    pub fn stop(&mut self) {
        if let Some(running) = &self.searches.running {
            running.cancel.store(true, Ordering::Relaxed);
        }
    }

    pub(super) fn search(&mut self, afresh: bool, time: Duration) -> Result<()> {
        self.job().validate()?;
        if self.job().copies() > MOST_COPIES {
            return Err(Refusal(format!(
                "the page nests up to {MOST_COPIES} parts; save the project, and use nest solve"
            )));
        }
        let mut document = self.assembly.document.clone();
        let start = self.start_layout(afresh)?;
        let is_continued = start.placements().any(|placed| !placed.is_pinned);
        let mut settings = self.searches.settings.clone();
        settings.time = settings.steps.is_none().then_some(time);
        settings.seed = self.searches.count;
        let has_start = !start.sheets.is_empty();
        // With a layout, identical parts stay apart, and so keep their indices.
        document.layout = Some(start);
        let input = Input::document(document);
        settings.start = has_start.then(|| Start::Improve(input.clone()));

        let number = self.searches.count;
        let cancel = Arc::<AtomicBool>::default();
        let messenger = Messenger { shared: self.searches.shared.clone(), number };
        let flag = cancel.clone();
        let thread = std::thread::Builder::new().name("nest-page".into()).stack_size(8 << 20);
        thread.spawn(move || messenger.run(settings, flag, input))?;

        let searches = &mut self.searches;
        searches.abandon();
        if !is_continued {
            searches.forget();
        }
        searches.warnings.clear();
        searches.failure = None;
        searches.count += 1;
        searches.running = Some(Running { started: Instant::now(), time, number, cancel });
        Ok(())
    }

    /// A valid layout, from which the parts that are in a pin's way are taken off.
    fn start_layout(&self, afresh: bool) -> Result<Layout> {
        let layout = self.without_loose_faults(Layout::clone(&self.layout));
        let faults = if self.faults.is_empty() { Vec::new() } else { self.checker().faults(&layout) };
        if let Some((fault, pin)) = faults.iter().find_map(|fault| Some((fault, *fault.placements().first()?))) {
            return Err(Refusal(format!(
                "the pinned \"{}\" {}; move it, or unpin it",
                pin.part,
                fault_words(fault, pin)
            )));
        }
        let missing = 1.0 - layout.placements().count() as f64 / self.job().copies() as f64;
        // A layout that a search left incomplete is as good as the stock allows.
        let is_poor = missing > MOST_MISSING && self.searches.course.is_empty();
        let pins = layout.pins_alone();
        // Pins may be close only thanks to common cuts with others.
        Ok(if (afresh || is_poor) && self.checker().faults(&pins).is_empty() { pins } else { layout })
    }

    fn take_result(&mut self, nested: &Nested) {
        if *nested.layout() != *self.layout || self.searches.course.is_empty() {
            self.searches.note(nested.summary());
            self.show(nested.layout().clone(), Vec::new());
        }
    }
}

/// Carries one search's news to the session, for as long as that wants them.
struct Messenger {
    shared: Weak<Shared>,
    number: u64,
}

impl Messenger {
    fn run(&self, settings: Settings, cancel: Arc<AtomicBool>, input: Input) {
        let nester = Nester::new(settings)
            .cancel_on(cancel)
            .on_warning(|warning| self.tell(|session| session.searches.warnings.push(warning.clone())))
            .on_progress(|progress| {
                progress.nested.iter().for_each(|best| self.tell(|session| session.take_result(best)))
            });
        let result = catch_unwind(AssertUnwindSafe(|| nester.solve(&[input])));
        self.tell(|session| {
            if let Ok(Ok(nested)) = &result {
                session.take_result(nested);
            }
            session.searches.abandon();
            match result {
                Ok(Ok(nested)) => session.searches.has_fewest_sheets = nested.has_fewest_sheets(),
                Ok(Err(cause)) => session.searches.failure = Some(cause.to_string()),
                Err(_) => session.searches.failure = Some("the search failed, which is a bug in nest".into()),
            }
        });
    }

    fn tell(&self, news: impl FnOnce(&mut Session)) {
        let Some(shared) = self.shared.upgrade() else { return };
        shared.change(|session| {
            if session.searches.running.as_ref().is_some_and(|running| running.number == self.number) {
                news(session);
            }
        });
    }
}
