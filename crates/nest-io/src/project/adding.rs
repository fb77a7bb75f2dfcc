//! New files in a project.

use super::sheets::entries_of;
use super::{DrawingChoices, Key, NewFile, Project, ProjectFile, Readings, SourceId};
use crate::Document;

impl Project {
    /// Adds a file. One of the same name gets its contents instead, and keeps its choices. Returns whether there was one.
    pub fn add(&mut self, NewFile { name, contents, times }: NewFile, is_stock: bool) -> bool {
        if let Some(file) = self.files.iter_mut().find(|file| file.name == name && file.is_stock == is_stock) {
            file.contents = contents;
            return true;
        }
        self.files.push(ProjectFile {
            id: self.new_id(),
            name,
            is_stock,
            times,
            is_left_out: false,
            choices: DrawingChoices::default(),
            parts: Vec::new(),
            stock: Vec::new(),
            contents,
        });
        false
    }

    /// If the file is a job with stock, takes its stock, its gaps and its layout for the project's. Returns whether it is.
    pub fn adopt(&mut self, id: SourceId, readings: &Readings) -> bool {
        let is_whole_job = |document: &&Document| !document.job.stocks.is_empty() && !document.job.parts.is_empty();
        let Some(Document { job, layout, .. }) = readings.contribution(id).filter(is_whole_job) else { return false };
        self.setup.take_gaps_of(job);
        let of_others = self.files.iter_mut().filter(|file| file.id != id).flat_map(|file| &mut file.stock);
        for offer in of_others.chain(self.stock.iter_mut().map(|typed| &mut typed.offer)) {
            offer.is_used = false;
        }
        let entries =
            layout.as_ref().map(|layout| entries_of(layout, |part| Key(id, part.0), |stock| Key(id, stock.0)));
        self.layout = entries.unwrap_or_default();
        true
    }
}
