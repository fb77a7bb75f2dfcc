use std::path::PathBuf;

use nest_shop::snapshot::Restorable;
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::errors::guarded;
use super::input::Input;
use super::layout::Layout;
use super::pattern::Pattern;
use super::pickling::{Reduced, reduced};

#[pyclass(frozen, module = "nest_shop._native")]
pub struct CutList(pub nest_shop::guillotine::CutList);

#[pymethods]
impl CutList {
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_string()))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.to_json().to_string()))
    }

    fn layout(&self) -> Layout {
        Layout(self.0.nested().clone())
    }

    fn patterns(&self) -> Vec<(Pattern, u32)> {
        self.0.patterns().map(|(cutting, times)| (Pattern(cutting.clone()), times)).collect()
    }

    /// Returns what the file has in another way than it was drawn.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<Vec<String>> {
        guarded(py, || Ok(self.0.save(path)?.iter().map(ToString::to_string).collect()))
    }

    fn cut_tree(&self, py: Python<'_>) -> PyResult<Input> {
        guarded(py, || Ok(Input(nest_shop::Input::bytes("cuts.json", self.0.file()?))))
    }

    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, snapshot: &str) -> PyResult<Self> {
        guarded(class.py(), || Restorable::restore(snapshot).map(Self))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        reduced(this, &this.get().0)
    }
}
