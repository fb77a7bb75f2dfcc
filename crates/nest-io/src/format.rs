use std::path::Path;

use crate::error::{Error, ErrorKind, Result};

/// A type of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Our own jobs and layouts.
    Ron,
    /// jagua-rs's instances and solutions.
    Json,
    /// ESICUP's jobs. Read only.
    Xml,
    /// Drawings of parts or stock, and layouts at true size.
    Svg,
    /// Drawings of parts or stock, and layouts at true size.
    Dxf,
    /// An order: drawings or rectangles, with quantities and rules. Read only.
    Csv,
    /// A report on a layout. Written only.
    Html,
    /// What the page of `nest serve` saves: drawings with their choices, stock and a layout.
    Project,
    /// A layout for a plotter. Written only.
    Hpgl,
}

const EXTENSIONS: [(&str, Format); 11] = [
    ("ron", Format::Ron),
    ("json", Format::Json),
    ("xml", Format::Xml),
    ("svg", Format::Svg),
    ("dxf", Format::Dxf),
    ("plt", Format::Hpgl),
    ("hpgl", Format::Hpgl),
    ("csv", Format::Csv),
    ("tsv", Format::Csv),
    ("html", Format::Html),
    ("nest", Format::Project),
];

impl Format {
    /// The format that the path's extension names, in either case.
    pub fn of(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)).map(|&(_, format)| format)
    }

    /// The format of a file to write a layout to.
    pub fn of_output(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::of(path).filter(|format| format.is_written()).ok_or_else(|| Self::not_written().in_file(path))
    }

    /// Whether it is DXF or SVG.
    pub fn is_drawing(self) -> bool {
        matches!(self, Self::Dxf | Self::Svg)
    }

    /// Whether it is DXF, SVG or HPGL, whose layouts are at true size.
    pub fn is_for_machines(self) -> bool {
        self.is_drawing() || self == Self::Hpgl
    }

    pub(crate) fn of_input(path: &Path) -> Result<Self> {
        Self::of(path).filter(|format| format.is_read()).ok_or_else(|| Self::not_read().in_file(path))
    }

    pub(crate) fn not_written() -> Error {
        Error::new(ErrorKind::Unsupported, format!("layouts are written as {}", Self::list(Self::is_written)))
    }

    pub(crate) fn not_read() -> Error {
        Error::new(ErrorKind::Unsupported, format!("jobs are read from {}", Self::list(Self::is_read)))
    }

    fn is_written(self) -> bool {
        !matches!(self, Self::Xml | Self::Csv | Self::Project)
    }

    fn is_read(self) -> bool {
        !matches!(self, Self::Html | Self::Hpgl)
    }

    fn list(keep: fn(Self) -> bool) -> String {
        let kept = EXTENSIONS.iter().filter(|(_, format)| keep(*format));
        kept.map(|(extension, _)| format!(".{extension}")).collect::<Vec<_>>().join(", ")
    }
}
