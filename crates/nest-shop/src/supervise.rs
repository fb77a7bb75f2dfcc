//! Runs a search on a thread of its own, so that the time holds even while one of its steps cannot be interrupted.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::output::saving_meanwhile;
use crate::run::Run;

/// How often the flag for cancelling is looked at.
const POLL: Duration = Duration::from_millis(10);
/// How long a search that must end is waited for. After that its best layout is the result, and it winds down alone.
const GRACE: Duration = Duration::from_millis(200);

enum Message<T, E> {
    Better(T),
    Ended(Result<T, E>),
}

/// What a search is given.
pub(crate) struct Control<T, E> {
    pub time: Option<Duration>,
    /// The search must end once this is set.
    pub stop: Arc<AtomicBool>,
    sender: SyncSender<Message<T, E>>,
}

impl<T: Clone, E> Control<T, E> {
    pub fn report(&self, better: &T) {
        // Nobody listens once the search has been left behind.
        let _ = self.sender.send(Message::Better(better.clone()));
    }
}

/// Runs `search` for the time that its files leave it. `show` sees each better result, and gives what `save` keeps of it.
pub(crate) fn search_and_save<T: Send + 'static, E: Send + 'static, L: Send>(
    run: &Run<'_>,
    writing_time: Duration,
    search: impl FnOnce(&Control<T, E>) -> Result<T, E> + Send + 'static,
    show: impl Fn(&T) -> L,
    save: impl Fn(&L) + Send,
) -> Result<Result<T, E>> {
    let deadline = deadline(run, writing_time);
    saving_meanwhile(deadline, writing_time, save, |keep| {
        supervise(run, deadline, search, &|better| keep(show(better)))
    })
}

/// When the search must end, if the files take `writing_time`. They get no more than half of what is left.
fn deadline(run: &Run<'_>, writing_time: Duration) -> Option<Instant> {
    let left = run.settings.time_limit()?.saturating_sub(run.started.elapsed());
    Instant::now().checked_add(left - writing_time.min(left / 2))
}

/// Runs `search` until `deadline`. `observe` sees each result that it reports, or else its last.
fn supervise<T: Send + 'static, E: Send + 'static>(
    run: &Run<'_>,
    deadline: Option<Instant>,
    search: impl FnOnce(&Control<T, E>) -> Result<T, E> + Send + 'static,
    observe: &dyn Fn(&T),
) -> Result<Result<T, E>> {
    let (sender, receiver) = sync_channel(1);
    let stop = StopOnDrop(Arc::new(AtomicBool::new(run.nester.cancel.load(Ordering::Relaxed))));
    let time = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
    let control = Control { time, stop: stop.0.clone(), sender };
    let work = move || {
        let result = search(&control);
        let _ = control.sender.send(Message::Ended(result));
    };
    let thread = std::thread::Builder::new().name("nest-search".into()).stack_size(8 << 20).spawn(work);
    let thread = thread.map_err(|cause| Error::Search(format!("cannot start the search's threads: {cause}")))?;
    let must_end = || run.nester.cancel.load(Ordering::Relaxed) || deadline.is_some_and(|at| Instant::now() >= at);
    match listen(&receiver, &stop.0, &must_end, observe) {
        Some(result) => Ok(result),
        None => std::panic::resume_unwind(thread.join().expect_err("a search that does not panic sends its result")),
    }
}

/// `None` if the search panicked.
fn listen<T, E>(
    receiver: &Receiver<Message<T, E>>,
    stop: &AtomicBool,
    must_end: &dyn Fn() -> bool,
    observe: &dyn Fn(&T),
) -> Option<Result<T, E>> {
    let mut best = None;
    let mut stopped: Option<Instant> = None;
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(Message::Better(better)) => observe(best.insert(better)),
            Ok(Message::Ended(result)) => {
                if let (Ok(last), None) = (&result, &best) {
                    observe(last);
                }
                return Some(result);
            }
            Err(RecvTimeoutError::Disconnected) => return None,
            Err(RecvTimeoutError::Timeout) => {}
        }
        if stopped.is_none() && must_end() {
            stop.store(true, Ordering::Relaxed);
            stopped = Some(Instant::now());
        }
        if best.is_some() && stopped.is_some_and(|at| at.elapsed() >= GRACE) {
            return best.map(Ok);
        }
    }
}

/// An observer that panics must not leave the search running.
struct StopOnDrop(Arc<AtomicBool>);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::sync::mpsc::channel;

    use super::*;
    use crate::{Nester, Settings};

    #[test]
    fn a_search_that_cannot_stop_is_left_behind_with_its_best_result() {
        let nester = Nester::new(Settings::new());
        let (release, blocked) = channel::<()>();
        let stuck = move |control: &Control<u32, ()>| {
            control.report(&1);
            control.report(&2);
            blocked.recv().unwrap_err();
            Ok(3)
        };
        let seen = RefCell::new(Vec::new());
        let observe = |&better: &u32| {
            seen.borrow_mut().push(better);
            nester.cancel.store(better == 2, Ordering::Relaxed);
        };
        assert_eq!(supervise(&Run::start(&nester), None, stuck, &observe).unwrap(), Ok(2));
        assert_eq!(seen.into_inner(), [1, 2]);
        drop(release);
    }

    #[test]
    fn a_late_first_result_is_waited_for() {
        let nester = Nester::new(Settings::new());
        let slow = |_: &Control<u32, ()>| {
            std::thread::sleep(2 * GRACE);
            Ok(7)
        };
        assert_eq!(supervise(&Run::start(&nester), Some(Instant::now()), slow, &|_| {}).unwrap(), Ok(7));
    }
}
