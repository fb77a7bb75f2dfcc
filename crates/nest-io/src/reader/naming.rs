//! The names and materials that a row or a program gives to all parts of one file.

use nest_stock::Part;

/// Gives the `stem` to one name, or the stem and a number to several.
pub(super) fn number(names: Vec<&mut String>, stem: &str) {
    let is_alone = names.len() == 1;
    for (name, number) in names.into_iter().zip(1..) {
        *name = if is_alone { stem.into() } else { format!("{stem} {number}") };
    }
}

/// The pieces of a garment keep their own names, and it becomes that of their style.
pub(super) fn rename(parts: &mut [Part], name: &str) {
    let is_alone = parts.len() == 1;
    let mut names = Vec::new();
    for part in parts {
        match part.garment.as_mut().filter(|_| !is_alone) {
            Some(garment) => garment.style = name.into(),
            None => names.push(&mut part.name),
        }
    }
    number(names, name);
}

/// Parts of several materials stay apart: the lining of a red coat is of `red lining`.
pub(super) fn set_material(parts: &mut [Part], material: &str) {
    let has_several = parts.iter().any(|part| !part.is_of(&parts[0].material));
    for part in parts {
        part.material =
            if has_several { format!("{material} {}", part.material).trim().into() } else { material.into() };
    }
}
