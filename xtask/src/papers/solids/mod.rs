//! Experiments in three dimensions.

mod cylinders;
pub mod generate;
mod ikonen;
mod specimens;

use crate::source::Source;

pub const TABLES: &[Source] = &[
    Source { paper: "egeblad-3d", number: "2", plan: ikonen::table_2 },
    Source { paper: "egeblad-3d", number: "3", plan: cylinders::table_3 },
];
