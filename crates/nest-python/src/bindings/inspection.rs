use std::path::PathBuf;

use nest_shop::snapshot::Restorable;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use super::errors::guarded;
use super::input::Input;
use super::job::{PartFields, StockFields};
use super::keywords::Keywords;
use super::pickling::{Reduced, reduced};
use super::settings;

#[pyclass(frozen, module = "nest_shop._native")]
pub struct Inspection(pub nest_shop::Inspection);

#[pymethods]
impl Inspection {
    fn parts(&self) -> Vec<PartFields> {
        self.0.document.job.parts.iter().map(PartFields::of).collect()
    }

    fn stock(&self) -> Vec<StockFields> {
        self.0.document.job.stocks.iter().map(StockFields::of).collect()
    }

    fn picture(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.document.parts_picture()))
    }

    /// Returns what the file cannot hold.
    fn save(&self, py: Python<'_>, path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<Vec<String>> {
        let mut inspection = self.0.clone();
        inspection.document.writing = settings::writing(&Keywords::of_command(keywords), self.0.document.writing)?;
        guarded(py, || Ok(inspection.save(path)?.iter().map(ToString::to_string).collect()))
    }

    /// Its warnings have been given already.
    fn as_input(&self) -> Input {
        let mut document = self.0.document.clone();
        document.warnings.clear();
        Input(nest_shop::Input::document(document))
    }

    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, snapshot: &str) -> PyResult<Self> {
        guarded(class.py(), || nest_shop::Inspection::restore(snapshot).map(Self))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        reduced(this, &this.get().0)
    }
}
