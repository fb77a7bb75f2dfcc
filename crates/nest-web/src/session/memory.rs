//! The stock and the settings that a new project starts with. They are kept as a project without parts.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use nest_io::project::{Offer, Project, Readings, TypedStock};

use crate::refusal::{Refusal, Result};

pub(crate) struct Memory {
    file: Option<PathBuf>,
    project: Project,
}

impl Memory {
    pub fn open(file: Option<PathBuf>) -> Self {
        let remembered = file.as_deref().and_then(|file| {
            read(file).unwrap_or_else(|Refusal(cause)| {
                tracing::warn!("{}: {cause}; the page starts with its first settings", file.display());
                None
            })
        });
        Self { file, project: remembered.unwrap_or_else(first_project) }
    }

    pub(super) fn project(&self) -> Project {
        let mut project = self.project.clone();
        // The stock of a job may have stood in for all of them.
        if !project.stock.iter().any(|typed| typed.offer.is_used)
            && let Some(first) = project.stock.first_mut()
        {
            first.offer.is_used = true;
        }
        project
    }

    /// Only what a user sets is remembered, and not what comes with a job.
    pub(super) fn learn(&mut self, change: impl FnOnce(&mut Project)) {
        let before = self.project.clone();
        change(&mut self.project);
        self.project.setup.name.clear();
        if let Some(file) = self.file.as_deref().filter(|_| self.project != before)
            && let Err(Refusal(cause)) = write(file, &self.project)
        {
            tracing::warn!("the page's settings are not remembered: {cause}");
        }
    }
}

fn first_project() -> Project {
    let mut project = Project::default();
    project.setup.spacing = 3.0;
    project.setup.margin = 5.0;
    let offer = Offer { is_used: true, count: None, cost: None };
    project.stock.push(TypedStock { id: project.new_id(), length: Some(2000.0), width: 1000.0, offer });
    project
}

fn read(file: &Path) -> Result<Option<Project>> {
    let bytes = match std::fs::read(file) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(None),
        bytes => bytes?,
    };
    let mut project = Project::parse(&bytes)?;
    project.assemble(&mut Readings::default())?;
    Ok(Some(project))
}

fn write(file: &Path, project: &Project) -> Result<()> {
    file.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    Ok(nest_io::write_atomically(file, project.to_text()?)?)
}
