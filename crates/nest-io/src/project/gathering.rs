//! Files from the disk or from a browser, on their way into a project.

use std::path::{Path, PathBuf};

use super::Contents;
use crate::error::{Error, ErrorKind, Result};
use crate::reader::{Files, Origin, drawings_in, drawings_named_by};
use crate::{Format, Input, limits};

/// A file that is not in a project yet.
#[derive(Debug, Clone)]
pub struct NewFile {
    /// Only a label.
    pub name: String,
    /// Its bytes.
    pub contents: Contents,
    /// Multiplies its quantities.
    pub times: u32,
}

impl NewFile {
    /// The most bytes that may come at once.
    pub const MOST_BYTES: usize = limits::JOB_BYTES.most;
    /// The most files that may come at once.
    pub const MOST_FILES: usize = limits::PROJECT_ENTRIES.most;

    /// Refuses a file of this name and size, if a reader would.
    pub fn admit(name: &str, bytes: usize) -> Result<()> {
        let path = Path::new(name);
        limits::bytes_of(Some(Format::of_input(path)?)).check(bytes).map_err(|error| error.in_file(path))
    }
}

/// The files of `inputs`, with the drawings in their folders and those that their orders name.
/// Their names leave out the folders that all of them are in.
pub fn gather(inputs: &[Input]) -> Result<Vec<NewFile>> {
    let mut found: Vec<(PathBuf, Contents, u32)> = Vec::new();
    for Input { name, times, origin, .. } in inputs {
        let Origin::Files(files) = origin else {
            return Err(
                Error::new(ErrorKind::Unsupported, "a project is made of files, and this is a job").in_file(name)
            );
        };
        let is_folder = matches!(files, Files::Disk) && name.is_dir();
        let own = if is_folder { drawings_in(name)? } else { vec![name.clone()] };
        let named = if Format::of(name) == Some(Format::Csv) { drawings_named_by(name, files) } else { Vec::new() };
        let named = named.into_iter().map(|(path, _)| (path, 0));
        for (path, times) in own.into_iter().map(|path| (path, *times)).chain(named) {
            if let Some((.., known)) = found.iter_mut().find(|(known, ..)| *known == path) {
                *known = known.saturating_add(times);
                continue;
            }
            let contents = Contents(files.read(&path)?.into());
            Format::of_input(&path)?;
            found.push((path, contents, times));
        }
    }
    let is_shared = |folder: &&Path| found.iter().all(|(path, ..)| path.starts_with(folder));
    let shared = found.first().and_then(|(path, ..)| path.ancestors().skip(1).find(is_shared)).unwrap_or(Path::new(""));
    let files = found.iter().map(|(path, contents, times)| {
        let name = path.strip_prefix(shared).unwrap_or(path).to_string_lossy();
        NewFile {
            name: name.replace(std::path::MAIN_SEPARATOR, "/"),
            contents: contents.clone(),
            times: *times.max(&1),
        }
    });
    Ok(files.collect())
}
