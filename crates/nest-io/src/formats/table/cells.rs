//! One row under its header.

use nest_geom::Point;

use super::columns::{Column, Header};
use super::rows::Row;
use super::values;
use crate::decimal::decimal;
use crate::error::{Error, Result};
use crate::{Format, Unit};

pub(crate) enum Subject {
    /// A drawing's path, as it is written.
    File(String),
    /// A length and a width, in millimetres.
    Rectangle(Point),
}

/// What a row is about, in any kind of table.
pub(crate) struct Item {
    pub line: u64,
    pub subject: Subject,
    pub name: Option<String>,
    pub unit: Option<Unit>,
    /// With its thickness.
    pub material: Option<String>,
}

pub(super) struct Cells<'a> {
    pub header: &'a Header,
    pub row: &'a Row,
    pub decimal: char,
}

impl Cells<'_> {
    /// The value of a cell that is there and not empty.
    pub fn get<T>(&self, column: Column, parse: impl Fn(&str, char) -> Result<T>) -> Result<Option<T>> {
        let cell = self.header.find(column).and_then(|(index, _)| self.row.cells.get(index));
        let value = cell.filter(|cell| !cell.is_empty()).map(|cell| parse(cell, self.decimal));
        value.transpose().map_err(|error| error.at(format!("{column:?}").to_lowercase()))
    }

    /// Whether it is a spreadsheet's sum of the rows above.
    pub fn is_total(&self) -> bool {
        let is_sum = |cell: &String| ["total", "totals", "sum"].contains(&cell.to_lowercase().trim_end_matches(':'));
        self.row.cells.iter().any(is_sum) && !self.row.cells.iter().any(|cell| Format::of(cell).is_some())
    }

    /// `default_unit` is that of the sizes that state none.
    pub fn item(&self, default_unit: Option<Unit>) -> Result<Item> {
        if self.row.cells.len() > self.header.columns.len() {
            let advice = "put quotes around a cell like \"0,180\" or \"12,5\"";
            return Err(Error::malformed(format!("it has more cells than there are columns; {advice}")));
        }
        let words = |column| self.get(column, |cell, _| Ok(cell.to_string()));
        let unit = self.get(Column::Units, |cell, _| cell.parse())?;
        let [length, width] = [Column::Length, Column::Width].map(|side| self.size(side, unit.or(default_unit)));
        let mut name = words(Column::Name)?;
        let subject = match (words(Column::File)?, length?, width?) {
            (Some(file), ..) => Subject::File(file),
            (None, Some(length), Some(width)) => Subject::Rectangle(Point::new(length, width)),
            _ => {
                let file = name.take().filter(|name| Format::of(name).is_some());
                Subject::File(file.ok_or_else(|| Error::malformed("it needs a file, or a length and a width"))?)
            }
        };
        Ok(Item { line: self.row.line, subject, name, unit, material: self.material(unit.or(default_unit))? })
    }

    /// Such as `steel 3 mm`. A thickness is in millimetres however it is written, unless it is no length, as `16 ga` is.
    fn material(&self, unit: Option<Unit>) -> Result<Option<String>> {
        let words = |column| self.get(column, |cell, _| Ok(cell.split_whitespace().collect::<Vec<_>>().join(" ")));
        let thickness = match self.size(Column::Thickness, unit) {
            Ok(millimetres) => millimetres.map(|millimetres| format!("{} mm", decimal(millimetres, 3))),
            Err(_) => words(Column::Thickness)?,
        };
        let gauge = words(Column::Gauge)?.map(|it| if it.parse::<u32>().is_ok() { it + " ga" } else { it });
        let stated: Vec<String> = [words(Column::Material)?, thickness, gauge].into_iter().flatten().collect();
        Ok((!stated.is_empty()).then(|| stated.join(" ")))
    }

    /// In millimetres. The cell's own unit comes first, then the column's.
    fn size(&self, column: Column, unit: Option<Unit>) -> Result<Option<f64>> {
        let unit = self.header.find(column).and_then(|(_, unit)| unit).or(unit).unwrap_or(Unit::MILLIMETRE);
        self.get(column, |cell, decimal| {
            let (digits, own) = Unit::split_off(cell);
            let size = values::length(digits, decimal)? * own.unwrap_or(unit).millimetres();
            if size > 0.0 { Ok(size) } else { Err(Error::malformed(format!("\"{cell}\" is not above zero"))) }
        })
    }
}
