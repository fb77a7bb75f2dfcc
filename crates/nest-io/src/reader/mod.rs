//! From files and folders of any kind to one job.

mod blanks;
mod drawings;
mod files;
mod items;
mod orders;
mod shortcuts;

use std::path::Path;

use nest_stock::Rotation;

pub use self::blanks::Blanks;
use self::files::{drawings_in, read_file, stem};
pub use self::shortcuts::{parse_job, read_job};
use crate::error::{Error, Result};
use crate::formats::{esicup, jagua, native, xml};
use crate::settings::{Frame, Grouping, Settings};
use crate::{Document, Format, PenReading, Unit, drawing, identical, limits, text};

/// Reads jobs, drawings, folders of drawings and CSV orders. Drawings give parts in millimetres.
///
/// ```
/// use nest_io::{Format, Reader, Unit};
///
/// let washer = r#"<svg><circle r="2" stroke="red"/><circle r="1" stroke="red"/></svg>"#;
/// let job = Reader::new().unit(Unit::INCH).parse(washer, Format::Svg)?.job;
/// assert_eq!(job.parts[0].outline.holes().len(), 1);
/// assert!((job.parts[0].outline.bounds().size().x - 101.6).abs() < 1e-9);
/// # Ok::<(), nest_io::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Reader {
    settings: Settings,
}

impl Reader {
    /// A reader that takes each file at its word.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the unit of every DXF, of each SVG that has no real size, and of an order's rectangles.
    pub fn unit(mut self, unit: Unit) -> Self {
        self.settings.unit = Some(unit);
        self
    }

    /// Sets the pixels to the inch of each SVG that has no real size. The default is that of the program that made it, or 96.
    pub fn dpi(mut self, dpi: f64) -> Self {
        self.settings.dpi = Some(dpi);
        self
    }

    /// Sets the widest gap between two lines that is closed, in millimetres. The default is 0.25, and more where
    /// two ends have no other partner.
    pub fn join(mut self, gap: f64) -> Self {
        self.settings.join = Some(gap);
        self
    }

    /// Says what an outline around everything else is.
    pub fn frame(mut self, frame: Frame) -> Self {
        self.settings.frame = frame;
        self
    }

    /// Says which pieces move as one part.
    pub fn grouping(mut self, grouping: Grouping) -> Self {
        self.settings.grouping = grouping;
        self
    }

    /// If true, leaves out a faulty outline and all that it holds with a warning, where it would be an error.
    pub fn skip_bad(mut self, skip_bad: bool) -> Self {
        self.settings.skip_bad = skip_bad;
        self
    }

    /// Cuts these pens, and takes all that no such call names for markings. A choice is a layer, a CSS colour, a
    /// [kind of pen](PenReading::kind), or several of these with `+` between them.
    pub fn cut(mut self, choice: impl Into<String>) -> Self {
        self.settings.cut.push(choice.into());
        self
    }

    /// Takes these pens for markings and not for cuts. The choice is as for [`Reader::cut`].
    pub fn engrave(mut self, choice: impl Into<String>) -> Self {
        self.settings.engrave.push(choice.into());
        self
    }

    /// Leaves out these pens. The choice is as for [`Reader::cut`].
    pub fn ignore(mut self, choice: impl Into<String>) -> Self {
        self.settings.ignore.push(choice.into());
        self
    }

    /// Gives every part this rule, whatever its file says. Parts drawn at different angles are one if it allows.
    pub fn rotation(mut self, rotation: Rotation) -> Self {
        self.settings.rotation = Some(rotation);
        self
    }

    /// If true, lets every part be flipped over, whatever its file says.
    pub fn mirror(mut self, mirror: bool) -> Self {
        self.settings.mirror = mirror;
        self
    }

    /// Reads a file, whose extension tells its format, or the drawings in a folder.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Document> {
        self.read_all([(path, 1)])
    }

    /// Reads files and folders as one job, each so many times over. Identical parts of drawings become one.
    pub fn read_all(&self, inputs: impl IntoIterator<Item = (impl AsRef<Path>, u32)>) -> Result<Document> {
        let mut whole: Option<Document> = None;
        let mut names = Vec::new();
        for (path, times) in inputs {
            let path = path.as_ref();
            for file in if path.is_dir() { drawings_in(path)? } else { vec![path.into()] } {
                let mut document = read_file(&file, |bytes, format| self.decode(bytes, format, Some(&file)))?;
                for part in &mut document.job.parts {
                    orders::multiply(part, times).map_err(|error| error.in_file(&file))?;
                }
                if !path.is_dir() {
                    names.push(document.job.name.clone());
                }
                whole = Some(whole.into_iter().fold(document, |next, first| first.followed_by(next)));
            }
            if path.is_dir() {
                names.push(stem(&path.canonicalize().unwrap_or(path.into())));
            }
        }
        let mut whole = whole.ok_or_else(|| Error::malformed("there is no file to read"))?;
        whole.job.name =
            if names.len() > 3 { format!("{} and {} more", names[0], names.len() - 1) } else { names.join(" + ") };
        self.finish(whole)
    }

    /// Reads a file's contents from memory. An order may then hold only rectangles.
    pub fn parse(&self, contents: impl AsRef<[u8]>, format: Format) -> Result<Document> {
        self.finish(self.decode(contents.as_ref(), format, None)?)
    }

    fn finish(&self, mut document: Document) -> Result<Document> {
        document.job.parts = identical::merge(document.job.parts)?;
        self.warn_of_unmatched(&mut document);
        Ok(document)
    }

    fn warn_of_unmatched(&self, document: &mut Document) {
        let of_files = document.sources.iter().map(|source| &source.pens[..]);
        let pens: Vec<&[PenReading]> = of_files.chain([&document.pens[..]]).collect();
        document.warnings.extend(drawing::unmatched_choices(&pens, &self.settings));
    }

    /// Reads a job without parts: the stock of a job's file, or each outermost outline of a drawing, once.
    /// What is drawn within an outline is a flaw.
    pub fn read_stock(&self, path: impl AsRef<Path>) -> Result<Document> {
        let path = path.as_ref();
        read_file(path, |bytes, format| {
            if format.is_drawing() {
                return drawings::stocks(bytes, format, &stem(path), &self.settings);
            }
            let mut document = self.decode(bytes, format, Some(path))?;
            document.job.parts = Vec::new();
            document.layout = None;
            if document.job.stocks.is_empty() { Err(Error::malformed("there is no stock in it")) } else { Ok(document) }
        })
    }

    fn decode(&self, bytes: &[u8], format: Format, path: Option<&Path>) -> Result<Document> {
        limits::bytes_of(Some(format)).check(bytes.len())?;
        let name = path.map_or_else(|| "part".into(), stem);
        let mut document = match format {
            Format::Ron => native::read(&text::non_empty(bytes, None)?)?.into(),
            Format::Json => jagua::read(&text::non_empty(bytes, None)?)?.into(),
            Format::Xml => esicup::read(&text::non_empty(bytes, xml::encoding(bytes))?)?.into(),
            Format::Dxf | Format::Svg => drawings::parts(bytes, format, &name, &self.settings)?,
            Format::Csv => orders::parts(&text::non_empty(bytes, None)?, path.and_then(Path::parent), &self.settings)?,
            Format::Html => return Err(Format::not_read()),
        };
        if matches!(format, Format::Ron | Format::Json | Format::Csv) {
            document.warnings.extend(text::doubt(bytes));
        }
        for part in &mut document.job.parts {
            self.settings.apply_rules(part);
        }
        Ok(document)
    }
}
