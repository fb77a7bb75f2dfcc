//! The `.nest` file, which is JSON.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Project, Readings};
use crate::error::{Error, Result};
use crate::settings::Settings;
use crate::{Document, limits, text};

const LATEST: u32 = 2;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Version(u32);

impl Default for Version {
    fn default() -> Self {
        Self(LATEST)
    }
}

/// A later version may not parse, and its number is the better explanation.
#[derive(Deserialize)]
struct Heading {
    version: u32,
}

impl Project {
    /// Reads the contents of a `.nest` file.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        limits::JOB_BYTES.check(bytes.len())?;
        let text = text::non_empty(bytes, None)?;
        let refusal = |cause| Error::malformed(format!("it is no project that nest saved: {cause}"));
        let Heading { version } = serde_json::from_str(&text).map_err(refusal)?;
        Error::check_version(version, LATEST)?;
        // Each version has only added members.
        Ok(Self { version: Version(LATEST), ..serde_json::from_str(&text).map_err(refusal)? })
    }

    /// The contents of a `.nest` file.
    pub fn to_text(&self) -> Result<String> {
        Ok(serde_json::to_string(self).map_err(Error::malformed)? + "\n")
    }

    /// Refuses one that could not be saved and opened again.
    pub(super) fn validate(&self) -> Result<()> {
        limits::PROJECT_ENTRIES.check(self.ids().count())?;
        limits::PROJECT_BYTES.check(self.files.iter().map(|file| file.contents.0.len()).sum())?;
        let mut ids = BTreeSet::new();
        if let Some(id) = self.ids().find(|&id| !ids.insert(id)) {
            return Err(Error::malformed(format!("two of its entries have the id {}", id.0)));
        }
        let mut names = BTreeSet::new();
        match self.files.iter().find(|file| !names.insert((&file.name, file.is_stock))) {
            Some(file) => Err(Error::malformed(format!("two of its files are called \"{:.60}\"", file.name))),
            None => Ok(()),
        }
    }
}

/// A saved project as a job, with its layout if it has one.
pub(crate) fn read(bytes: &[u8], settings: &Settings) -> Result<Document> {
    let mut project = Project::parse(bytes)?;
    let mut readings = Readings::unseen();
    let assembly = project.assemble_whole(&mut readings)?;
    let mut document = assembly.document;
    document.warnings = assembly.losses;
    for file in project.files.iter().filter(|file| !readings.is_named(file.id)) {
        match &readings[file.id].document {
            Ok(read) => {
                document.warnings.extend_from_slice(&read.warnings);
                document.sources.extend_from_slice(&read.sources);
            }
            Err(error) if file.is_left_out => document.warnings.push(format!("left out, as on the page: {error}")),
            Err(error) => return Err(Error::new(error.kind(), error)),
        }
    }
    if settings.are_about_drawings() {
        document
            .warnings
            .push("a project has its own choices for each drawing, so the flags for those are not used".into());
    }
    Ok(document)
}
