//! From a table's text to what its rows say.

use super::cells::Cells;
use super::columns::{Column, Header};
use super::rows::{Row, Rows};
use crate::Format;
use crate::error::{Error, Result};

/// The columns that every kind of table may have.
const OF_AN_ITEM: [Column; 8] = [
    Column::File,
    Column::Name,
    Column::Length,
    Column::Width,
    Column::Units,
    Column::Material,
    Column::Thickness,
    Column::Gauge,
];

/// What `entry` makes of each row, but for totals and repeated headers.
///
/// A table without a header has a drawing in its first column, and then the `own` columns in their order.
/// The first column of each pair of `synonyms` is read as the second.
pub(super) fn entries<T>(
    text: &str,
    own: &[Column],
    synonyms: &[(Column, Column)],
    warnings: &mut Vec<String>,
    entry: impl Fn(&Cells<'_>, &mut Vec<String>) -> Result<T>,
) -> Result<Vec<T>> {
    let in_line = |row: &Row, error: Error| error.at(format!("line {}", row.line));
    let names_a_drawing = |row: &Row| Format::of(&row.cells[0]).is_some_and(Format::is_drawing);
    let (table, header, title) = match Rows::parse(text, |row| Header::new(row).is_complete())? {
        Some(table) => {
            let title = table.rows[0].cells.clone();
            let mut header = Header::new(&table.rows[0]);
            header.rename(synonyms);
            let used = [&OF_AN_ITEM, own].concat();
            header.review(&table.rows[0], &used, warnings).map_err(|error| in_line(&table.rows[0], error))?;
            (table, header, title)
        }
        None => {
            let lacking = || Error::malformed("no header names a `file` column, or `length` and `width` columns");
            let header = Header::implied([Column::File].iter().chain(own).copied());
            (Rows::parse(text, names_a_drawing)?.ok_or_else(lacking)?, header, Vec::new())
        }
    };
    let mut entries = Vec::new();
    for row in table.rows.iter().filter(|row| row.cells != title) {
        let cells = Cells { header: &header, row, decimal: table.decimal };
        if cells.is_total() {
            warnings.push(format!("left out: line {}, which is a total", row.line));
        } else {
            entries.push(entry(&cells, warnings).map_err(|error| in_line(row, error))?);
        }
    }
    if entries.is_empty() { Err(Error::malformed("there are no rows below its header")) } else { Ok(entries) }
}
