//! What the user sees and can do during a search.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressState, ProgressStyle};
use nest_shop::{Nester, Settings};

use crate::console;
use crate::signals::Signals;

/// Runs `search` with a nester that prints its warnings, shows its progress and ends at Ctrl-C.
pub fn watched<T>(settings: Settings, search: impl FnOnce(&Nester<'_>) -> T) -> T {
    let signals = Signals::listen();
    let bar = bar(settings.time_limit());
    let nester = Nester::new(settings).cancel_on(signals.cancel.clone());
    let nester = nester.on_warning(|warning| bar.suspend(|| console::warn(warning)));
    let nester = nester.on_progress(|progress| {
        signals.has_layout.store(true, Ordering::Relaxed);
        bar.set_message(progress.to_string());
    });
    let result = search(&nester);
    bar.finish_and_clear();
    result
}

/// A bar that fills as `limit` passes, or a spinner without one. It shows only on a terminal that carries no log.
fn bar(limit: Option<Duration>) -> ProgressBar {
    let started = Instant::now();
    if tracing::enabled!(tracing::Level::INFO) {
        return ProgressBar::hidden();
    }
    let clock = move |_: &ProgressState, out: &mut dyn std::fmt::Write| {
        let elapsed = started.elapsed().as_secs_f64();
        let _ = match limit.map(|limit| limit.as_secs_f64()) {
            Some(limit) => {
                let filled = ((24.0 * elapsed / limit) as usize).min(24);
                write!(out, "{}{} {elapsed:.0}/{limit:.0} s", "█".repeat(filled), "░".repeat(24 - filled))
            }
            None => write!(out, "{elapsed:.0} s"),
        };
    };
    let style = ProgressStyle::with_template("{spinner} {clock}  {wide_msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner()).with_key("clock", clock);
    let bar = ProgressBar::new_spinner().with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(125));
    }
    bar
}
