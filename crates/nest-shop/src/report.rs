use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};

use crate::Warning;

/// How a run went.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Report {
    /// What was assumed, mended or left out, in the order in which it arose.
    pub warnings: Vec<Warning>,
    /// The files that were written.
    pub files: Vec<PathBuf>,
    /// From the call to its end.
    pub duration: Duration,
    /// The seed of the search.
    pub seed: u64,
    /// Whether it was cancelled.
    pub is_interrupted: bool,
}

impl Report {
    /// Adds the time and the files to a summary.
    pub(crate) fn add_to(&self, summary: &mut Value) {
        summary["seconds"] = json!(self.duration.as_secs_f64());
        summary["files"] = self.files.iter().map(|path| path.to_string_lossy()).collect();
    }

    /// The same for a search, which has a seed and can be interrupted.
    pub(crate) fn add_search_to(&self, summary: &mut Value) {
        self.add_to(summary);
        summary["seed"] = json!(self.seed);
        summary["interrupted"] = json!(self.is_interrupted);
    }

    /// Ends a summary with a line on the `search`, and one for each file.
    pub(crate) fn write_search(&self, f: &mut fmt::Formatter<'_>, search: impl fmt::Display) -> fmt::Result {
        let ending = if self.is_interrupted { ", interrupted" } else { "" };
        write!(f, "\n  search    {search}, {:.1} s{ending}", self.duration.as_secs_f64())?;
        self.write_files(f)
    }

    pub(crate) fn write_files(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.files.iter().try_for_each(|path| write!(f, "\n  written   {}", path.display()))
    }
}
