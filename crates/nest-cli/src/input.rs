//! The flags that say what to cut.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_io::{Document, Reader};
use nest_stock::{Job, Rotation};

use crate::console;
use crate::drawing::DrawingArgs;
use crate::gaps::GapArgs;
use crate::values::Input;

#[derive(clap::Args)]
pub struct InputArgs {
    /// Drawings (.dxf, .svg), folders of them, orders (.csv) or jobs (.ron, .json, .xml), each QTY times
    #[arg(value_name = "INPUT[:QTY]", required = true, value_parser = OsStringValueParser::new().try_map(Input::parse))]
    inputs: Vec<Input>,
    /// Allowed turns of every part: free, none, a list such as 0,180, or step:90 [default: the job's, or free]
    #[arg(long, value_name = "RULE", value_parser = nest_io::parse_rotation)]
    #[arg(allow_hyphen_values = true, help_heading = "Parts")]
    rotate: Option<Rotation>,
    /// Let parts be flipped over
    #[arg(long, help_heading = "Parts")]
    mirror: bool,
    #[command(flatten)]
    pub gaps: GapArgs,
    #[command(flatten)]
    drawings: DrawingArgs,
}

#[derive(clap::Args)]
pub struct HoleArgs {
    /// Keep parts out of the holes of other parts
    #[arg(long, help_heading = "Parts")]
    no_holes: bool,
}

impl HoleArgs {
    /// The job that the search is given. A layout of it is one of `job` too.
    pub fn searched<'a>(&self, job: &'a Job) -> Cow<'a, Job> {
        let mut searched = Cow::Borrowed(job);
        if self.no_holes {
            searched.to_mut().parts.iter_mut().for_each(|part| part.outline = part.outline.keeping_holes(|_| false));
        }
        searched
    }
}

/// The inputs as one job.
pub struct Loaded {
    pub document: Document,
    /// Every file that was read, none of which may be written over.
    pub files: Vec<PathBuf>,
    reader: Reader,
}

impl Loaded {
    /// Reads a further file as stock, in the way that the parts were read.
    pub fn read_stock(&mut self, path: &Path) -> Result<Job> {
        let document = self.reader.read_stock(path)?;
        console::warn_of(&document.warnings);
        self.files.push(path.into());
        Ok(document.job)
    }
}

impl InputArgs {
    /// Reads the inputs, prints their warnings, and lets the flags override them. The job may still lack stock.
    pub fn load(&self) -> Result<Loaded> {
        let loaded = self.load_quietly()?;
        console::warn_of(&loaded.document.warnings);
        Ok(loaded)
    }

    pub fn load_quietly(&self) -> Result<Loaded> {
        let reader = self.rotate.iter().cloned().fold(self.drawings.reader().mirror(self.mirror), Reader::rotation);
        let mut document = reader.read_all(self.inputs.iter().map(|input| (&input.path, input.times)))?;
        self.gaps.apply(&mut document.job);
        let files = document.sources.iter().map(|source| source.path.clone()).collect();
        Ok(Loaded { document, files, reader })
    }

    /// The inputs' names, to put before an error in the job as a whole.
    pub fn names(&self) -> String {
        self.inputs.iter().map(|input| input.path.to_string_lossy()).collect::<Vec<_>>().join(", ")
    }
}
