//! Files into the project, and the project into its file.

use nest_io::Format;
use nest_io::project::{NewFile, Project};
use nest_stock::{Checker, Job, Layout};

use super::undo::Undo;
use super::{Session, take_off_loose_faults};
use crate::refusal::{Refusal, Result};

impl Session {
    /// The inputs of the command line, which cannot be undone.
    pub fn begin_with(&mut self, files: Vec<NewFile>) -> Result<()> {
        let notes = self.add_files(files, false)?;
        notes.iter().for_each(|note| tracing::info!("{note}"));
        self.undo = Undo::default();
        Ok(())
    }

    /// A saved project among them takes the place of this one. Returns what the user should know.
    pub fn add_files(&mut self, files: Vec<NewFile>, is_stock: bool) -> Result<Vec<String>> {
        let (saved, files): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|file| Format::of(&file.name) == Some(Format::Project));
        let opened = match &saved[..] {
            [] => None,
            [file] if is_stock => {
                return Err(Refusal(format!("{}: a project is opened, and is no remnant", file.name)));
            }
            [file] => Some(file),
            _ => return Err(Refusal::new("only one project can be open at a time")),
        };
        self.edit(|project, readings| {
            let mut notes = Vec::new();
            if let Some(NewFile { name, contents, .. }) = opened {
                let in_file = |cause| Refusal(format!("{name}: {cause}"));
                *project = Project::parse(&contents.0).map_err(in_file)?;
                notes = project.assemble(readings).map_err(in_file)?.losses;
            }
            let known = project.files.len();
            for file in files {
                let name = file.name.clone();
                if project.add(file, is_stock) {
                    notes.push(format!("{name} has taken the place of the file of that name"));
                }
            }
            notes.extend(project.assemble(readings)?.losses);
            // Beside sheets that have a price, a remnant that is priced by its area would never be used.
            if is_stock && project.stock.iter().any(|typed| typed.offer.is_used && typed.offer.cost.is_some()) {
                for offer in project.files[known..].iter_mut().flat_map(|file| &mut file.stock) {
                    offer.cost.get_or_insert(0.0);
                }
            }
            let added: Vec<_> = project.files[known..].iter().map(|file| (file.id, file.name.clone())).collect();
            if let Some((_, name)) = added.into_iter().find(|&(id, _)| project.adopt(id, readings)) {
                notes.push(format!("the stock and the gaps are now those of {name}"));
            }
            Ok(notes)
        })
    }

    /// The project with a layout that passes the exact check: parts that break a rule are saved as unplaced.
    pub fn to_save(&self) -> Result<Project> {
        let mut project = self.snapshot();
        let mut whole = project.assemble_whole(&mut self.readings.clone())?;
        let job = &mut whole.document.job;
        job.spacing = job.spacing.max(job.kerf);
        let layout = without_faults(whole.document.layout.take().unwrap_or_default(), job);
        project.layout = whole.entries_of(&layout);
        for file in &mut project.files {
            file.is_left_out = self.readings[file.id].document.is_err();
        }
        Ok(project)
    }
}

/// Loose parts go first, and then those that are pinned.
fn without_faults(mut layout: Layout, job: &Job) -> Layout {
    let checker = Checker::new(job).allowing_unplaced();
    loop {
        take_off_loose_faults(&mut layout, &checker);
        let faults = checker.faults(&layout);
        let mut is_freed = false;
        for placed in faults.iter().flat_map(|fault| fault.placements()) {
            is_freed |= std::mem::take(&mut layout.sheets[placed.sheet].placements[placed.index].is_pinned);
        }
        if !is_freed {
            return if faults.is_empty() { layout } else { Layout::default() };
        }
    }
}
