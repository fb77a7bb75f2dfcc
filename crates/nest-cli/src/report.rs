//! The end of every search's summary: how it ran, and what it wrote.

use std::fmt::Display;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use serde_json::{Value, json};

use crate::console;

pub struct Report<'a> {
    pub started: Instant,
    /// Set by Ctrl-C.
    pub cancel: &'a AtomicBool,
    pub files: &'a [PathBuf],
}

impl Report<'_> {
    /// Prints the `summary` with the run's own members.
    pub fn say_json(&self, mut summary: Value, seed: u64) {
        summary["seed"] = json!(seed);
        summary["seconds"] = json!(self.started.elapsed().as_secs_f64());
        summary["interrupted"] = json!(self.cancel.load(Ordering::Relaxed));
        summary["files"] = files_as_json(self.files);
        console::say(summary);
    }

    /// Prints the `summary`, a line on the `search`, and one for each file.
    pub fn say_text(&self, summary: String, search: impl Display) {
        let ending = if self.cancel.load(Ordering::Relaxed) { ", interrupted" } else { "" };
        console::say(format!("{summary}\n  search    {search}, {:.1} s{ending}", self.started.elapsed().as_secs_f64()));
        say_written(self.files);
    }
}

pub fn files_as_json(files: &[PathBuf]) -> Value {
    files.iter().map(|path| path.to_string_lossy()).collect()
}

pub fn say_written(files: &[PathBuf]) {
    files.iter().for_each(|path| console::say(format!("  written   {}", path.display())));
}
