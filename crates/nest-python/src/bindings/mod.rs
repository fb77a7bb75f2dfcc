mod commands;
mod cut_list;
mod errors;
mod input;
mod inspection;
mod job;
mod keywords;
mod layout;
mod pattern;
mod pickling;
mod settings;
mod shape;
mod stock;
mod watching;

use pyo3::prelude::*;

/// The compiled half of nest_shop. It is private, and may change in any release.
#[pymodule]
mod _native {
    use nest_shop::Strategy;
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::commands::{check, cut_list, guillotine, inspect, repeat, solve, solve_by_material};
    #[pymodule_export]
    use super::cut_list::CutList;
    #[pymodule_export]
    use super::{input::Input, inspection::Inspection, layout::Layout, pattern::Pattern, shape::Shape, stock::Stock};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn strategies() -> Vec<&'static str> {
        Strategy::ALL.iter().map(|strategy| strategy.name()).collect()
    }
}
