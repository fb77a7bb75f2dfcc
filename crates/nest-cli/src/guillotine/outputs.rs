//! The files that a pattern is written to.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use nest_guillotine::{Pattern, Problem};
use nest_io::{Document, write_atomically};
use nest_stock::Layout;

use super::{file, tree};
use crate::saving::{ensure_free, rescue_from};

enum Kind {
    Tree,
    Text,
    Drawing,
}

fn kind(path: &Path) -> Result<Kind> {
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "json" => Ok(Kind::Tree),
        "txt" => Ok(Kind::Text),
        "svg" | "dxf" | "html" => Ok(Kind::Drawing),
        _ => bail!("{}: patterns are written as .txt, .json, .svg, .dxf, .html", path.display()),
    }
}

/// Finds, before the search, whatever would keep a pattern from being written.
pub fn prepare(paths: &[PathBuf], inputs: &[PathBuf]) -> Result<()> {
    paths.iter().try_for_each(|path| kind(path).and_then(|_| ensure_free(path, inputs)))
}

/// Writes every file. If one fails, the cut tree is saved in the temporary folder.
pub fn write(
    paths: &[PathBuf],
    problem: &Problem,
    pattern: &Pattern,
    document: &Document,
    layout: &Layout,
) -> Result<()> {
    let write_one = |path: &Path| -> Result<()> {
        match kind(path)? {
            Kind::Tree => write_atomically(path, file::write(problem, pattern)?)?,
            Kind::Text => write_atomically(path, tree::write(problem, pattern))?,
            Kind::Drawing => document.write_layout(layout, path)?,
        }
        Ok(())
    };
    rescue_from(paths.iter().filter_map(|path| write_one(path).err()), ["json"], write_one)
}
