//! The flags that say where results go, and the writing of layouts.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use nest_io::{Document, Format};
use nest_stock::Layout;

use crate::console;
use crate::exit::BadUsage;
use crate::input::Loaded;
use crate::saving::{ensure_free, rescue_from, saving_meanwhile};
use crate::sheet_files::{self, Split};
use crate::writing::{WritingArgs, warn_of_changes};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write the layout to these files: .dxf, .svg, .html, .json, .ron
    #[arg(short, long, value_name = "FILE", num_args = 1..)]
    pub output: Vec<PathBuf>,
    /// Write a .dxf or .svg for each sheet: cut-1.dxf, cut-2.dxf and so on
    #[arg(long)]
    per_sheet: bool,
    /// Write a .dxf or .svg for each pattern: cut-1x12.dxf is the first, to be cut twelve times
    #[arg(long, conflicts_with = "per_sheet")]
    per_pattern: bool,
    /// Write what is left of the last sheet, for a later --stock
    #[arg(long, value_name = "FILE")]
    remnant: Option<PathBuf>,
    #[command(flatten)]
    writing: WritingArgs,
    /// Write JSON as sparrow 0.3 and jagua-rs 2 read it
    #[arg(long)]
    sparrow: bool,
    /// Print the summary as one JSON object
    #[arg(long)]
    pub json: bool,
}

impl OutputArgs {
    /// Tells the document how to write, and finds before the search whatever would keep a layout from being written.
    pub fn prepare(&self, Loaded { document, files: inputs, .. }: &mut Loaded) -> Result<()> {
        self.writing.apply(document);
        document.writing.sparrow = self.sparrow;
        warn_of_changes(document, &self.output);
        for path in self.output.iter().chain(&self.remnant) {
            Format::of_output(path)?;
            ensure_free(path, inputs)?;
        }
        if let Some(path) = self.remnant.as_ref().filter(|&path| self.output.contains(path)) {
            return Err(BadUsage(format!("{} is named for both the layout and the remnant", path.display())).into());
        }
        if let Some(split) = self.split().filter(|_| !self.output.iter().any(|path| self.is_split(path))) {
            return Err(BadUsage(format!("{} needs a .dxf or .svg file after -o", split.flag())).into());
        }
        let mut split = self.output.iter().filter(|path| self.is_split(path));
        split.try_for_each(|path| sheet_files::existing(path).iter().try_for_each(|file| ensure_free(file, inputs)))
    }

    /// Writes every file, and returns their paths. If one fails, the layout is saved in the temporary folder.
    pub fn write(&self, document: &Document, layout: &Layout) -> Result<Vec<PathBuf>> {
        let mut written = Vec::new();
        let mut failures = Vec::new();
        for path in &self.output {
            match self.write_one(document, layout, path) {
                Ok(files) => written.extend(files),
                Err(error) => failures.push(error),
            }
            if let Some(split) = self.split_of(path) {
                let current: Vec<PathBuf> = split.files(path, layout).into_iter().map(|(file, _)| file).collect();
                sheet_files::warn_of_stale(path, &current);
            }
        }
        if let Some(path) = &self.remnant {
            match document.write_remnant(layout, path) {
                Ok(Some(_)) => written.push(path.clone()),
                Ok(None) => {
                    console::remark("warning", format!("{}: not written, since no sheet has a remnant", path.display()))
                }
                Err(error) => failures.push(error.into()),
            }
        }
        let asked = self.output.iter().filter_map(|path| path.extension()?.to_str());
        let extensions: BTreeSet<&str> = asked.chain(["ron"]).collect();
        rescue_from(failures, extensions, |file| Ok(document.write_layout(layout, file)?))?;
        if self.output.is_empty() && !self.json {
            console::remark("note", "add -o FILE to keep the layout");
        }
        Ok(written)
    }

    fn split(&self) -> Option<Split> {
        self.per_sheet.then_some(Split::Sheets).or(self.per_pattern.then_some(Split::Patterns))
    }

    fn split_of(&self, path: &Path) -> Option<Split> {
        self.split().filter(|_| Format::of(path).is_some_and(Format::is_drawing))
    }

    fn is_split(&self, path: &Path) -> bool {
        self.split_of(path).is_some()
    }

    /// Where the best layout is kept during the search.
    fn interim(&self, path: &Path) -> PathBuf {
        if self.is_split(path) {
            sheet_files::labelled(path, format!("unfinished{}", std::process::id()))
        } else {
            path.into()
        }
    }

    fn write_one(&self, document: &Document, layout: &Layout, path: &Path) -> Result<Vec<PathBuf>> {
        let Some(split) = self.split_of(path) else {
            document.write_layout(layout, path)?;
            return Ok(vec![path.into()]);
        };
        let files = split
            .files(path, layout)
            .into_iter()
            .map(|(file, sheet)| document.write_layout(&Layout::new(vec![sheet.clone()]), &file).map(|()| file));
        let files = files.collect::<Result<_, _>>()?;
        // A short run has not written it.
        drop(std::fs::remove_file(self.interim(path)));
        Ok(files)
    }

    /// [`saving_meanwhile`] for these outputs. `result` turns the search's layout into what is written.
    pub fn saving_meanwhile<T>(
        &self,
        result: impl Fn(&Layout) -> (Document, Layout) + Send,
        search: impl FnOnce(&(dyn Fn(&Layout) + Sync)) -> T,
    ) -> T {
        let save = move |layout: &Layout| {
            let (document, layout) = result(layout);
            // The last write reports whatever fails here. The sheets stay in one file, as their number may fall.
            self.output.iter().for_each(|path| drop(document.write_layout(&layout, self.interim(path))));
        };
        saving_meanwhile(save, search)
    }
}
