use nest_shop::snapshot::Restorable;
use pyo3::prelude::*;

use super::errors::guarded;

/// What `__reduce__` returns: a function, and its arguments.
pub type Reduced<'py> = (Bound<'py, PyAny>, (String,));

/// Saved pickles name the object's class and its `_restore`, so neither may be renamed.
pub fn reduced<'py>(object: &Bound<'py, PyAny>, contents: &(impl Restorable + Sync)) -> PyResult<Reduced<'py>> {
    let snapshot = guarded(object.py(), || contents.snapshot())?;
    Ok((object.get_type().getattr("_restore")?, (snapshot,)))
}
