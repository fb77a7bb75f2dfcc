//! Makes one part of those that differ only by a move that they are allowed anyway.

mod print;

use std::collections::BTreeMap;

use nest_stock::Part;

use self::print::{Print, TOLERANCE};
use crate::error::Result;
use crate::limits;

/// The name of a merged part lists this many of the names that went into it.
const MOST_NAMES: usize = 3;

/// Adds up the quantities of identical parts, in the first one's place. Only parts with artwork are compared.
pub(crate) fn merge(parts: Vec<Part>) -> Result<Vec<Part>> {
    let effort = limits::COMPARISONS.meter();
    let mut merged: Vec<Part> = Vec::new();
    let mut known: BTreeMap<(u64, i64), Vec<(usize, Print)>> = BTreeMap::new();
    'parts: for part in parts {
        if let Some(print) = part.artwork.as_ref().map(Print::of) {
            let kind = print.kind;
            let size = (print.radius / (2.0 * TOLERANCE)) as i64;
            for (index, other) in known.range((kind, size - 1)..=(kind, size + 1)).flat_map(|(_, prints)| prints) {
                // Past the limit the parts stay apart, which changes nothing that is cut.
                if has_same_rules(&merged[*index], &part) && other.matches(&print, &part, &effort).unwrap_or(false) {
                    absorb(&mut merged[*index], &part)?;
                    continue 'parts;
                }
                if effort.add(1).is_err() {
                    break;
                }
            }
            known.entry((kind, size)).or_default().push((merged.len(), print));
        }
        merged.push(part);
    }
    Ok(merged)
}

fn has_same_rules(a: &Part, b: &Part) -> bool {
    // A cut piece goes to its bundle by its name.
    let is_same_piece = a.garment == b.garment && (a.garment.is_none() || a.name == b.name);
    let rules = |part: &Part| (part.mirror, part.priority, part.value, part.min_quality);
    is_same_piece && a.is_of(&b.material) && a.rotation == b.rotation && rules(a) == rules(b)
}

fn absorb(first: &mut Part, other: &Part) -> Result<()> {
    first.quantity = first.quantity.saturating_add(other.quantity);
    match first.name.split(" + ").count() {
        _ if first.name.split(" + ").any(|name| name == other.name) || first.name == other.name => {}
        ..MOST_NAMES => first.name = format!("{} + {}", first.name, other.name),
        MOST_NAMES => first.name += " + more",
        _ => {}
    }
    limits::QUANTITY.check(first.quantity as usize)
}
