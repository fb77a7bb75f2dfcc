use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nest_stock::Job;

use super::Rules;
use super::files::drawings_in;
use crate::error::{Error, Result};
use crate::text::{decode, read_bytes};
use crate::{Document, Format, limits};

/// Something to read: a file or a folder, a file's contents, or a job that is in memory already.
///
/// ```
/// use nest_io::{Input, Reader};
///
/// let order = Input::bytes("order.csv", "file,quantity\nlid.svg,3\n");
/// let order = order.with_file("lid.svg", r#"<svg width="9mm" viewBox="0 0 9 9"><circle r="4"/></svg>"#);
/// assert_eq!(Reader::new().read_inputs(&[order.times(2)])?.job.copies(), 6);
/// # Ok::<(), nest_io::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Input {
    pub(crate) name: PathBuf,
    pub(crate) times: u32,
    pub(crate) origin: Origin,
    pub(crate) rules: Arc<Rules>,
}

#[derive(Debug, Clone)]
pub(crate) enum Origin {
    Files(Files),
    Document(Arc<Document>),
}

/// Where files are looked for. What comes from memory never opens one on the disk.
#[derive(Debug, Clone)]
pub(crate) enum Files {
    Disk,
    Memory(Vec<(PathBuf, Arc<[u8]>)>),
}

impl Input {
    fn new(name: PathBuf, origin: Origin) -> Self {
        Self { name, times: 1, origin, rules: Arc::default() }
    }

    /// A file, whose extension tells its format, or the drawings in a folder.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        Self::new(path.into(), Origin::Files(Files::Disk))
    }

    /// The contents of a file of this name.
    pub fn bytes(name: impl Into<PathBuf>, contents: impl AsRef<[u8]>) -> Self {
        let name = name.into();
        let files = vec![(name.clone(), contents.as_ref().into())];
        Self::new(name, Origin::Files(Files::Memory(files)))
    }

    /// A job, with or without stock.
    pub fn job(job: Job) -> Self {
        Self::document(Document::new(job))
    }

    /// A job with its layout, if the document has one.
    pub fn document(document: Document) -> Self {
        Self::new(document.job.name.clone().into(), Origin::Document(Arc::new(document)))
    }

    /// Gives an order that was made from [bytes](Input::bytes) a drawing that it names. Other inputs need none.
    pub fn with_file(mut self, name: impl Into<PathBuf>, contents: impl AsRef<[u8]>) -> Self {
        if let Origin::Files(Files::Memory(files)) = &mut self.origin {
            files.push((name.into(), contents.as_ref().into()));
        }
        self
    }

    /// Multiplies its quantities.
    pub fn times(self, times: u32) -> Self {
        Self { times, ..self }
    }

    /// Gives its parts rules of their own.
    #[doc(hidden)]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules: Arc::new(rules), ..self }
    }

    /// What messages call it.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The text of its file. A job in memory has none.
    #[doc(hidden)]
    pub fn text(&self) -> Result<Option<String>> {
        let Origin::Files(files) = &self.origin else { return Ok(None) };
        Ok(Some(decode(&files.read(&self.name)?, None).into_owned()))
    }
}

impl Files {
    pub fn read(&self, path: &Path) -> Result<Cow<'_, [u8]>> {
        let Self::Memory(files) = self else { return read_bytes(path).map(Cow::Owned) };
        let found = files.iter().find(|(name, _)| name == path);
        let (_, bytes) = found.ok_or_else(|| Error::malformed("it is not among the given files").in_file(path))?;
        limits::bytes_of(Format::of(path)).check(bytes.len()).map_err(|error| error.in_file(path))?;
        Ok(Cow::Borrowed(bytes))
    }

    pub fn has(&self, path: &Path) -> bool {
        match self {
            Self::Disk => path.is_file(),
            Self::Memory(files) => files.iter().any(|(name, _)| name == path),
        }
    }

    /// The drawings that a name in `folder` may mean. Those in memory may have lost their folders.
    pub fn drawings_near(&self, folder: &Path) -> Vec<PathBuf> {
        match self {
            Self::Disk => drawings_in(folder).unwrap_or_default(),
            Self::Memory(files) => files.iter().map(|(name, _)| name.clone()).filter(|name| is_drawing(name)).collect(),
        }
    }
}

fn is_drawing(path: &Path) -> bool {
    Format::of(path).is_some_and(Format::is_drawing)
}
