//! Sets the default search's constants by name, for `cargo xtask race`. No part of the crate's stable surface.

use super::kernels::{field, no_fit};
use crate::search::guided;
use crate::search::tunable::Settable;

/// Sets one constant for the rest of the process. `setting` is like `guided.CUT=0.002`.
pub fn set_constant(setting: &str) -> Result<(), String> {
    let (name, value) = setting.split_once('=').ok_or_else(|| format!("\"{setting}\" is not NAME=VALUE"))?;
    let Some((_, constant)) = constants().find(|(known, _)| known == name) else {
        let known: Vec<String> = constants().map(|(name, _)| name).collect();
        return Err(format!("no constant is called \"{name}\". There are {}", known.join(", ")));
    };
    constant.set(value).map_err(|cause| format!("{name}: {cause}"))
}

fn constants() -> impl Iterator<Item = (String, &'static dyn Settable)> {
    let modules = [
        ("guided", guided::tuning::TUNABLE),
        ("length", super::length::tuning::TUNABLE),
        ("no_fit", no_fit::tuning::TUNABLE),
        ("field", field::tuning::TUNABLE),
        ("auto", super::tuning::TUNABLE),
    ];
    modules.into_iter().flat_map(|(module, constants)| {
        constants.iter().map(move |&(name, constant)| (format!("{module}.{name}"), constant))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_that_would_change_nothing_is_refused() {
        let refusal = |setting| set_constant(setting).unwrap_err();
        assert!(refusal("guided.CUTT=0.1").contains("There are guided.LEAST_GROWTH, "));
        assert_eq!(refusal("no_fit.PLACES=many"), "no_fit.PLACES: \"many\" is no usize");
        assert_eq!(refusal("guided.CUT"), "\"guided.CUT\" is not NAME=VALUE");
    }
}
