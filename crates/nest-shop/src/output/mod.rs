//! The files that a layout is written to.

mod saving;
mod sheet_files;
mod writing_time;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use nest_io::{Document, Format};
use nest_stock::Layout;

pub(crate) use self::saving::{ensure_free, rescue_from, saving_meanwhile};
pub use self::sheet_files::Split;
pub(crate) use self::sheet_files::{existing, labelled};
pub(crate) use self::writing_time::writing_time;
use crate::error::{Error, Result};
use crate::run::Run;
use crate::{Nested, Nester, Report, Settings, Warning};

impl Nester<'_> {
    /// Writes an earlier result to the files that the settings name: the outputs, with their split, and the remnant.
    pub fn save(&self, nested: &Nested) -> Result<Report> {
        let run = &Run::start(self);
        run.protect(nested.inputs.iter().cloned());
        prepare(run, &nested.document)?;
        let files = write(run, nested)?;
        Ok(run.report(files))
    }
}

/// Finds, before the search, whatever would keep a layout from being written.
pub(crate) fn prepare(run: &Run<'_>, document: &Document) -> Result<()> {
    let Settings { outputs, remnant, split, .. } = run.settings;
    let inputs = run.inputs();
    warn_of_changes(run, document);
    for path in outputs {
        Format::of_output(path)?;
        ensure_free(path, &inputs)?;
    }
    prepare_remnant(outputs, remnant.as_deref(), &inputs)?;
    let split_paths: Vec<&PathBuf> = outputs.iter().filter(|path| split_of(run.settings, path).is_some()).collect();
    if let Some(split) = split.filter(|_| split_paths.is_empty()) {
        return Err(Error::BadSettings(format!("{} needs a .dxf, .svg or .plt file after -o", split.flag())));
    }
    for file in split_paths.into_iter().flat_map(|path| sheet_files::existing(path)) {
        ensure_free(&file, &inputs)?;
    }
    Ok(())
}

pub(crate) fn prepare_remnant(outputs: &[PathBuf], remnant: Option<&Path>, inputs: &[PathBuf]) -> Result<()> {
    let Some(path) = remnant else { return Ok(()) };
    Format::of_output(path)?;
    ensure_free(path, inputs)?;
    if outputs.iter().any(|output| output == path) {
        return Err(Error::BadSettings(format!("{} is named for both the layout and the remnant", path.display())));
    }
    Ok(())
}

pub(crate) fn warn_of_changes(run: &Run<'_>, document: &Document) {
    for warning in run.settings.outputs.iter().flat_map(|path| changes(document, path)) {
        run.warn(warning);
    }
}

/// What the file will not have as it was drawn.
pub(crate) fn changes(document: &Document, path: &Path) -> Vec<Warning> {
    let messages = Format::of(path).map(|format| document.writing_warnings(format)).unwrap_or_default();
    messages.into_iter().map(|message| Warning::Writing { file: path.into(), message }).collect()
}

/// Writes every file, and returns their paths. If one fails, the layout is saved in the temporary folder.
pub(crate) fn write(run: &Run<'_>, Nested { document, layout, .. }: &Nested) -> Result<Vec<PathBuf>> {
    let mut written = Vec::new();
    let mut failures = Vec::new();
    for path in &run.settings.outputs {
        let files = match split_of(run.settings, path) {
            Some(split) => write_split(run, document, layout, path, split),
            None => document.write_layout(layout, path).map(|()| vec![path.clone()]),
        };
        match files {
            Ok(files) => written.extend(files),
            Err(error) => failures.push(error.into()),
        }
    }
    if let Some(path) = &run.settings.remnant {
        match document.write_remnant(layout, path) {
            Ok(Some(_)) => written.push(path.clone()),
            Ok(None) => run.warn(Warning::NoRemnant(path.clone())),
            Err(error) => failures.push(error.into()),
        }
    }
    let asked = run.settings.outputs.iter().filter_map(|path| path.extension()?.to_str());
    let extensions: BTreeSet<&str> = asked.chain(["ron"]).collect();
    rescue_from(failures, extensions, |file| Ok(document.write_layout(layout, file)?))?;
    Ok(written)
}

/// Keeps a search's best layout so far. The sheets stay in one file, as their number may fall.
pub(crate) fn save_interim(settings: &Settings, Nested { document, layout, .. }: &Nested) {
    for path in &settings.outputs {
        let path = if split_of(settings, path).is_some() { unfinished(path) } else { path.clone() };
        // The last write reports whatever fails here.
        let _ = document.write_layout(layout, path);
    }
}

fn write_split(
    run: &Run<'_>,
    document: &Document,
    layout: &Layout,
    path: &Path,
    split: Split,
) -> Result<Vec<PathBuf>, nest_io::Error> {
    let files = split.files(path, layout);
    let written =
        files.iter().try_for_each(|&(ref file, sheet)| document.write_layout(&Layout::new(vec![sheet.clone()]), file));
    warn_of_stale(run, path, files.iter().map(|(file, _)| file));
    written?;
    // A short run has not written it.
    let _ = std::fs::remove_file(unfinished(path));
    Ok(files.into_iter().map(|(file, _)| file).collect())
}

/// Warns of each numbered file of `path` that is not among the `current` ones.
pub(crate) fn warn_of_stale<'a>(run: &Run<'_>, path: &Path, current: impl Iterator<Item = &'a PathBuf>) {
    let current: BTreeSet<&PathBuf> = current.collect();
    for stale in sheet_files::existing(path).into_iter().filter(|file| !current.contains(file)) {
        run.warn(Warning::StaleFile(stale));
    }
}

fn split_of(settings: &Settings, path: &Path) -> Option<Split> {
    settings.split.filter(|_| Format::of(path).is_some_and(Format::is_for_machines))
}

pub(crate) fn unfinished(path: &Path) -> PathBuf {
    sheet_files::labelled(path, format!("unfinished{}", std::process::id()))
}
