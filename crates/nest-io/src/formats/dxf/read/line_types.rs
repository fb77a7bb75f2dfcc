//! The dashes of a line type.

use super::record::Record;
use crate::error::Result;

/// A longer pattern is cut short. AutoCAD's own have at most twelve elements.
const MOST_ELEMENTS: usize = 24;
/// Many files use these line types without defining them.
const CHAIN_LINES: [&str; 7] = ["CENTER", "CENTRE", "DASHDOT", "DASH_DOT", "PHANTOM", "DIVIDE", "BORDER"];
const DASHED_LINES: [&str; 3] = ["DASH", "HIDDEN", "DOT"];
const CHAIN: [f64; 4] = [12.0, 2.0, 2.0, 2.0];
const DASHED: [f64; 2] = [6.0, 3.0];

/// The dashes and gaps of an entry in the table of line types. A solid line has none.
pub(super) fn defined(record: &Record) -> Result<Vec<f64>> {
    let mut elements = record.numbers(49)?;
    elements.truncate(MOST_ELEMENTS);
    let is_gap = |length: &f64| *length < 0.0;
    let after_a_gap =
        |&index: &usize| !is_gap(&elements[index]) && is_gap(&elements[(index + elements.len() - 1) % elements.len()]);
    let Some(first_dash) = (0..elements.len()).find(after_a_gap) else { return Ok(Vec::new()) };
    elements.rotate_left(first_dash);
    Ok(elements.chunk_by(|a, b| is_gap(a) == is_gap(b)).map(|run| run.iter().sum::<f64>().abs()).collect())
}

/// The dashes and gaps that a `name` in upper case stands for.
pub(super) fn usual(name: &str) -> Vec<f64> {
    let is_among = |names: &[&str]| names.iter().any(|start| name.starts_with(start));
    match name.strip_prefix("ACAD_ISO").and_then(|number| number.get(..2)) {
        Some("02" | "03" | "07") => DASHED.into(),
        Some(_) => CHAIN.into(),
        None if is_among(&CHAIN_LINES) => CHAIN.into(),
        None if is_among(&DASHED_LINES) => DASHED.into(),
        None => Vec::new(),
    }
}
