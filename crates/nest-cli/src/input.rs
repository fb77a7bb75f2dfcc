//! The flags that say what to cut.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_io::{Document, Reader};
use nest_stock::{Feed, Gaps, Job, Rotation};

use crate::drawing::DrawingArgs;
use crate::{console, values};

#[derive(clap::Args)]
pub struct InputArgs {
    /// Drawings (.dxf, .svg), folders of them, orders (.csv) or jobs (.ron, .json, .xml), each QTY times
    #[arg(value_name = "INPUT[:QTY]", required = true, value_parser = OsStringValueParser::new().try_map(input))]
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

#[derive(Clone)]
struct Input {
    path: PathBuf,
    times: u32,
}

fn input(text: OsString) -> Result<Input, String> {
    let Some((path, times)) = values::path_and_suffix(&text, ':') else {
        return Ok(Input { path: text.into(), times: 1 });
    };
    let times = times.parse().ok().filter(|&times| times > 0).ok_or("a quantity is a whole number above 0")?;
    Ok(Input { path: path.into(), times })
}

#[derive(clap::Args)]
#[command(next_help_heading = "Gaps")]
pub struct GapArgs {
    /// Least distance between two parts [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    spacing: Option<f64>,
    /// Least distance between a part and the stock's edge [default: the job's, or 0]
    #[arg(long, value_name = "D", value_parser = values::length)]
    margin: Option<f64>,
    /// Take the spacing and margin from a table for punching sheet metal this many mm thick
    #[arg(long, value_name = "D", value_parser = values::length_above_zero)]
    thickness: Option<f64>,
    /// The table's column: how the press is fed, and what it cuts [default: automatic]
    #[arg(long, value_name = "HOW", requires = "thickness")]
    feed: Option<FeedKind>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FeedKind {
    Automatic,
    HandCircles,
    HandShapes,
    HandRepeated,
}

impl GapArgs {
    pub fn apply(&self, job: &mut Job) {
        let feed = match self.feed {
            None | Some(FeedKind::Automatic) => Feed::Automatic,
            Some(FeedKind::HandCircles) => Feed::HandCircles,
            Some(FeedKind::HandShapes) => Feed::HandShapes,
            Some(FeedKind::HandRepeated) => Feed::HandRepeated,
        };
        let table = self.thickness.and_then(|thickness| Gaps::for_thickness(thickness, feed));
        job.spacing = self.spacing.or(table.map(|gaps| gaps.spacing)).unwrap_or(job.spacing);
        job.margin = self.margin.or(table.map(|gaps| gaps.margin)).unwrap_or(job.margin);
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
