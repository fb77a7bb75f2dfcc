//! What a reader does with its inputs.

use std::path::Path;

use super::files::{drawings_in, read_file, stem};
use super::input::{Files, Input, Origin};
use super::items::Folder;
use super::{DrawingFile, Reader, orders};
use crate::error::{Error, Result};
use crate::formats::{esicup, jagua, native, xml};
use crate::{Document, Format, GarmentStyle, PenReading, drawing, identical, limits, project, text};

/// A job's name has no more of its inputs' names than this.
const MOST_NAMED: usize = 3;

impl Reader {
    /// Reads a file, whose extension tells its format, or the drawings in a folder.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Document> {
        self.read_all([(path, 1)])
    }

    /// Reads files and folders as one job, each so many times over. Identical parts of drawings become one.
    pub fn read_all(&self, inputs: impl IntoIterator<Item = (impl AsRef<Path>, u32)>) -> Result<Document> {
        let inputs = inputs.into_iter().map(|(path, times)| Input::path(path.as_ref()).times(times));
        self.read_inputs(&inputs.collect::<Vec<_>>())
    }

    /// [`Reader::read_all`] for any inputs.
    pub fn read_inputs(&self, inputs: &[Input]) -> Result<Document> {
        let mut documents = Vec::new();
        let mut names = Vec::new();
        for input in inputs {
            if matches!(input.origin, Origin::Files(Files::Disk)) && input.name.is_dir() {
                for file in drawings_in(&input.name)? {
                    documents.push(self.read_one(&Input { name: file, ..input.clone() })?);
                }
                names.push(stem(&input.name.canonicalize().unwrap_or_else(|_| input.name.clone())));
            } else {
                let document = self.read_one(input)?;
                names.push(document.job.name.clone());
                documents.push(document);
            }
        }
        let whole = documents.into_iter().reduce(Document::followed_by);
        let mut whole = whole.ok_or_else(|| Error::malformed("there is no file to read"))?;
        names.dedup();
        whole.job.name = match names.len() {
            count if count > MOST_NAMED => format!("{} and {} more", names[0], count - 1),
            _ => names.join(" + "),
        };
        self.finish(whole)
    }

    fn read_one(&self, input: &Input) -> Result<Document> {
        let path = input.name();
        let reader = input.rules.reader(self);
        let mut document = match &input.origin {
            Origin::Files(files) => {
                read_file(files, path, |bytes, format| reader.decode(bytes, format, Some((files, path))))?
            }
            Origin::Document(document) => Document::clone(document),
        };
        input.rules.apply(&mut document.job.parts);
        for part in &mut document.job.parts {
            reader.settings.apply_rules(part);
            orders::multiply(part, input.times).map_err(|error| error.in_file(path))?;
        }
        Ok(document)
    }

    /// Reads a file's contents from memory. An order may then hold only rectangles.
    pub fn parse(&self, contents: impl AsRef<[u8]>, format: Format) -> Result<Document> {
        let mut document = self.decode(contents.as_ref(), format, None)?;
        for part in &mut document.job.parts {
            self.settings.apply_rules(part);
        }
        self.finish(document)
    }

    fn finish(&self, mut document: Document) -> Result<Document> {
        // A layout refers to its parts by their places in the list.
        if document.layout.is_none() {
            document.job.parts = identical::merge(document.job.parts)?;
        }
        self.warn_of_unmatched(&mut document);
        Ok(document)
    }

    pub(super) fn warn_of_unmatched(&self, document: &mut Document) {
        let of_files = document.sources.iter().map(|source| &source.pens[..]);
        let pens: Vec<&[PenReading]> = of_files.chain([&document.pens[..]]).collect();
        document.warnings.extend(drawing::unmatched_choices(&pens, &self.settings));
        let of_files = document.sources.iter().map(|source| &source.style);
        let styles: Vec<&GarmentStyle> = of_files.chain([&document.style]).flatten().collect();
        document.warnings.extend(self.settings.garments.unmatched(&styles));
    }

    /// Reads a job without parts: the stock of a job's file, or each outermost outline of a drawing, once.
    /// What is drawn within an outline is a flaw.
    pub fn read_stock(&self, path: impl AsRef<Path>) -> Result<Document> {
        self.read_input_as_stock(&Input::path(path.as_ref()))
    }

    /// [`Reader::read_stock`] for any input.
    pub fn read_input_as_stock(&self, input: &Input) -> Result<Document> {
        let path = input.name();
        match &input.origin {
            Origin::Document(document) => stock_alone(Document::clone(document)).map_err(|error| error.in_file(path)),
            Origin::Files(files) => read_file(files, path, |bytes, format| match format.is_drawing() {
                true => DrawingFile::new(bytes, format, &stem(path), &self.settings).stocks(),
                false => stock_alone(self.decode(bytes, format, Some((files, path)))?),
            }),
        }
    }

    pub(crate) fn decode(&self, bytes: &[u8], format: Format, place: Option<(&Files, &Path)>) -> Result<Document> {
        limits::bytes_of(Some(format)).check(bytes.len())?;
        let name = place.map_or_else(|| "part".into(), |(_, path)| stem(path));
        let folder = place.and_then(|(files, path)| Folder::of(files, path));
        let mut document = match format {
            Format::Ron => native::read(&text::non_empty(bytes, None)?)?.into(),
            Format::Json => jagua::read(&text::non_empty(bytes, None)?)?.into(),
            Format::Xml => esicup::read(&text::non_empty(bytes, xml::encoding(bytes))?)?.into(),
            Format::Dxf | Format::Svg => DrawingFile::new(bytes, format, &name, &self.settings).parts()?,
            Format::Csv => orders::parts(&text::non_empty(bytes, None)?, folder, &self.settings)?,
            Format::Project => project::read(bytes, &self.settings)?,
            Format::Html | Format::Hpgl => return Err(Format::not_read()),
        };
        if matches!(format, Format::Ron | Format::Json | Format::Csv) {
            document.warnings.extend(text::doubt(bytes));
        }
        Ok(document)
    }
}

pub(crate) fn stock_alone(mut document: Document) -> Result<Document> {
    if document.job.stocks.is_empty() {
        return Err(Error::malformed("there is no stock in it"));
    }
    document.job.parts.clear();
    document.layout = None;
    Ok(document)
}
