//! The files of each material.

use std::collections::HashSet;

use crate::Settings;
use crate::error::Result;
use crate::output::labelled;

/// File systems take 255 bytes in a name, and a letter may have four.
const LONGEST_LABEL: usize = 40;

/// The `general` settings for each of the materials. Fails if one of their files cannot be written.
pub(super) fn settings_of_each(general: &Settings, names: &[String]) -> Result<Vec<Settings>> {
    let of_one = |(name, label): (&String, String)| {
        let mut settings = general.clone();
        settings.material = Some(name.clone());
        for path in settings.outputs.iter_mut().chain(&mut settings.remnant) {
            *path = labelled(path, &label);
            nest_io::ensure_writable(&*path)?;
        }
        Ok(settings)
    };
    names.iter().zip(labels(names)).map(of_one).collect()
}

/// They differ in more than their case, and cannot be taken for the number of a sheet.
fn labels(names: &[String]) -> Vec<String> {
    let mut taken = HashSet::new();
    let unique = |name: &String| {
        let plain = label(name);
        let mut label = plain.clone();
        for number in 2.. {
            if taken.insert(label.to_lowercase()) {
                break;
            }
            label = format!("{plain}_{number}");
        }
        label
    };
    names.iter().map(unique).collect()
}

fn label(name: &str) -> String {
    let words =
        name.split(|letter: char| !letter.is_alphanumeric() && letter != '.').map(|word| word.trim_matches('.'));
    let label = format!("{:.LONGEST_LABEL$}", words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_"));
    match label.chars().all(|letter| letter.is_ascii_digit() || letter == 'x') {
        _ if name.is_empty() => "no_material".into(),
        true => format!("material_{label}"),
        false => label,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn labels_are_plain_and_differ() {
        let names = ["steel 1.5 mm", "Steel/1.5 mm", "../../etc", "1", "2x4", "", "Träger"].map(String::from);
        let expected = ["steel_1.5_mm", "Steel_1.5_mm_2", "etc", "material_1", "material_2x4", "no_material", "Träger"];
        assert_eq!(super::labels(&names), expected);
    }
}
