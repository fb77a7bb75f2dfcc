//! The flags that say where results go, and the writing of them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use nest_solid::files::Format;
use nest_solid::{Job, Layout};

use crate::console;
use crate::saving::{ensure_free, rescue_from};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write these files: .json poses, .stl or .obj packed meshes, .png or .svg pictures
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    output: Vec<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    pub json: bool,
}

impl OutputArgs {
    /// Finds, before the search, whatever would keep a layout from being written.
    pub fn prepare(&self, inputs: &[PathBuf]) -> Result<()> {
        self.output.iter().try_for_each(|path| format_of(path).and_then(|_| ensure_free(path, inputs)))
    }

    /// Writes what it can. The last write reports whatever fails here.
    pub fn save(&self, job: &Job, layout: &Layout) {
        self.output.iter().for_each(|path| drop(write(job, layout, path)));
    }

    /// Writes every file, and returns their paths. If one fails, the poses are saved in the temporary folder.
    pub fn write(&self, job: &Job, layout: &Layout) -> Result<&[PathBuf]> {
        let failures = self.output.iter().filter_map(|path| write(job, layout, path).err());
        rescue_from(failures, ["json"], |file| write(job, layout, file))?;
        if self.output.is_empty() && !self.json {
            console::remark("note", "add -o FILE to keep the layout");
        }
        Ok(&self.output)
    }
}

fn format_of(path: &Path) -> Result<Format> {
    Format::of(path)
        .with_context(|| format!("{}: solids are written as .json, .stl, .obj, .png or .svg", path.display()))
}

fn write(job: &Job, layout: &Layout, path: &Path) -> Result<()> {
    Ok(nest_io::write_atomically(path, format_of(path)?.encode(job, layout))?)
}
