use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::Instant;

use nest_io::Document;

use crate::{Nester, Report, Settings, Warning};

/// One call of a nester, while it lasts.
pub(crate) struct Run<'a> {
    pub nester: &'a Nester<'a>,
    pub settings: &'a Settings,
    pub started: Instant,
    warnings: RefCell<Vec<Warning>>,
    /// Every file that was read, none of which may be written over.
    inputs: RefCell<Vec<PathBuf>>,
}

impl<'a> Run<'a> {
    pub fn start(nester: &'a Nester<'a>) -> Self {
        let started = Instant::now();
        Self { nester, settings: &nester.settings, started, warnings: RefCell::default(), inputs: RefCell::default() }
    }

    pub fn warn(&self, warning: Warning) {
        (self.nester.on_warning)(&warning);
        self.warnings.borrow_mut().push(warning);
    }

    /// Passes on the warnings of a document that was just read, and protects its files.
    pub fn note_reading(&self, document: &Document) {
        for text in &document.warnings {
            self.warn(Warning::of_reading(text, &document.sources));
        }
        self.protect_sources(document);
    }

    pub fn protect_sources(&self, document: &Document) {
        let on_disk = document.sources.iter().filter(|source| !source.is_in_memory);
        self.protect(on_disk.map(|source| source.path.clone()));
    }

    pub fn protect(&self, inputs: impl IntoIterator<Item = PathBuf>) {
        // A result may be saved after its program has changed folders.
        let absolute = inputs.into_iter().map(|path| std::path::absolute(&path).unwrap_or(path));
        self.inputs.borrow_mut().extend(absolute);
    }

    pub fn inputs(&self) -> Vec<PathBuf> {
        self.inputs.borrow().clone()
    }

    /// The report so far, with the `files` that were written.
    pub fn report(&self, files: Vec<PathBuf>) -> Report {
        Report {
            warnings: self.warnings.borrow().clone(),
            files,
            duration: self.started.elapsed(),
            seed: self.settings.seed,
            is_interrupted: self.nester.cancel.load(Ordering::Relaxed),
        }
    }
}
