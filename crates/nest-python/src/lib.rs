//! `nest_shop._native`, the compiled half of the Python package. The half that users call is in `python/nest_shop`.

#[cfg(feature = "extension")]
mod bindings;
#[cfg(any(test, feature = "extension"))]
mod panics;
