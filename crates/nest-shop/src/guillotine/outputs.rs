//! The files that a pattern is written to.

use std::path::{Path, PathBuf};

use nest_io::{Format, write_atomically};

use super::{Cutting, file, report, tree};
use crate::error::{Error, Result};
use crate::output::{changes, ensure_free};
use crate::{Nested, Warning};

pub enum Kind {
    Tree,
    Text,
    Report,
    Drawing,
}

pub fn kind(path: &Path) -> Result<Kind> {
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "json" => Ok(Kind::Tree),
        "txt" => Ok(Kind::Text),
        "html" => Ok(Kind::Report),
        "svg" | "dxf" => Ok(Kind::Drawing),
        _ => Err(Error::in_file(path, "patterns are written as .txt, .json, .svg, .dxf, .html")),
    }
}

/// Finds whatever would keep a pattern from being written to `path`.
pub fn prepare(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    kind(path)?;
    ensure_free(path, inputs)
}

/// Lets `write` save a result, but never over an input. Returns what a drawing has in another way than it was drawn.
pub fn save(nested: &Nested, path: &Path, write: impl FnOnce(&Path) -> Result<()>) -> Result<Vec<Warning>> {
    prepare(path, &nested.inputs)?;
    write(path)?;
    let is_drawing = Format::of(path).is_some_and(Format::is_drawing);
    Ok(if is_drawing { changes(&nested.document, path) } else { Vec::new() })
}

pub fn write(cutting: &Cutting, path: &Path) -> Result<()> {
    let Cutting { problem, pattern, nested, .. } = cutting;
    match kind(path)? {
        Kind::Tree => {
            write_atomically(path, file::write(problem, pattern).map_err(|cause| Error::in_file(path, cause))?)?
        }
        Kind::Text => write_atomically(path, tree::write(cutting))?,
        Kind::Report => write_atomically(path, report::of_pattern(cutting))?,
        Kind::Drawing => nested.document.write_layout(&nested.layout, path)?,
    }
    Ok(())
}
