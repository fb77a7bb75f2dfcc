//! Runs a command on a thread of its own. The calling thread waits without the GIL, and takes it only to look for
//! signals and to call back, since Python handles signals on its main thread alone.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use nest_shop::{Error, Nested, Nester, Progress, Settings, Warning};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use super::errors::{InternalError, SearchError, raised};
use super::layout::Layout;
use crate::panics::caught;

const POLL: Duration = Duration::from_millis(25);
/// How long a first layout is waited for after Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(450);
/// That of a main thread, on which the command line reads its files.
const STACK: usize = 8 << 20;

/// A `nest_shop._watcher.Watcher`.
#[derive(FromPyObject)]
pub struct Watcher<'py> {
    warn: Bound<'py, PyAny>,
    wants_layouts: bool,
    improve: Bound<'py, PyAny>,
    wants_stop: Bound<'py, PyAny>,
}

/// The worker waits after each event but the last, so that an exception ends it before it writes a file.
enum Event<T> {
    Warning(Warning),
    Better(Box<Nested>),
    Ended(Result<Result<T, Error>, String>),
}

#[derive(Default)]
struct Flags {
    cancel: Arc<AtomicBool>,
    has_layout: AtomicBool,
    is_abandoned: AtomicBool,
}

pub fn watched<T: Send + 'static>(
    watcher: &Watcher<'_>,
    settings: Settings,
    command: impl FnOnce(&Nester<'_>) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (event_sender, events) = channel();
    let (go_on, go_on_receiver) = channel();
    let flags = Arc::new(Flags::default());
    let wants_layouts = watcher.wants_layouts;
    let worker =
        Worker { events: event_sender, go_on: Mutex::new(go_on_receiver), flags: flags.clone(), wants_layouts };
    let thread = std::thread::Builder::new().name("nest".into()).stack_size(STACK);
    let started = thread.spawn(move || worker.run(settings, command));
    started.map_err(|cause| SearchError::new_err(format!("cannot start the search's threads: {cause}")))?;
    Caller { watcher, go_on, flags, interrupt: None }.wait(events)
}

struct Worker<T> {
    events: Sender<Event<T>>,
    go_on: Mutex<Receiver<()>>,
    flags: Arc<Flags>,
    wants_layouts: bool,
}

impl<T: Send> Worker<T> {
    fn run(&self, settings: Settings, command: impl FnOnce(&Nester<'_>) -> Result<T, Error>) {
        let nester = Nester::new(settings)
            .cancel_on(self.flags.cancel.clone())
            .on_warning(|warning| self.tell(Event::Warning(warning.clone())))
            .on_progress(|progress| self.show(progress));
        // Nobody listens to a run that was abandoned.
        let _ = self.events.send(Event::Ended(caught(|| command(&nester))));
    }

    fn show(&self, progress: &Progress<'_>) {
        if self.flags.is_abandoned.load(Ordering::Relaxed) {
            give_up();
        }
        self.flags.has_layout.store(true, Ordering::Relaxed);
        if let Some(nested) = progress.nested.filter(|_| self.wants_layouts) {
            self.tell(Event::Better(Box::new(nested.clone())));
        }
    }

    fn tell(&self, event: Event<T>) {
        let may_go_on = self.events.send(event).is_ok() && self.go_on.lock().is_ok_and(|go_on| go_on.recv().is_ok());
        if !may_go_on {
            give_up();
        }
    }
}

/// Leaves the command without a word. Cancelling it would still write its files.
fn give_up() -> ! {
    std::panic::resume_unwind(Box::new(()))
}

struct Caller<'a, 'py> {
    watcher: &'a Watcher<'py>,
    go_on: Sender<()>,
    flags: Arc<Flags>,
    /// The first Ctrl-C.
    interrupt: Option<(PyErr, Instant)>,
}

impl Caller<'_, '_> {
    fn wait<T: Send>(mut self, mut events: Receiver<Event<T>>) -> PyResult<T> {
        let py = self.watcher.warn.py();
        loop {
            let events = &mut events;
            let event = py.detach(move || events.recv_timeout(POLL));
            self.survive(py.check_signals())?;
            match event {
                Ok(Event::Ended(outcome)) => {
                    self.raise_unless_there_is_a_layout(Duration::ZERO)?;
                    return raised(outcome);
                }
                Ok(Event::Warning(warning)) => {
                    self.survive(self.watcher.warn.call1((warning.to_string(), warning.is_note())).map(drop))?;
                    self.reply()?;
                }
                Ok(Event::Better(nested)) => {
                    self.survive(self.watcher.improve.call1((Layout(*nested),)).map(drop))?;
                    self.reply()?;
                }
                Err(RecvTimeoutError::Timeout) => self.survive(self.cancel_if_wanted())?,
                Err(RecvTimeoutError::Disconnected) => return Err(InternalError::new_err("the search is gone")),
            }
            self.raise_unless_there_is_a_layout(PATIENCE)?;
        }
    }

    fn reply(&mut self) -> PyResult<()> {
        self.survive(self.cancel_if_wanted())?;
        // A worker that has ended has sent its last event.
        let _ = self.go_on.send(());
        Ok(())
    }

    fn cancel_if_wanted(&self) -> PyResult<()> {
        if self.watcher.wants_stop.call0()?.is_truthy()? {
            self.flags.cancel.store(true, Ordering::Relaxed);
        }
        Ok(())
    }

    /// The first Ctrl-C only ends the search. It can arise wherever Python code runs.
    fn survive(&mut self, outcome: PyResult<()>) -> PyResult<()> {
        let py = self.watcher.warn.py();
        match outcome {
            Err(error) if error.is_instance_of::<PyKeyboardInterrupt>(py) && self.interrupt.is_none() => {
                self.flags.cancel.store(true, Ordering::Relaxed);
                self.interrupt = Some((error, Instant::now()));
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn raise_unless_there_is_a_layout(&mut self, patience: Duration) -> PyResult<()> {
        let has_layout = self.flags.has_layout.load(Ordering::Relaxed);
        let overdue = self.interrupt.take_if(|(_, at)| !has_layout && at.elapsed() >= patience);
        overdue.map_or(Ok(()), |(error, _)| Err(error))
    }
}

/// An exception must not leave the search running.
impl Drop for Caller<'_, '_> {
    fn drop(&mut self) {
        self.flags.is_abandoned.store(true, Ordering::Relaxed);
        self.flags.cancel.store(true, Ordering::Relaxed);
    }
}
