//! 3MF: a zip archive of XML models. The core specification is read, and the production extension's further models.

mod assembly;
mod model;
mod package;
mod write;
mod xml;

use std::collections::HashMap;

use self::assembly::{Assembly, Models};
pub use self::write::write;
use crate::{Part, limits};

/// The build items, in millimetres and turned as they are in the file. Those that differ only in place are one part.
pub fn parse(bytes: Vec<u8>, file_stem: &str) -> Result<Vec<Part>, String> {
    let mut models = Models::open(bytes)?;
    let items = models.items()?;
    let mut parts: Vec<Part> = Vec::new();
    let mut known = HashMap::new();
    let mut faces = 0;
    let mut left_out = items.iter().filter(|item| !item.is_printable).count();
    for (number, item) in (1..).zip(&items).filter(|(_, item)| item.is_printable) {
        let in_item = |cause| format!("build item {number}, object {}: {cause}", item.object);
        let assembly = models.assemble(item).map_err(in_item)?;
        left_out += assembly.left_out;
        if assembly.is_empty() {
            continue;
        }
        let index = *known.entry(assembly.key()).or_insert(parts.len());
        match parts.get_mut(index) {
            Some(part) => part.quantity += 1,
            None => {
                faces += assembly.faces() as u64;
                if faces > limits::JOB_FACES {
                    return Err(format!("its parts have over {} faces", limits::JOB_FACES));
                }
                let name = name(&assembly, file_stem, (items.len() > 1).then_some(item.object));
                parts.push(Part::new(name, assembly.mesh().map_err(|cause| in_item(cause.to_string()))?));
            }
        }
    }
    let first =
        parts.first_mut().ok_or("its build has no item to print; if it is a sliced file, export the model instead")?;
    if left_out > 0 {
        first.warnings.push(format!("left out supports, modifiers or objects that are not to be printed: {left_out}"));
    }
    Ok(parts)
}

fn name(assembly: &Assembly, file_stem: &str, object: Option<u32>) -> String {
    let after_file = || object.map_or(file_stem.into(), |object| format!("{file_stem}-{object}"));
    assembly.name.clone().unwrap_or_else(after_file)
}

#[cfg(test)]
mod tests;
