//! Numbered files, one for each sheet or for each pattern.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use nest_stock::{Layout, Sheet};

/// What gets a file of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// `cut-1.dxf`, `cut-2.dxf` and so on.
    Sheets,
    /// `cut-1x12.dxf` is the first pattern, which is cut twelve times.
    Patterns,
}

impl Split {
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Self::Sheets => "--per-sheet",
            Self::Patterns => "--per-pattern",
        }
    }

    /// The files that `path` stands for, each with its sheet.
    pub(super) fn files<'a>(self, path: &Path, layout: &'a Layout) -> Vec<(PathBuf, &'a Sheet)> {
        match self {
            Self::Sheets => {
                layout.sheets.iter().zip(1..).map(|(sheet, number)| (labelled(path, number), sheet)).collect()
            }
            Self::Patterns => {
                let files = layout.patterns().into_iter().zip(1..).map(|(pattern, number)| {
                    let label = format!("{number}x{}", pattern.sheets.len());
                    (labelled(path, label), &layout.sheets[pattern.sheets[0]])
                });
                files.collect()
            }
        }
    }
}

/// `cut.dxf` becomes `cut-1.dxf`.
pub fn labelled(path: &Path, label: impl Display) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{label}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// The numbered files of `path` that exist, of either split, by rising number.
pub fn existing(path: &Path) -> Vec<PathBuf> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let files = folder.read_dir().into_iter().flatten().flatten().filter_map(|entry| {
        let stem = entry.path().file_stem()?.to_string_lossy().into_owned();
        let label = stem.rsplit_once('-')?.1;
        let (number, times) = label.split_once('x').unwrap_or((label, "1"));
        let [number, times] = [number, times].map(|digits| digits.parse::<usize>().ok().filter(|&it| it > 0));
        Some((number?, times?, labelled(path, label))).filter(|(.., file)| file.exists())
    });
    let mut files: Vec<_> = files.collect();
    files.sort();
    files.dedup();
    files.into_iter().map(|(.., file)| file).collect()
}
