//! What each file of a project gave. A file is read again only once that could give something else.

use std::collections::HashMap;
use std::ops::Index;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nest_stock::Rotation;

use super::{Contents, DrawingChoices, Preview, Project, ProjectFile, SourceId};
use crate::error::{Error, ErrorKind, Result};
use crate::reader::{DrawingFile, Files, drawings_named_by, read_file, stem, stock_alone};
use crate::settings::Settings;
use crate::{Document, Format, Reader, Unit};

/// One file, as it was understood.
#[derive(Debug)]
pub struct Reading {
    /// Higher than that of any earlier reading.
    pub serial: u64,
    /// Its parts, its stock and its warnings.
    pub document: Result<Document>,
    /// A drawing's picture.
    pub preview: Option<Preview>,
    recipe: Recipe,
}

/// All that a reading depends on.
#[derive(Debug, PartialEq)]
struct Recipe {
    /// The file, and then the drawings that it names.
    files: Vec<(PathBuf, Contents, DrawingChoices)>,
    is_stock: bool,
    /// As an order gives it for this drawing.
    unit: Option<Unit>,
    rotation: Option<Rotation>,
    mirror: bool,
}

/// The reading of each file, once the project is [assembled](Project::assemble).
#[derive(Debug, Clone, Default)]
pub struct Readings {
    of_files: HashMap<SourceId, Arc<Reading>>,
    /// The order that names each drawing that is named, and the unit that it gives.
    named: HashMap<SourceId, (SourceId, Option<Unit>)>,
    serial: u64,
    is_unseen: bool,
}

impl Readings {
    /// For a project that no page shows. It has no previews, and a drawing that an order names is read only through that.
    pub(super) fn unseen() -> Self {
        Self { is_unseen: true, ..Self::default() }
    }

    /// The order that names this drawing, which then gives no parts of its own.
    pub fn order_of(&self, drawing: SourceId) -> Option<SourceId> {
        self.named.get(&drawing).map(|&(order, _)| order)
    }

    pub(super) fn is_named(&self, drawing: SourceId) -> bool {
        self.named.contains_key(&drawing)
    }

    /// What the file adds to the job.
    pub fn contribution(&self, id: SourceId) -> Option<&Document> {
        if self.is_named(id) { None } else { self[id].document.as_ref().ok() }
    }

    /// That of the last reading.
    pub fn serial(&self) -> u64 {
        self.serial
    }

    pub(super) fn update(&mut self, project: &Project) -> Result<()> {
        let Settings { rotation, mirror, .. } = project.setup.reading()?;
        let named_by = self.find_named(project);
        let mut earlier = std::mem::take(&mut self.of_files);
        for file in &project.files {
            // A choice that makes no sense is the project's fault, and not the file's.
            file.choices.clone().applied_to(Settings::default()).map_err(|error| error.at(&file.name))?;
            if self.is_unseen && self.is_named(file.id) {
                continue;
            }
            let files = [file].into_iter().chain(named_by.get(&file.id).into_iter().flatten().copied());
            let recipe = Recipe {
                files: files.map(|it| (PathBuf::from(&it.name), it.contents.clone(), it.choices.clone())).collect(),
                is_stock: file.is_stock,
                unit: self.named.get(&file.id).and_then(|&(_, unit)| unit),
                rotation: rotation.clone(),
                mirror,
            };
            let known = earlier.remove(&file.id).filter(|reading| reading.recipe == recipe);
            let reading = known.unwrap_or_else(|| {
                self.serial += 1;
                let mut preview = None;
                let document = recipe.read((!self.is_unseen).then_some(&mut preview));
                Arc::new(Reading { serial: self.serial, document, preview, recipe })
            });
            self.of_files.insert(file.id, reading);
        }
        Ok(())
    }

    /// Returns the drawings of each order.
    fn find_named<'a>(&mut self, project: &'a Project) -> HashMap<SourceId, Vec<&'a ProjectFile>> {
        let of_parts = || project.files.iter().filter(|file| !file.is_stock);
        let by_name: HashMap<&Path, &ProjectFile> = of_parts().map(|file| (Path::new(&file.name), file)).collect();
        let files =
            Files::Memory(of_parts().map(|file| (PathBuf::from(&file.name), file.contents.0.clone())).collect());
        let mut named_by = HashMap::new();
        self.named.clear();
        for order in of_parts().filter(|file| Format::of(&file.name) == Some(Format::Csv)) {
            let mut drawings = Vec::new();
            for (path, unit) in drawings_named_by(Path::new(&order.name), &files) {
                let drawing = by_name[&*path];
                self.named.entry(drawing.id).or_insert((order.id, unit));
                drawings.push(drawing);
            }
            drawings.sort_by_key(|drawing| drawing.id);
            drawings.dedup_by_key(|drawing| drawing.id);
            named_by.insert(order.id, drawings);
        }
        named_by
    }
}

impl Index<SourceId> for Readings {
    type Output = Reading;

    fn index(&self, id: SourceId) -> &Reading {
        &self.of_files[&id]
    }
}

impl Recipe {
    fn read(&self, preview: Option<&mut Option<Preview>>) -> Result<Document> {
        let files = Files::Memory(self.files.iter().map(|(name, bytes, _)| (name.clone(), bytes.0.clone())).collect());
        read_file(&files, &self.files[0].0, |bytes, format| self.decode(bytes, format, &files, preview))
    }

    fn decode(
        &self,
        bytes: &[u8],
        format: Format,
        files: &Files,
        preview: Option<&mut Option<Preview>>,
    ) -> Result<Document> {
        let path = &self.files[0].0;
        let settings = Settings {
            unit: self.unit,
            rotation: self.rotation.clone(),
            mirror: self.mirror,
            of_drawings: self.files.iter().map(|(name, _, choices)| (name.clone(), choices.clone())).collect(),
            ..Settings::default()
        };
        let settings = settings.for_drawing(path)?;
        if format.is_drawing() {
            let name = stem(path);
            let file = DrawingFile { preview, ..DrawingFile::new(bytes, format, &name, &settings) };
            return if self.is_stock { file.stocks() } else { file.parts() };
        }
        if format == Format::Project {
            return Err(Error::new(ErrorKind::Unsupported, "a project cannot hold another project"));
        }
        let reader = Reader { settings };
        let mut document = reader.decode(bytes, format, Some((files, path)))?;
        document.job.parts.iter_mut().for_each(|part| reader.settings.apply_rules(part));
        if self.is_stock { stock_alone(document) } else { Ok(document) }
    }
}
