//! Results as text that holds all of them, drawings included. Python's pickles are made of these.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use nest_io::{Document, Snapshot};
use nest_stock::{Checker, Job, Layout, Part};
use serde::{Deserialize, Serialize};

use crate::error::{Cause, Error, Result};
use crate::guillotine::{CutList, Cutting};
use crate::{Inspection, Nested, Report};

const VERSION: u32 = 1;

/// What can be turned into text and back.
pub trait Restorable: Sized {
    /// All of it, but for the warnings of its report.
    fn snapshot(&self) -> Result<String>;

    /// A layout must pass the exact check again.
    fn restore(snapshot: &str) -> Result<Self>;
}

#[derive(Deserialize)]
struct Header {
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct File {
    version: u32,
    document: Snapshot,
    inputs: Vec<String>,
    search: Option<Search>,
    tree: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Search {
    strategy: String,
    has_fewest_sheets: bool,
    files: Vec<String>,
    duration: Duration,
    seed: u64,
    is_interrupted: bool,
}

impl Restorable for Nested {
    fn snapshot(&self) -> Result<String> {
        File::of_nested(self)?.write()
    }

    fn restore(snapshot: &str) -> Result<Self> {
        read(snapshot, File::into_nested)
    }
}

impl Restorable for Cutting {
    fn snapshot(&self) -> Result<String> {
        File { tree: Some(self.tree()?), ..File::of_nested(self.nested())? }.write()
    }

    fn restore(snapshot: &str) -> Result<Self> {
        read(snapshot, |mut file| {
            let tree = file.tree.take().unwrap_or_default();
            Self::of_tree(&tree, file.into_nested()?)
        })
    }
}

impl Restorable for CutList {
    fn snapshot(&self) -> Result<String> {
        File { tree: Some(self.file()?), ..File::of_nested(self.nested())? }.write()
    }

    fn restore(snapshot: &str) -> Result<Self> {
        read(snapshot, |mut file| {
            let list = file.tree.take().unwrap_or_default();
            Self::of_file(&list, file.into_nested()?)
        })
    }
}

/// Its job comes back, but not the units and pens of its files.
impl Restorable for Inspection {
    fn snapshot(&self) -> Result<String> {
        File::new(&self.document, None, &self.inputs)?.write()
    }

    fn restore(snapshot: &str) -> Result<Self> {
        read(snapshot, |File { document, inputs, .. }| {
            Ok(Self { document: document.restore()?, report: Report::default(), inputs: paths(inputs) })
        })
    }
}

impl Restorable for Part {
    fn snapshot(&self) -> Result<String> {
        File::new(&Document::new(Job::new("", vec![self.clone()], Vec::new())), None, &[])?.write()
    }

    fn restore(snapshot: &str) -> Result<Self> {
        read(snapshot, |file| Ok(file.document.restore()?.job.parts.pop().ok_or("it holds no part")?))
    }
}

impl File {
    fn new(document: &Document, layout: Option<&Layout>, inputs: &[PathBuf]) -> Result<Self> {
        let document = Snapshot::of(document, layout)?;
        Ok(Self { version: VERSION, document, inputs: texts(inputs), search: None, tree: None })
    }

    fn of_nested(nested: &Nested) -> Result<Self> {
        let report = &nested.report;
        let search = Search {
            strategy: nested.strategy.name().into(),
            has_fewest_sheets: nested.has_fewest_sheets,
            files: texts(&report.files),
            duration: report.duration,
            seed: report.seed,
            is_interrupted: report.is_interrupted,
        };
        Ok(Self { search: Some(search), ..Self::new(&nested.document, Some(&nested.layout), &nested.inputs)? })
    }

    fn into_nested(self) -> Result<Nested, Cause> {
        let mut document = self.document.restore()?;
        let (layout, search) = document.layout.take().zip(self.search).ok_or("it holds no layout")?;
        if let Some(fault) = Checker::new(&document.job).allowing_unplaced().faults(&layout).first() {
            return Err(fault.to_string().into());
        }
        let Search { strategy, has_fewest_sheets, files, duration, seed, is_interrupted } = search;
        let mut nested = Nested::of_no_run(Arc::new(document), layout);
        nested.strategy = strategy.parse()?;
        nested.has_fewest_sheets = has_fewest_sheets;
        nested.inputs = paths(self.inputs);
        nested.report = Report { warnings: Vec::new(), files: paths(files), duration, seed, is_interrupted };
        Ok(nested)
    }

    fn write(&self) -> Result<String> {
        serde_json::to_string(self).map_err(|cause| Error::BadInput(cause.to_string()))
    }
}

fn read<T>(snapshot: &str, restore: impl FnOnce(File) -> Result<T, Cause>) -> Result<T> {
    let file = || -> Result<File, Cause> {
        let Header { version } = serde_json::from_str(snapshot)?;
        if version > VERSION {
            return Err(
                format!("it has version {version}, and this release reads up to {VERSION}: upgrade nest").into()
            );
        }
        Ok(serde_json::from_str(snapshot)?)
    };
    file().and_then(restore).map_err(|cause| Error::BadInput(format!("the saved result cannot be opened: {cause}")))
}

fn texts(paths: &[PathBuf]) -> Vec<String> {
    paths.iter().map(|path| path.to_string_lossy().into()).collect()
}

fn paths(texts: Vec<String>) -> Vec<PathBuf> {
    texts.into_iter().map(PathBuf::from).collect()
}
