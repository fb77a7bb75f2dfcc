//! Printing. A closed pipe is the reader's choice, so unlike `println!` nothing here panics on one.

use std::fmt::Display;
use std::io::{Write, stderr, stdout};

use tracing::Level;

/// Prints a result, on standard output.
pub fn say(text: impl Display) {
    let _ = writeln!(stdout(), "{}", harmless(text));
}

/// Prints a `warning`, `note` or `error`, on standard error.
pub fn remark(label: &str, text: impl Display) {
    let _ = writeln!(stderr(), "{label}: {}", harmless(text));
}

pub fn warn_of(warnings: &[String]) {
    warnings.iter().for_each(|warning| remark("warning", warning));
}

pub fn start_log(verbosity: u8) {
    let level = [Level::WARN, Level::INFO, Level::DEBUG].get(usize::from(verbosity)).copied().unwrap_or(Level::TRACE);
    tracing_subscriber::fmt().with_max_level(level).with_writer(stderr).without_time().with_target(false).init();
}

/// A number to six significant digits or so, without trailing zeros.
pub fn figure(value: f64) -> String {
    let decimals = (5.0 - value.abs().log10().floor()).clamp(0.0, 9.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// "1 sheet", "2 sheets".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Names come from files, and must not steer the terminal.
fn harmless(text: impl Display) -> String {
    text.to_string().replace(|character: char| character.is_control() && character != '\n', " ")
}
