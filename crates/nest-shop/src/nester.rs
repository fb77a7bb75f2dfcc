use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::{Nested, Settings, Warning};

/// Does what the commands of `nest` do. Its observers are called on the thread that called it.
///
/// ```
/// use std::sync::Arc;
/// use std::sync::atomic::{AtomicBool, Ordering};
/// use nest_shop::{Input, Nester, Settings, Stock};
///
/// let enough = Arc::new(AtomicBool::new(false));
/// let nester = Nester::new(Settings::new().with_stock(Stock::roll(100.0))).cancel_on(enough.clone());
/// let nester = nester.on_progress(|_| enough.store(true, Ordering::Relaxed));
/// let nested = nester.solve(&[Input::bytes("order.csv", "length,width,quantity\n37,21,9\n")])?;
/// assert!(nested.is_complete() && nested.report().is_interrupted);
/// # Ok::<(), nest_shop::Error>(())
/// ```
pub struct Nester<'a> {
    pub(crate) settings: Settings,
    pub(crate) cancel: Arc<AtomicBool>,
    pub(crate) on_warning: Box<dyn Fn(&Warning) + Send + Sync + 'a>,
    pub(crate) on_progress: Box<dyn Fn(&Progress<'_>) + Send + Sync + 'a>,
}

impl<'a> Nester<'a> {
    /// A nester that nobody watches.
    pub fn new(settings: Settings) -> Self {
        Self { settings, cancel: Arc::default(), on_warning: Box::new(|_| {}), on_progress: Box::new(|_| {}) }
    }

    /// Ends a search, with the best layout so far, once `flag` is set. Inputs are always read to their end.
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: flag, ..self }
    }

    /// Shows `observer` each warning as it arises. The result's [`Report`](crate::Report) has them all too.
    pub fn on_warning(self, observer: impl Fn(&Warning) + Send + Sync + 'a) -> Self {
        Self { on_warning: Box::new(observer), ..self }
    }

    /// Shows `observer` each better layout, and at least one. A slow observer holds the search up.
    pub fn on_progress(self, observer: impl Fn(&Progress<'_>) + Send + Sync + 'a) -> Self {
        Self { on_progress: Box::new(observer), ..self }
    }
}

/// The best that a search has so far. It prints as a few words.
#[derive(Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The time since the run began.
    pub elapsed: Duration,
    /// The layout, unless it is one of solids.
    pub nested: Option<&'a Nested>,
    pub(crate) words: String,
}

impl fmt::Display for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words)
    }
}
