//! An order: items with their quantities and rules.

use nest_stock::Rotation;

use super::cells::{Cells, Item};
use super::columns::Column;
use super::entries::entries;
use super::values;
use crate::Unit;
use crate::error::Result;

const COLUMNS: [Column; 6] =
    [Column::Quantity, Column::Rotation, Column::Mirror, Column::Priority, Column::Quality, Column::Value];

pub(crate) struct Entry {
    pub item: Item,
    pub quantity: u32,
    pub rotation: Option<Rotation>,
    pub mirror: bool,
    pub priority: i32,
    pub value: Option<f64>,
    pub min_quality: Option<u32>,
}

/// `unit` is that of the sizes that state none.
pub(crate) fn read(text: &str, unit: Option<Unit>, warnings: &mut Vec<String>) -> Result<Vec<Entry>> {
    entries(text, &COLUMNS, &[], warnings, |cells, warnings| {
        let item = cells.item(unit)?;
        Ok(Entry {
            item,
            quantity: quantity(cells, warnings)?,
            rotation: cells.get(Column::Rotation, values::rotation)?,
            mirror: cells.get(Column::Mirror, |cell, _| values::yes_or_no(cell))?.unwrap_or(false),
            priority: cells.get(Column::Priority, values::whole)?.unwrap_or(0),
            value: cells.get(Column::Value, values::price)?,
            min_quality: cells.get(Column::Quality, values::whole)?,
        })
    })
}

pub(super) fn quantity(cells: &Cells<'_>, warnings: &mut Vec<String>) -> Result<u32> {
    let quantity = cells.get(Column::Quantity, values::whole)?;
    if quantity.is_none() && !cells.header.is_implied && cells.header.find(Column::Quantity).is_some() {
        warnings.push(format!("line {}: the quantity is empty, and is taken for 1", cells.row.line));
    }
    Ok(quantity.unwrap_or(1))
}
