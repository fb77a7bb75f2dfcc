//! What the headings of a table mean.

use super::rows::Row;
use crate::Unit;
use crate::error::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Column {
    File,
    Quantity,
    Rotation,
    Mirror,
    Priority,
    Name,
    Length,
    Width,
    /// With a length it is the width, and with a width it makes that the length.
    Height,
    Quality,
    Units,
    Material,
    Thickness,
    /// A thickness by its number.
    Gauge,
    Value,
    /// A blank's value. In an order it may as well be a cost, and is left out.
    Price,
    /// Which side of a blank the grain runs along.
    Grain,
}

const HEADINGS: [(Column, &[&str]); 17] = [
    (Column::File, &["file", "filename", "filepath", "path", "drawing", "dxf", "svg"]),
    (Column::Quantity, &["quantity", "qty", "count", "copies", "pieces", "pcs", "demand", "amount"]),
    (Column::Rotation, &["rotation", "rotations", "rotate", "angles", "turn", "turns", "turning"]),
    (Column::Mirror, &["mirror", "mirrored", "mirroring", "flip"]),
    (Column::Priority, &["priority", "prio"]),
    (Column::Name, &["name", "part", "partname", "label", "blank"]),
    (Column::Length, &["length", "l"]),
    (Column::Width, &["width", "w"]),
    (Column::Height, &["height", "h"]),
    (Column::Quality, &["quality", "minquality"]),
    (Column::Units, &["units", "unit"]),
    (Column::Material, &["material", "materials", "materialname", "mat", "fabric"]),
    (Column::Thickness, &["thickness", "thick", "thk", "materialthickness"]),
    (Column::Gauge, &["gauge", "gage", "thicknessga", "thicknessgauge"]),
    (Column::Value, &["value", "worth"]),
    (Column::Price, &["price", "profit", "v"]),
    (Column::Grain, &["grain", "graindirection", "graindir"]),
];

/// The column that a heading names, and the unit after it, as in "Length (in)" or "length_mm".
fn parse(heading: &str) -> Option<(Column, Option<Unit>)> {
    let named = |text: &str| {
        let letters: String = text.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect();
        HEADINGS.iter().find(|(_, names)| names.contains(&&*letters)).map(|&(column, _)| column)
    };
    named(heading).map(|column| (column, None)).or_else(|| {
        let (name, remark) = heading.trim_end_matches([')', ']']).rsplit_once(['(', '[', '_', ' ', '/'])?;
        let column = named(name)?;
        let unit = remark.parse().ok();
        let is_size = matches!(column, Column::Length | Column::Width | Column::Height);
        // A size in a unit that we do not know must not pass for millimetres.
        let is_money = matches!(column, Column::Value | Column::Price);
        let may_have_any_remark = is_money || column == Column::Thickness || heading.ends_with([')', ']']);
        let is_known = if is_size { unit.is_some() } else { may_have_any_remark };
        is_known.then_some((column, unit))
    })
}

pub(super) struct Header {
    pub columns: Vec<Option<(Column, Option<Unit>)>>,
    /// Whether the table has none of its own.
    pub is_implied: bool,
}

impl Header {
    pub fn new(row: &Row) -> Self {
        let mut header = Self { columns: row.cells.iter().map(|heading| parse(heading)).collect(), is_implied: false };
        let renamed = match [Column::Length, Column::Width].map(|column| header.find(column).is_some()) {
            [false, true] => vec![(Column::Width, Column::Length), (Column::Height, Column::Width)],
            [true, false] => vec![(Column::Height, Column::Width)],
            _ => Vec::new(),
        };
        header.rename(&renamed);
        header
    }

    /// Takes the first column of each pair for the second.
    pub fn rename(&mut self, pairs: &[(Column, Column)]) {
        for (column, _) in self.columns.iter_mut().flatten() {
            *column = pairs.iter().find(|(from, _)| from == column).map_or(*column, |&(_, to)| to);
        }
    }

    pub fn implied(columns: impl Iterator<Item = Column>) -> Self {
        Self { columns: columns.map(|column| Some((column, None))).collect(), is_implied: true }
    }

    pub fn find(&self, wanted: Column) -> Option<(usize, Option<Unit>)> {
        let mut columns = self.columns.iter().enumerate();
        columns.find_map(|(index, column)| column.filter(|&(it, _)| it == wanted).map(|(_, unit)| (index, unit)))
    }

    pub fn is_complete(&self) -> bool {
        let has = |column| self.find(column).is_some();
        has(Column::File) || (has(Column::Length) && has(Column::Width)) || (has(Column::Name) && has(Column::Quantity))
    }

    /// Warns of each column that is not among the `used`. Two used ones that mean the same are an error.
    pub fn review(&self, row: &Row, used: &[Column], warnings: &mut Vec<String>) -> Result<()> {
        for (index, (heading, column)) in row.cells.iter().zip(&self.columns).enumerate() {
            let first = column.filter(|(column, _)| used.contains(column)).and_then(|(column, _)| self.find(column));
            match first {
                None if !heading.is_empty() => {
                    let is_quantity = column.is_some_and(|(column, _)| column == Column::Quantity);
                    let advice = if is_quantity { "; --order cuts exactly the quantities" } else { "" };
                    warnings.push(format!("left out: the column \"{heading:.40}\"{advice}"));
                }
                Some((first, _)) if first != index => {
                    let first = &row.cells[first];
                    return Err(Error::malformed(format!("the columns \"{first}\" and \"{heading}\" mean the same")));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
