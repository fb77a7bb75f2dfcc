//! Ctrl-C, and the other signals that ask a process to end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::console;

/// `timeout` and a closing terminal send one request twice within this time.
const ECHO: Duration = Duration::from_millis(100);
/// How long a first layout is waited for.
const PATIENCE: Duration = Duration::from_millis(450);
/// The shell's code for a process that a signal ended is this plus the signal's number.
const SIGNALLED: i32 = 128;

/// The first signal ends the search, and the second the process.
#[derive(Default)]
pub struct Signals {
    pub cancel: Arc<AtomicBool>,
    /// Until this is set there is nothing to save, and so no reason to wait.
    pub has_layout: AtomicBool,
    first: OnceLock<Instant>,
}

impl Signals {
    pub fn listen() -> Arc<Self> {
        let signals = Arc::new(Self::default());
        let ours = signals.clone();
        if let Err(cause) = on_each_signal(move |number| ours.handle(number)) {
            tracing::warn!("Ctrl-C will not save the best layout: {cause}");
        }
        signals
    }

    fn handle(self: &Arc<Self>, number: i32) {
        if self.first.get_or_init(Instant::now).elapsed() > ECHO {
            std::process::exit(SIGNALLED + number);
        }
        self.cancel.store(true, Ordering::Relaxed);
        let ours = self.clone();
        std::thread::spawn(move || {
            std::thread::sleep(PATIENCE);
            if !ours.has_layout.load(Ordering::Relaxed) {
                console::remark("error", "interrupted before there was a layout");
                std::process::exit(SIGNALLED + number);
            }
        });
    }
}

#[cfg(unix)]
fn on_each_signal(handle: impl Fn(i32) + Send + 'static) -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // A run under `nohup` is meant to outlive its terminal.
    let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up))?;
    std::thread::Builder::new().spawn(move || signals.forever().for_each(handle))?;
    Ok(())
}

/// Only Linux tells this without unsafe code.
#[cfg(unix)]
fn is_ignored(number: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).is_some_and(|mask| mask >> (number - 1) & 1 == 1)
}

#[cfg(not(unix))]
fn on_each_signal(handle: impl Fn(i32) + Send + 'static) -> Result<(), ctrlc::Error> {
    const SIGINT: i32 = 2;
    ctrlc::set_handler(move || handle(SIGINT))
}
