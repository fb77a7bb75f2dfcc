//! A list of blanks: items with their values, of which any number may be cut.

use nest_geom::Angle;

use super::cells::Item;
use super::columns::Column;
use super::entries::entries;
use super::values;
use crate::error::{Error, Result};
use crate::{Unit, parse_rotation};

pub(crate) struct Entry {
    pub item: Item,
    pub value: Option<f64>,
    /// Whether it may lie a quarter turn round.
    pub turns: bool,
}

/// `unit` is that of the sizes that state none.
pub(crate) fn read(text: &str, unit: Option<Unit>, warnings: &mut Vec<String>) -> Result<Vec<Entry>> {
    let entries =
        entries(text, &[Column::Value, Column::Rotation], &[(Column::Price, Column::Value)], warnings, |cells, _| {
            // An order without a header would have its quantities taken for values.
            if cells.header.is_implied {
                return Err(Error::malformed("it has no header: put a row such as \"file,value\" above the blanks"));
            }
            let item = cells.item(unit)?;
            let value = cells.get(Column::Value, values::price)?;
            Ok(Entry { item, value, turns: cells.get(Column::Rotation, |cell, _| turns(cell))?.unwrap_or(false) })
        })?;
    // A price beside areas would be compared with square millimetres.
    match entries.iter().find(|entry| entry.value.is_none()) {
        Some(entry) if entries.iter().any(|other| other.value.is_some()) => {
            Err(Error::malformed("it has no value, but other blanks do").at(format!("line {}", entry.item.line)))
        }
        _ => Ok(entries),
    }
}

/// Yes or no, 90, or a rule of rotation that lets the blank lie as it is given.
pub(super) fn turns(cell: &str) -> Result<bool> {
    values::yes_or_no(cell).or_else(|refusal| {
        let rule = parse_rotation(cell).ok().filter(|rule| cell == "90" || rule.allows(Angle::ZERO));
        rule.map(|rule| rule.allows(Angle::degrees(90.0))).ok_or(refusal)
    })
}
