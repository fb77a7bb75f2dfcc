//! Reading with the default settings.

use std::path::Path;

use nest_stock::Job;

use super::Reader;
use crate::error::Result;
use crate::{Document, Format};

/// Reads the job in a file, whose extension tells its format. Warnings become `tracing` events.
pub fn read_job(path: impl AsRef<Path>) -> Result<Job> {
    Document::read(path).map(Document::into_job)
}

/// Reads a job from text. Warnings become `tracing` events.
pub fn parse_job(text: &str, format: Format) -> Result<Job> {
    Document::parse(text, format).map(Document::into_job)
}

impl Document {
    /// Reads a file or a folder with the default [`Reader`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Reader::new().read(path)
    }

    /// Reads text with the default [`Reader`].
    pub fn parse(text: &str, format: Format) -> Result<Self> {
        Reader::new().parse(text, format)
    }

    fn into_job(self) -> Job {
        for warning in &self.warnings {
            tracing::warn!("{warning}");
        }
        self.job
    }
}
