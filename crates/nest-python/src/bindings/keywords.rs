//! Keyword arguments. Each is read from its text, so it means what the flag of its name does.

use std::fmt::Display;
use std::ops::RangeInclusive;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::errors::{InputError, SettingsError};

/// A keyword that is `None` is not given.
pub struct Keywords<'a, 'py> {
    values: &'a Bound<'py, PyDict>,
    /// The part or the stock that they belong to, unless they are a command's.
    owner: Option<&'a str>,
}

impl<'a, 'py> Keywords<'a, 'py> {
    pub fn of_command(values: &'a Bound<'py, PyDict>) -> Self {
        Self { values, owner: None }
    }

    pub fn of(owner: &'a str, values: &'a Bound<'py, PyDict>) -> Self {
        Self { values, owner: Some(owner) }
    }

    /// The value as `nest_shop._keywords` has prepared it.
    pub fn object<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        self.given(name)?.map(|value| value.extract().map_err(Into::into)).transpose()
    }

    pub fn parsed<T, E: Display>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T, E>) -> PyResult<Option<T>> {
        let Some(value) = self.given(name)? else { return Ok(None) };
        let parsed = parse(&value.str()?.to_string_lossy());
        parsed.map(Some).map_err(|cause| self.refusal(format!("{name}: {cause}")))
    }

    pub fn text(&self, name: &str) -> PyResult<Option<String>> {
        self.parsed(name, str::parse)
    }

    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> PyResult<Option<T>> {
        self.parsed(name, |text| {
            let found = choices.iter().find(|(choice, _)| choice.eq_ignore_ascii_case(&text.replace('_', "-")));
            let names = || choices.iter().map(|&(choice, _)| choice).collect::<Vec<_>>().join(", ");
            found.map(|&(_, value)| value).ok_or_else(|| format!("\"{text}\" is none of {}", names()))
        })
    }

    pub fn yes_or_no(&self, name: &str) -> PyResult<Option<bool>> {
        self.parsed(name, |text| match text {
            "True" | "1" => Ok(true),
            "False" | "0" => Ok(false),
            _ => Err(format!("\"{text}\" is neither True nor False")),
        })
    }

    pub fn is_on(&self, name: &str) -> PyResult<bool> {
        Ok(self.yes_or_no(name)? == Some(true))
    }

    /// It may be written as a float, as `1e4` is.
    pub fn whole<T>(&self, name: &str, range: RangeInclusive<T>) -> PyResult<Option<T>>
    where
        T: std::str::FromStr + PartialOrd + Display,
    {
        self.parsed(name, |text| {
            let number = text.strip_suffix(".0").unwrap_or(text).parse().ok().filter(|number| range.contains(number));
            number.ok_or_else(|| format!("\"{text}\" is not a whole number from {} to {}", range.start(), range.end()))
        })
    }

    /// Refuses `name` where it would have no effect.
    pub fn refuse_unless(&self, name: &str, has_effect: bool, why: &str) -> PyResult<()> {
        if has_effect || self.given(name)?.is_none() { Ok(()) } else { Err(self.refusal(format!("{name} {why}"))) }
    }

    pub fn refusal(&self, cause: impl Display) -> PyErr {
        match self.owner {
            Some(owner) => InputError::new_err(format!("{owner}: {cause}")),
            None => SettingsError::new_err(cause.to_string()),
        }
    }

    fn given(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        Ok(self.values.get_item(name)?.filter(|value| !value.is_none()))
    }
}
