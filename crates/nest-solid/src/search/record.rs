//! The best layout that has passed the exact check.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use super::catalog::Catalog;
use super::packing::{Body, Packing};
use super::tuning;
use crate::{Fault, Layout, check};

/// A layout that has passed the exact check.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// Where the parts are.
    pub layout: Layout,
    /// The z of the highest point in any build.
    pub height: f64,
    /// The share of the container, up to the height of each build, that the parts fill.
    pub density: f64,
    /// The translations that all threads have tried so far.
    pub translations: u64,
}

pub type Observer<'a> = dyn Fn(&Outcome) + Send + Sync + 'a;

pub struct Record<'a> {
    catalog: &'a Catalog<'a>,
    observer: Option<&'a Observer<'a>>,
    pub translations: AtomicU64,
    state: Mutex<State>,
}

struct State {
    best: Option<Outcome>,
    /// That of the best one's packing.
    length: f64,
    /// Builds that are no longer searched, and go before those of each packing.
    aside: Vec<Vec<Body>>,
    next_check: Instant,
}

impl<'a> Record<'a> {
    pub fn new(catalog: &'a Catalog<'a>, observer: Option<&'a Observer<'a>>) -> Self {
        let state = State { best: None, length: f64::INFINITY, aside: Vec::new(), next_check: Instant::now() };
        Self { catalog, observer, translations: AtomicU64::new(0), state: Mutex::new(state) }
    }

    pub fn set_aside(&self, builds: Vec<Vec<Body>>) {
        self.state.lock().unwrap_or_else(PoisonError::into_inner).aside = builds;
    }

    /// Checks `packing` if it is complete and the shortest so far, and keeps it if it passes.
    pub fn submit(&self, packing: &Packing) -> Result<(), Fault> {
        self.judge(&mut self.state.lock().unwrap_or_else(PoisonError::into_inner), packing)
    }

    /// The same, unless checks have taken their share of the time.
    pub fn offer(&self, packing: &Packing) {
        if let Ok(mut state) = self.state.try_lock()
            && Instant::now() >= state.next_check
        {
            // The fault is logged, and the search may well move on from it.
            let _ = self.judge(&mut state, packing);
        }
    }

    pub fn best(self) -> Option<Outcome> {
        let best = self.state.into_inner().unwrap_or_else(PoisonError::into_inner).best;
        best.map(|best| Outcome { translations: self.translations.into_inner(), ..best })
    }

    fn judge(&self, state: &mut State, packing: &Packing) -> Result<(), Fault> {
        let packing = packing.after(&state.aside);
        let length = packing.length(self.catalog);
        let is_sample = packing.bodies.len() < self.catalog.copies().count();
        if is_sample || state.length <= length || !packing.fits(self.catalog) {
            return Ok(());
        }
        let started = Instant::now();
        let job = self.catalog.job;
        let layout = packing.layout(self.catalog);
        let fault = check(job, &layout).into_iter().next();
        state.next_check = Instant::now() + started.elapsed() * tuning::SEARCH_PER_CHECK;
        if let Some(fault) = fault {
            tracing::debug!("a layout of height {} fails the check: {fault}", packing.height);
            return Err(fault);
        }
        state.length = length;
        let height = if packing.last == 0 && job.margin == 0.0 { packing.height } else { layout.height(job) };
        let density = layout.density(job);
        let translations = self.translations.load(Ordering::Relaxed);
        tracing::info!("height {height:.5}, {:.2}% after {translations} translations", 100.0 * density);
        let best = state.best.insert(Outcome { layout, height, density, translations });
        if let Some(observer) = self.observer {
            observer(best);
        }
        Ok(())
    }
}
