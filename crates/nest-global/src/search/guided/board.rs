//! What the threads of one search tell each other.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::failures::Failures;
use super::{Descent, Found, Space};

struct Notices<State> {
    best: Found<State>,
    failures: Failures<State>,
}

pub(super) struct Board<State> {
    notices: Mutex<Notices<State>>,
    /// Counts the changes, so that threads need no lock to learn that there is none.
    edition: AtomicU64,
}

/// What a thread knew after its last exchange.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Seen {
    edition: u64,
    length: f64,
}

impl<State: Clone> Board<State> {
    pub fn new(best: Found<State>) -> Self {
        Self { notices: Mutex::new(Notices { best, failures: Failures::new() }), edition: AtomicU64::new(0) }
    }

    /// Posts what is new in `descent`, and hands it what is new since `seen`. `report` sees a state that is the shortest of all.
    pub fn exchange<S: Space<State = State>>(
        &self,
        descent: &mut Descent<'_, S>,
        seen: &mut Option<Seen>,
        report: &dyn Fn(&Found<State>),
    ) {
        let has_failed = descent.has_unshared_failures();
        if !has_failed && *seen == Some(self.seen_by(descent)) {
            return;
        }
        let mut notices = self.notices.lock().unwrap_or_else(PoisonError::into_inner);
        descent.share_failures(&mut notices.failures);
        let leads = descent.best().length < notices.best.length;
        if leads {
            notices.best = descent.best().clone();
        }
        if leads || has_failed {
            self.edition.fetch_add(1, Relaxed);
        }
        let edition = self.edition.load(Relaxed);
        let shorter = (notices.best.length < descent.best().length).then(|| notices.best.clone());
        // Taking a state up and reporting one both take long.
        drop(notices);
        if let Some(shorter) = shorter {
            descent.adopt(&shorter);
        } else if leads {
            report(descent.best());
        }
        *seen = Some(Seen { edition, length: descent.best().length });
    }

    pub fn into_best(self) -> Found<State> {
        self.notices.into_inner().unwrap_or_else(PoisonError::into_inner).best
    }

    fn seen_by<S: Space>(&self, descent: &Descent<'_, S>) -> Seen {
        Seen { edition: self.edition.load(Relaxed), length: descent.best().length }
    }
}
