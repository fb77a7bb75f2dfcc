//! How much a file may ask of us. Each limit is far above what shops bring, and is listed in `docs/formats.md`.

use std::cell::Cell;

use crate::Format;
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub most: usize,
    what: &'static str,
}

pub(crate) const FILE_BYTES: Limit = Limit { most: 64 << 20, what: "bytes in a file" };
/// A layout holds each vertex and each copy in full, so it is far larger than the files that it was made from.
pub(crate) const JOB_BYTES: Limit = Limit { most: 2 << 30, what: "bytes in a .json, .ron or .nest file" };
/// Its file has them in Base64, and must open again.
pub(crate) const PROJECT_BYTES: Limit = Limit { most: 1 << 30, what: "bytes in the files of a project" };
pub(crate) const PROJECT_ENTRIES: Limit = Limit { most: 10_000, what: "files, rectangles and stocks in a project" };
pub(crate) const ENTITY_BYTES: Limit = Limit { most: 256 << 20, what: "bytes that XML entities may expand to" };
pub(crate) const DEPTH: Limit = Limit { most: 100, what: "levels of nesting" };
pub(crate) const TAGS: Limit = Limit { most: 10_000_000, what: "tags in a DXF file" };
pub(crate) const ELEMENTS: Limit = Limit { most: 1_000_000, what: "elements, once blocks and uses are expanded" };
pub(crate) const EXPANDED_BYTES: Limit = Limit { most: 128 << 20, what: "bytes, once blocks and uses are expanded" };
pub(crate) const CURVES: Limit = Limit { most: 1_000_000, what: "lines, arcs and control points in a drawing" };
pub(crate) const OPEN_LINES: Limit = Limit { most: 200_000, what: "loose lines and open paths in a drawing" };
pub(crate) const CONTOURS: Limit = Limit { most: 100_000, what: "closed contours in a drawing" };
pub(crate) const OUTLINE_VERTICES: Limit = Limit { most: 200_000, what: "vertices in one outline" };
/// Twice those of a drawing, since mending and joining its outlines adds some.
pub(crate) const PART_VERTICES: Limit = Limit { most: 10_000_000, what: "vertices in one part and its holes" };
pub(crate) const DRAWING_VERTICES: Limit = Limit { most: 5_000_000, what: "vertices in a flattened drawing" };
pub(crate) const COMPARISONS: Limit =
    Limit { most: 100_000_000, what: "comparisons of lines that lie over each other" };
pub(crate) const STYLE_STEPS: Limit = Limit { most: 50_000_000, what: "steps of matching CSS rules" };
pub(crate) const QUANTITY: Limit = Limit { most: 1_000_000, what: "copies of a part" };
pub(crate) const ATTRIBUTES: Limit = Limit { most: 500, what: "attributes of an XML element" };
pub(crate) const XML_NODES: Limit = Limit { most: 4_000_000, what: "XML nodes" };
pub(crate) const CELLS: Limit = Limit { most: 5_000_000, what: "cells in a table" };
pub(crate) const COLUMNS: Limit = Limit { most: 20_000, what: "columns in a table" };
pub(crate) const ROWS: Limit = Limit { most: 100_000, what: "rows in a table" };

pub(crate) fn bytes_of(format: Option<Format>) -> Limit {
    if matches!(format, Some(Format::Json | Format::Ron | Format::Project)) { JOB_BYTES } else { FILE_BYTES }
}

impl Limit {
    pub fn check(&self, count: usize) -> Result<()> {
        if count > self.most { Err(self.passed()) } else { Ok(()) }
    }

    pub fn passed(&self) -> Error {
        Error::new(ErrorKind::TooLarge, format!("beyond the limit of {} {}", self.most, self.what))
    }

    pub fn meter(self) -> Meter {
        Meter { limit: self, used: Cell::new(0) }
    }
}

/// A running count against a limit.
pub(crate) struct Meter {
    limit: Limit,
    used: Cell<usize>,
}

impl Meter {
    pub fn add(&self, count: usize) -> Result<()> {
        self.used.set(self.used.get().saturating_add(count));
        self.limit.check(self.used.get())
    }
}
