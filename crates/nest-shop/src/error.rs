use std::fmt::Display;
use std::path::{Path, PathBuf};

use nest_io::Input;

use crate::materials::listed;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no result. Its text names the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read, or cannot be written.
    #[error(transparent)]
    File(#[from] nest_io::Error),
    /// An input makes no sense, or does not suit the others.
    #[error("{0}")]
    BadInput(String),
    /// The settings leave something open, or do not go together.
    #[error("{0}")]
    BadSettings(String),
    /// The parts are of several materials. [`Nester::by_material`](crate::Nester::by_material) nests each.
    #[error(
        "the parts are of several materials, which are never nested together: {}; pick one with --material",
        listed(names)
    )]
    #[non_exhaustive]
    SeveralMaterials {
        /// In the order of the parts.
        names: Vec<String>,
        /// Each one's share of the work.
        shares: Vec<f64>,
    },
    /// The search gave no layout.
    #[error("{0}")]
    Search(String),
    /// There is a result, but not all its files could be written.
    #[error("{failures}; {}", rescue_words(saved))]
    #[non_exhaustive]
    NotWritten {
        /// What went wrong with each.
        failures: String,
        /// Where the result is kept instead.
        saved: Vec<PathBuf>,
    },
}

impl Error {
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::BadInput(format!("{}: {cause}", path.display()))
    }

    /// A fault of the job as a whole.
    pub(crate) fn in_inputs(inputs: &[Input], cause: impl Display) -> Self {
        Self::BadInput(format!("{}: {cause}", names(inputs)))
    }

    pub(crate) fn of_search(inputs: &[Input], cause: impl Display) -> Self {
        Self::Search(format!("{}: {cause}", names(inputs)))
    }
}

fn names(inputs: &[Input]) -> String {
    let mut names: Vec<_> = inputs.iter().map(|input| input.name().to_string_lossy()).collect();
    names.dedup();
    names.join(", ")
}

fn rescue_words(saved: &[PathBuf]) -> String {
    if saved.is_empty() {
        return format!("nor could the result be saved in {}", std::env::temp_dir().display());
    }
    let names: Vec<_> = saved.iter().map(|file| file.to_string_lossy()).collect();
    format!("the result is saved as {}", names.join(" and "))
}

/// A cause that only goes into the text of an [`Error`].
pub(crate) type Cause = Box<dyn std::error::Error>;
