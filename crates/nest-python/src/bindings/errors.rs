//! Our errors as the exceptions of `nest_shop._errors`.

use nest_io::ErrorKind;
use nest_shop::Error;
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::panics::caught;

import_exception!(nest_shop._errors, FileError);
import_exception!(nest_shop._errors, InputError);
import_exception!(nest_shop._errors, InternalError);
import_exception!(nest_shop._errors, SearchError);
import_exception!(nest_shop._errors, SettingsError);

/// Does `work` without the GIL. Its error or its panic becomes an exception.
pub fn guarded<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    raised(py.detach(|| caught(work)))
}

pub fn raised<T>(outcome: Result<Result<T, Error>, String>) -> PyResult<T> {
    outcome.map_err(InternalError::new_err)?.map_err(exception)
}

fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::File(cause) if cause.kind() == ErrorKind::Io => FileError::new_err(message),
        Error::NotWritten { .. } => FileError::new_err(message),
        Error::SeveralMaterials { .. } => SettingsError::new_err(message + ", or nest each with solve_by_material()"),
        Error::BadSettings(_) => SettingsError::new_err(message),
        Error::Search(_) => SearchError::new_err(message),
        _ => InputError::new_err(message),
    }
}
