//! The published methods. They stand on `search`, and use nothing of the default search.

pub(crate) mod gls;
pub(crate) mod neuro;
mod sequential;
pub(crate) mod sqp;
pub(crate) mod svc;
pub mod thesis;
