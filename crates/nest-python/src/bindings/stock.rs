use std::ffi::OsString;

use nest_shop::{StockSource, values};
use nest_stock::Zone;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::errors::SettingsError;
use super::input::Input;
use super::keywords::Keywords;
use super::shape::Shape;

#[pyclass(frozen, from_py_object, module = "nest_shop._native")]
#[derive(Clone)]
pub struct Stock(pub StockSource);

#[pymethods]
impl Stock {
    /// As the `flag` of that name takes it: `sheet`, `strip` or `stock`.
    #[staticmethod]
    fn of_text(flag: &str, text: OsString) -> PyResult<Self> {
        let source = match flag {
            "sheet" => values::sheet(&text.to_string_lossy()).map(StockSource::Given),
            "strip" => values::roll(&text.to_string_lossy()).map(StockSource::Given),
            _ => values::stock_file(text),
        };
        source.map(Self).map_err(|cause| SettingsError::new_err(format!("{flag}: {cause}")))
    }

    #[staticmethod]
    fn of_input(owner: &str, input: Input, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let keywords = Keywords::of(owner, keywords);
        Ok(Self(StockSource::Read { input: input.0, count: count(&keywords)?, cost: cost(&keywords)? }))
    }

    /// Without a `shape` it is a roll. Each of the `zones` comes with its keywords.
    #[staticmethod]
    fn of_shape(
        owner: &str,
        shape: Option<&Shape>,
        zones: Vec<(Bound<'_, Shape>, Bound<'_, PyDict>)>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let keywords = Keywords::of(owner, keywords);
        let mut stock = match shape {
            Some(shape) => nest_shop::Stock::sheet(shape.part().outline.clone()),
            None => nest_shop::Stock::roll(keywords.parsed("width", values::length_above_zero)?.unwrap_or(0.0)),
        };
        stock.name = keywords.text("name")?.unwrap_or_default();
        stock.count = count(&keywords)?.or(stock.count);
        stock.cost = cost(&keywords)?;
        for (shape, keywords) in zones {
            let quality = Keywords::of(owner, &keywords).whole("quality", 0..=u32::MAX)?.unwrap_or(0);
            stock.zones.push(Zone::new(shape.get().part().outline.clone(), quality));
        }
        Ok(Self(StockSource::Given(stock)))
    }
}

fn count(keywords: &Keywords<'_, '_>) -> PyResult<Option<u32>> {
    keywords.whole("count", 0..=u32::MAX)
}

fn cost(keywords: &Keywords<'_, '_>) -> PyResult<Option<f64>> {
    keywords.parsed("cost", values::zero_or_more)
}
