//! Printing. A closed or full stream stops no work: the files are still written, and the exit code tells of it.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write, stderr, stdout};
use std::sync::atomic::{AtomicBool, Ordering};

use nest_shop::Warning;
use tracing::Level;

static HAS_FAILED: AtomicBool = AtomicBool::new(false);

/// Prints a result, on standard output.
pub fn say(text: impl Display) {
    write_out(format!("{}\n", harmless(text)).as_bytes());
}

pub fn write_out(bytes: &[u8]) {
    note_printing(stdout().write_all(bytes));
}

/// Takes note of how some printing went, once standard output is flushed.
pub fn note_printing(result: io::Result<()>) {
    let Err(cause) = result.and_then(|()| stdout().flush()) else { return };
    let is_news = !HAS_FAILED.swap(true, Ordering::Relaxed);
    // A reader that has closed its pipe knows that it did.
    if is_news && cause.kind() != ErrorKind::BrokenPipe {
        remark("error", format!("cannot write to standard output: {cause}"));
    }
}

/// Whether anything could not be printed.
pub fn has_failed() -> bool {
    HAS_FAILED.load(Ordering::Relaxed)
}

/// Prints a `warning`, `note` or `error`, on standard error.
pub fn remark(label: &str, text: impl Display) {
    write_error(format!("{label}: {}\n", harmless(text)).as_bytes());
}

pub fn warn(warning: &Warning) {
    remark(if warning.is_note() { "note" } else { "warning" }, warning);
}

pub fn start_log(verbosity: u8) {
    let level = [Level::WARN, Level::INFO, Level::DEBUG].get(usize::from(verbosity)).copied().unwrap_or(Level::TRACE);
    tracing_subscriber::fmt().with_max_level(level).with_writer(|| Log).without_time().with_target(false).init();
}

/// Standard error for the log, which would panic if a write failed.
struct Log;

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write_error(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write_error(bytes: &[u8]) {
    if stderr().write_all(bytes).is_err() {
        HAS_FAILED.store(true, Ordering::Relaxed);
    }
}

/// Names come from files, and must not steer the terminal.
fn harmless(text: impl Display) -> String {
    text.to_string().replace(|character: char| character.is_control() && character != '\n', " ")
}
