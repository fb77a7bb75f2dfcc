//! One module a format.

pub(crate) mod dxf;
pub(crate) mod esicup;
mod garment;
pub(crate) mod hpgl;
pub(crate) mod html;
pub(crate) mod jagua;
pub(crate) mod json;
pub(crate) mod native;
pub(crate) mod svg;
pub(crate) mod table;
mod version;
pub(crate) mod xml;

use nest_stock::{Job, Layout};

/// What a reader found in a job's file.
pub(crate) struct Contents {
    pub job: Job,
    pub layout: Option<Layout>,
    pub warnings: Vec<String>,
    pub misstatements: Vec<String>,
    pub ids: Ids,
}

impl Contents {
    pub fn new(job: Job) -> Self {
        Self { job, layout: None, warnings: Vec::new(), misstatements: Vec::new(), ids: Ids::default() }
    }
}

/// What a jagua-rs file said of the job's parts and stocks that the job does not keep. Other files leave them empty.
#[derive(Debug, Clone, Default)]
pub(crate) struct Ids {
    pub items: Vec<u64>,
    pub bins: Vec<u64>,
    /// How each item was turned when it was read, so that it flips about our axis.
    pub turns: Vec<nest_geom::Angle>,
}
