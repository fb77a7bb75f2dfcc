use std::ffi::OsString;
use std::path::PathBuf;

use nest_io::Rules;
use nest_shop::Job;
use nest_shop::values::{self, CountedPath};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::errors::InputError;
use super::keywords::Keywords;
use super::shape::Shape;

/// What messages and summaries call the shapes that came from no file.
const SHAPES: &str = "shapes";

#[pyclass(frozen, from_py_object, module = "nest_shop._native")]
#[derive(Clone)]
pub struct Input(pub nest_shop::Input);

#[pymethods]
impl Input {
    #[staticmethod]
    fn of_path(path: PathBuf) -> Self {
        Self(nest_shop::Input::path(path))
    }

    /// `PATH[:QUANTITY]`.
    #[staticmethod]
    fn of_counted_path(text: OsString) -> PyResult<Self> {
        let refusal = |cause| InputError::new_err(format!("{}: {cause}", text.display()));
        Ok(Self(CountedPath::parse(text.clone()).map_err(refusal)?.to_input()))
    }

    #[staticmethod]
    fn of_contents(name: PathBuf, contents: &[u8]) -> Self {
        Self(nest_shop::Input::bytes(name, contents))
    }

    #[staticmethod]
    fn of_shape(shape: &Shape) -> Self {
        Self(nest_shop::Input::job(Job::new(SHAPES, vec![shape.part().clone()], Vec::new())))
    }

    fn with_rules(&self, owner: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let keywords = Keywords::of(owner, keywords);
        let rules = Rules {
            name: keywords.text("name")?,
            rotation: keywords.parsed("rotate", nest_io::parse_rotation)?,
            mirror: keywords.yes_or_no("mirror")?,
            priority: keywords.whole("priority", i32::MIN..=i32::MAX)?,
            value: keywords.parsed("value", values::zero_or_more)?,
            min_quality: keywords.whole("min_quality", 0..=u32::MAX)?,
            material: keywords.text("material")?,
        };
        let quantity = keywords.whole("quantity", 0..=Job::MOST_COPIES as u32)?.unwrap_or(1);
        Ok(Self(self.0.clone().with_rules(rules).times(quantity)))
    }
}
