//! The files that a cut list is written to.

use std::path::{Path, PathBuf};

use nest_geom::Polygon;
use nest_io::{Document, Format, write_atomically};
use nest_stock::Stock;

use super::{CutList, SavedList, summary};
use crate::error::{Error, Result};
use crate::guillotine::outputs::{self as single, Kind};
use crate::guillotine::{Cutting, report, tree};
use crate::output::{self, ensure_free, labelled};
use crate::run::Run;
use crate::{Settings, Split, Warning};

/// Finds, before the search, whatever would keep a file from being written.
pub fn prepare(run: &Run<'_>, document: &Document) -> Result<()> {
    let Settings { outputs, remnant, split, .. } = run.settings;
    let inputs = run.inputs();
    output::warn_of_changes(run, document);
    for path in outputs {
        single::prepare(path, &inputs)?;
        if split_of(run.settings, path).is_some() {
            output::existing(path).iter().try_for_each(|file| ensure_free(file, &inputs))?;
        }
    }
    if let Some(split) = split.filter(|_| outputs.iter().all(|path| split_of(run.settings, path).is_none())) {
        return Err(Error::BadSettings(format!("{} needs a .json, .dxf or .svg file after -o", split.flag())));
    }
    output::prepare_remnant(outputs, remnant.as_deref(), &inputs)
}

/// Writes every file, and returns their paths. If one fails, the list is saved in the temporary folder.
pub fn write_all(run: &Run<'_>, cuts: &CutList) -> Result<Vec<PathBuf>> {
    let mut results: Vec<(PathBuf, Result<()>)> = Vec::new();
    for path in &run.settings.outputs {
        let Some(split) = split_of(run.settings, path) else {
            results.push((path.clone(), write(cuts, path)));
            continue;
        };
        let files = split_files(cuts, path, split);
        output::warn_of_stale(run, path, files.iter().map(|(file, _)| file));
        results.extend(files.into_iter().map(|(file, cutting)| (file.clone(), single::write(cutting, &file))));
    }
    if let Some(path) = &run.settings.remnant {
        match write_offcut(cuts, path) {
            Some(result) => results.push((path.clone(), result)),
            None => run.warn(Warning::NoRemnant(path.clone())),
        }
    }
    let (files, results): (Vec<_>, Vec<_>) = results.into_iter().unzip();
    output::rescue_from(results.into_iter().filter_map(Result::err).collect(), ["json"], |file| write(cuts, file))?;
    Ok(files)
}

/// Keeps a search's best list so far, in the files that hold all sheets.
pub fn save_interim(settings: &Settings, saved: &SavedList, document: &Document) {
    let mut paths = settings.outputs.iter().filter(|path| split_of(settings, path).is_none()).peekable();
    if paths.peek().is_some()
        && let Ok(cuts) = CutList::new(saved.clone(), document, Vec::new())
    {
        // The last write reports whatever fails here.
        paths.for_each(|path| drop(write(&cuts, path)));
    }
}

pub fn write(cuts: &CutList, path: &Path) -> Result<()> {
    match single::kind(path)? {
        Kind::Tree => write_atomically(path, cuts.file()?)?,
        Kind::Text => write_atomically(path, text(cuts))?,
        Kind::Report => write_atomically(path, report::of_list(cuts))?,
        Kind::Drawing => cuts.nested.document.write_layout(&cuts.nested.layout, path)?,
    }
    Ok(())
}

/// The summary, then each pattern's cuts.
fn text(cuts: &CutList) -> String {
    let sections = cuts.patterns().zip(1..).map(|((cutting, times), number)| {
        format!("\n{}\n{}", report::heading(cutting, number, cuts.cuttings.len(), times), tree::cuts(cutting))
    });
    summary::text(&cuts.saved) + "\n" + &sections.collect::<String>()
}

fn split_of(settings: &Settings, path: &Path) -> Option<Split> {
    settings.split.filter(|_| matches!(Format::of(path), Some(Format::Json | Format::Dxf | Format::Svg)))
}

fn split_files<'a>(cuts: &'a CutList, path: &Path, split: Split) -> Vec<(PathBuf, &'a Cutting)> {
    let mut files = Vec::new();
    for ((cutting, times), number) in cuts.patterns().zip(1..) {
        match split {
            Split::Patterns => files.push((labelled(path, format!("{number}x{times}")), cutting)),
            Split::Sheets => (0..times).for_each(|_| files.push((labelled(path, files.len() + 1), cutting))),
        }
    }
    files
}

/// Writes the offcut as stock for a later order, if there is one.
fn write_offcut(cuts: &CutList, path: &Path) -> Option<Result<()>> {
    let size = cuts.list().offcut(cuts.order())?.bounds.size();
    let offcut = Stock::sheet(Polygon::rectangle(size.x, size.y).ok()?).with_count(1);
    let (document, blank) = cuts.nested.document.of_remnant(offcut);
    Some(document.write_layout(&blank, path).map_err(Error::from))
}
