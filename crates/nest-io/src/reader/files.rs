//! Finding and opening inputs.

use std::path::{Path, PathBuf};

use super::input::Files;
use crate::error::{Error, Result};
use crate::{Document, Format, Source};

/// Reads a file with `decode`, and puts its name on the job, the warnings and any error.
pub(crate) fn read_file(
    files: &Files,
    path: &Path,
    decode: impl FnOnce(&[u8], Format) -> Result<Document>,
) -> Result<Document> {
    let bytes = files.read(path)?;
    let document = decode(&bytes, Format::of_input(path)?).map_err(|error| error.in_file(path))?;
    Ok(name_after(files, path, document))
}

/// Puts the file's name on the job and the warnings.
pub(super) fn name_after(files: &Files, path: &Path, mut document: Document) -> Document {
    if document.job.name.is_empty() {
        document.job.name = stem(path);
    }
    for warning in &mut document.warnings {
        *warning = format!("{}: {warning}", path.display());
    }
    let pens = std::mem::take(&mut document.pens);
    let style = document.style.take();
    let is_in_memory = matches!(files, Files::Memory(_));
    document.sources.insert(0, Source { path: path.into(), units: document.units.take(), pens, style, is_in_memory });
    document
}

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// The drawings directly in a folder, by name, without hidden ones.
pub(crate) fn drawings_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = listed.map_err(|cause| Error::io("list it", folder, &cause))?;
    files.retain(|file| {
        Format::of(file).is_some_and(Format::is_drawing) && !stem(file).starts_with('.') && !file.is_dir()
    });
    files.sort();
    if files.is_empty() {
        Err(Error::malformed("there is no .dxf or .svg file in it").in_file(folder))
    } else {
        Ok(files)
    }
}
