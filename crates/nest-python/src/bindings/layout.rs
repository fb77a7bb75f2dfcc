use std::path::PathBuf;

use nest_shop::snapshot::Restorable;
use nest_shop::{Format, Nested, Settings};
use nest_stock::Placement;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use super::errors::guarded;
use super::input::Input;
use super::job::{PartFields, StockFields};
use super::keywords::Keywords;
use super::pickling::{Reduced, reduced};
use super::settings;
use super::watching::{Watcher, watched};

const FORMATS: [(&str, Format); 6] = [
    ("dxf", Format::Dxf),
    ("svg", Format::Svg),
    ("plt", Format::Hpgl),
    ("html", Format::Html),
    ("json", Format::Json),
    ("ron", Format::Ron),
];

/// The part, x, y, the angle, and whether it is mirrored and pinned.
type PlacementFields = (usize, f64, f64, f64, bool, bool);

#[pyclass(frozen, module = "nest_shop._native")]
pub struct Layout(pub Nested);

#[pymethods]
impl Layout {
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_string()))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_json().to_string()))
    }

    fn quick_json(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_quick_json().to_string()))
    }

    fn parts(&self) -> Vec<PartFields> {
        self.0.job().parts.iter().map(PartFields::of).collect()
    }

    fn stock(&self) -> Vec<StockFields> {
        self.0.job().stocks.iter().map(StockFields::of).collect()
    }

    /// For each sheet, the index of its stock and its placements.
    fn sheets(&self) -> Vec<(usize, Vec<PlacementFields>)> {
        let fields = |&Placement { part, pose, is_pinned, .. }: &Placement| {
            (part.0, pose.translation.x, pose.translation.y, pose.rotation.to_degrees(), pose.mirrored, is_pinned)
        };
        let sheets = self.0.layout().sheets.iter();
        sheets.map(|sheet| (sheet.stock.0, sheet.placements.iter().map(fields).collect())).collect()
    }

    fn remnant(&self, py: Python<'_>) -> PyResult<Option<StockFields>> {
        guarded(py, || Ok(self.0.document().remnant_stock(self.0.layout())?.as_ref().map(StockFields::of)))
    }

    fn picture(&self, py: Python<'_>) -> PyResult<Option<String>> {
        guarded(py, || Ok(self.0.document().layout_picture(self.0.layout())?))
    }

    fn save(&self, keywords: &Bound<'_, PyDict>, watcher: Watcher<'_>) -> PyResult<Vec<PathBuf>> {
        let keywords = Keywords::of_command(keywords);
        let nested = self.written_as(&keywords)?;
        let mut settings = Settings::new();
        settings::set_files(&keywords, &mut settings)?;
        watched(&watcher, settings, move |nester| Ok(nester.save(&nested)?.files))
    }

    /// Also returns what the format has in another way than it was drawn.
    fn contents(&self, keywords: &Bound<'_, PyDict>) -> PyResult<(String, Vec<String>)> {
        let py = keywords.py();
        let keywords = Keywords::of_command(keywords);
        let nested = self.written_as(&keywords)?;
        let format = keywords.choice("format", &FORMATS)?.ok_or_else(|| keywords.refusal("say which format"))?;
        let sheet = keywords.whole("sheet", 0..=nested.layout().sheets.len().saturating_sub(1))?;
        guarded(py, || {
            let text = match sheet {
                Some(index) => nested.sheet_contents(index, format)?,
                None => nested.contents(format)?,
            };
            Ok((text, nested.changes(format)))
        })
    }

    fn as_input(&self) -> Input {
        Input(self.0.to_input())
    }

    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, snapshot: &str) -> PyResult<Self> {
        guarded(class.py(), || Nested::restore(snapshot).map(Self))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        reduced(this, &this.get().0)
    }
}

impl Layout {
    fn written_as(&self, keywords: &Keywords<'_, '_>) -> PyResult<Nested> {
        let writing = settings::writing(keywords, self.0.document().writing)?;
        Ok(self.0.clone().with_writing(writing))
    }
}
