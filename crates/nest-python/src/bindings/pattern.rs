use std::path::PathBuf;

use nest_shop::guillotine::Cutting;
use nest_shop::snapshot::Restorable;
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::errors::guarded;
use super::input::Input;
use super::layout::Layout;
use super::pickling::{Reduced, reduced};

/// The stage, and the ends of the middle of the blade's path.
type CutFields = (u32, (f64, f64), (f64, f64));

#[pyclass(frozen, module = "nest_shop._native")]
pub struct Pattern(pub Cutting);

#[pymethods]
impl Pattern {
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_string()))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_json().to_string()))
    }

    fn layout(&self) -> Layout {
        Layout(self.0.nested().clone())
    }

    fn cuts(&self) -> Vec<CutFields> {
        let cuts = self.0.pattern().cuts.iter().map(|cut| {
            let line = cut.line(self.0.problem().kerf);
            (cut.stage, (line.start.x, line.start.y), (line.end.x, line.end.y))
        });
        cuts.collect()
    }

    /// Returns what the file has in another way than it was drawn.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<Vec<String>> {
        guarded(py, || Ok(self.0.save(path)?.iter().map(ToString::to_string).collect()))
    }

    fn cut_tree(&self, py: Python<'_>) -> PyResult<Input> {
        guarded(py, || Ok(Input(nest_shop::Input::bytes("pattern.json", self.0.tree()?))))
    }

    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, snapshot: &str) -> PyResult<Self> {
        guarded(class.py(), || Cutting::restore(snapshot).map(Self))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        reduced(this, &this.get().0)
    }
}
