//! The drawings and rectangles that a table's rows name, as parts.

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::path::{Path, PathBuf};

use nest_geom::{Point, Polygon};
use nest_stock::{Job, Part, Rotation};

use super::drawings::DrawingFile;
use super::files::{read_file, stem};
use super::input::Files;
use super::naming;
use crate::curves::Trace;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::table::{Item, Subject};
use crate::limits::{self, Meter};
use crate::settings::Settings;
use crate::{Document, Format};

/// Where a table lies.
#[derive(Clone, Copy)]
pub(super) struct Folder<'a> {
    files: &'a Files,
    path: &'a Path,
}

impl<'a> Folder<'a> {
    pub fn of(files: &'a Files, table: &'a Path) -> Option<Self> {
        table.parent().map(|path| Self { files, path })
    }
}

/// Gathers a table's parts, and the warnings and sources of its drawings.
pub(super) struct Items<'a> {
    pub document: Document,
    settings: &'a Settings,
    folder: Option<Folder<'a>>,
    /// The parts of each drawing that was read, by its path, unit and rules.
    known: HashMap<String, Vec<Part>>,
    vertices: Meter,
}

impl<'a> Items<'a> {
    /// Paths are relative to `folder`. Without one, no file is opened.
    pub fn new(settings: &'a Settings, folder: Option<Folder<'a>>, warnings: Vec<String>) -> Self {
        let mut document = Document::new(Job::new("", Vec::new(), Vec::new()));
        document.warnings = warnings;
        Self { document, settings, folder, known: HashMap::new(), vertices: limits::DRAWING_VERTICES.meter() }
    }

    /// Adds the item's parts with this `rotation`, or else their own, and `mirror`, and lets `finish` change each.
    pub fn add(
        &mut self,
        item: &Item,
        rotation: Option<Rotation>,
        mirror: bool,
        mut finish: impl FnMut(&mut Part) -> Result<()>,
    ) -> Result<()> {
        let mut add = || {
            let mut parts = match &item.subject {
                &Subject::Rectangle(size) => {
                    vec![rectangle(size)?.with_rotation(rotation.clone().unwrap_or_default()).with_mirror(mirror)]
                }
                Subject::File(written) => self.drawing(written, item, rotation.clone(), mirror)?,
            };
            if let Some(name) = &item.name {
                naming::rename(&mut parts, name);
            }
            if let Some(material) = &item.material {
                naming::set_material(&mut parts, material);
            }
            parts.iter_mut().try_for_each(&mut finish)?;
            self.vertices.add(parts.iter().map(size).sum())?;
            self.document.job.parts.extend(parts);
            Ok(())
        };
        add().map_err(|error: Error| error.within(format!("line {}", item.line)))
    }

    fn drawing(&mut self, written: &str, item: &Item, rotation: Option<Rotation>, mirror: bool) -> Result<Vec<Part>> {
        let unsupported = |words| Error::new(ErrorKind::Unsupported, words);
        let folder = self.folder.ok_or_else(|| unsupported("a table in memory cannot name files"))?;
        let path = locate(folder, written);
        if !Format::of(&path).is_some_and(Format::is_drawing) {
            return Err(unsupported("a table names .dxf and .svg files").in_file(&path));
        }
        let slot = match self.known.entry(format!("{:?}", (&path, item.unit, &rotation, mirror))) {
            Occupied(known) => return Ok(known.get().clone()),
            Vacant(slot) => slot,
        };
        let unit = item.unit.or(self.settings.unit);
        let settings = Settings { unit, rotation, mirror, ..self.settings.clone() }.for_drawing(&path)?;
        let read = read_file(folder.files, &path, |bytes, format| {
            DrawingFile::new(bytes, format, &stem(&path), &settings).parts()
        })?;
        self.document.warnings.extend(read.warnings);
        self.document.sources.extend(read.sources);
        Ok(slot.insert(read.job.parts).clone())
    }
}

pub(crate) fn rectangle(size: Point) -> Result<Part> {
    let [length, width] = [size.x, size.y].map(|side| (side * 1e3).round() / 1e3);
    Ok(Part::new(format!("{length} x {width}"), Polygon::rectangle(size.x, size.y).map_err(Error::malformed)?))
}

/// A table from Windows has backslashes, minds no case, and may hide the extension.
pub(super) fn locate(folder: Folder<'_>, written: &str) -> PathBuf {
    let path = folder.path.join(written.replace('\\', "/"));
    if folder.files.has(&path) {
        return path;
    }
    let lower = |name: Option<&std::ffi::OsStr>| name.unwrap_or_default().to_string_lossy().to_lowercase();
    let parent = path.parent().filter(|it| *it != "").unwrap_or(Path::new("."));
    let wanted = lower(path.file_name());
    let mut alike = folder.files.drawings_near(parent);
    alike.retain(|file| lower(file.file_name()) == wanted || lower(file.file_stem()) == wanted);
    alike.pop().filter(|_| alike.is_empty()).unwrap_or(path)
}

/// What a copy of the part costs in memory, in vertices.
fn size(part: &Part) -> usize {
    let curves = part.artwork.iter().flat_map(|artwork| &artwork.strokes).flat_map(|stroke| &stroke.curves);
    part.outline.vertex_count() + curves.map(Trace::size).sum::<usize>() + part.rotation.listed().map_or(0, <[_]>::len)
}
