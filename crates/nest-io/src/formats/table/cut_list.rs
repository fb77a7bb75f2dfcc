//! An order for edge-to-edge cuts: blanks with their quantities and their grain.

use nest_geom::Point;

use super::blanks::turns;
use super::cells::{Item, Subject};
use super::columns::Column;
use super::entries::entries;
use super::order::quantity;
use super::values;
use crate::Unit;
use crate::error::{Error, Result};

const COLUMNS: [Column; 5] = [Column::Quantity, Column::Rotation, Column::Grain, Column::Priority, Column::Value];

pub(crate) struct Entry {
    /// Its grain, if it has any, runs along its length.
    pub item: Item,
    pub quantity: u32,
    pub turns: bool,
    /// Whether its row gives it a grain, which no general rule of rotation outranks.
    pub has_grain: bool,
    pub priority: i32,
    pub value: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Grain {
    None,
    Length,
    Width,
}

/// `unit` is that of the sizes that state none.
pub(crate) fn read(text: &str, unit: Option<Unit>, warnings: &mut Vec<String>) -> Result<Vec<Entry>> {
    entries(text, &COLUMNS, &[], warnings, |cells, warnings| {
        let mut item = cells.item(unit)?;
        let turns = cells.get(Column::Rotation, |cell, _| turns(cell))?;
        let grain = cells.get(Column::Grain, |cell, _| grain(cell))?;
        let has_grain = grain.is_some_and(|grain| grain != Grain::None);
        if turns == Some(true) && has_grain {
            return Err(Error::malformed("it has a grain to keep, and yet may turn"));
        }
        if grain == Some(Grain::Width) {
            let Subject::Rectangle(size) = &mut item.subject else {
                return Err(Error::malformed("a drawing's grain runs along x: turn the drawing"));
            };
            *size = Point::new(size.y, size.x);
        }
        Ok(Entry {
            quantity: quantity(cells, warnings)?,
            item,
            has_grain,
            turns: turns.unwrap_or(grain == Some(Grain::None)),
            priority: cells.get(Column::Priority, values::whole)?.unwrap_or(0),
            value: cells.get(Column::Value, values::price)?,
        })
    })
}

fn grain(cell: &str) -> Result<Grain> {
    // In a column of grains, x is an axis and no tick; y could be either, and the two differ.
    match cell.to_lowercase().as_str() {
        "length" | "l" | "long" | "along" | "lengthwise" | "x" => Ok(Grain::Length),
        "width" | "w" | "cross" | "across" | "crosswise" => Ok(Grain::Width),
        "none" | "any" | "free" => Ok(Grain::None),
        "y" => Err(Error::malformed("\"y\" could be a yes or an axis: write length or width")),
        _ => match values::yes_or_no(cell) {
            Ok(has_grain) => Ok(if has_grain { Grain::Length } else { Grain::None }),
            Err(_) => Err(Error::malformed(format!("\"{cell:.40}\" is not length, width or none"))),
        },
    }
}
