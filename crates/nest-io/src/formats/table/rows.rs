//! CSV as spreadsheets save it: with commas, semicolons or tabs, a title above the header, and empty rows.

use crate::error::{Error, Result};
use crate::limits;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// Titles and notes above the header take a few rows.
const HEADER_WITHIN: usize = 100;

/// A row that is not empty.
pub(super) struct Row {
    /// Its line in the file, from 1.
    pub line: u64,
    /// Its cells, trimmed, up to the last that is not empty.
    pub cells: Vec<String>,
}

pub(super) struct Rows {
    /// The row that starts the table, and all below.
    pub rows: Vec<Row>,
    /// The decimal mark that goes with the delimiter.
    pub decimal: char,
}

impl Rows {
    /// The table from the first row that `starts` it, if there is one, split so that this row has the most cells.
    pub fn parse(text: &str, starts: impl Fn(&Row) -> bool) -> Result<Option<Self>> {
        limits::CELLS.check(text.bytes().filter(|byte| DELIMITERS.contains(byte) || b"\r\n".contains(byte)).count())?;
        let start = |delimiter: u8| {
            let mut first = split(text, delimiter).take(HEADER_WITHIN).map_while(Result::ok).enumerate();
            first.find(|(_, row)| starts(row)).map(|(index, row)| (row.cells.len(), delimiter, index))
        };
        let found = DELIMITERS.into_iter().rev().filter_map(start).max_by_key(|&(cells, ..)| cells);
        let Some((_, delimiter, index)) = found else { return Ok(None) };
        let rows = split(text, delimiter).skip(index).take(limits::ROWS.most + 1).collect::<Result<Vec<_>>>()?;
        limits::ROWS.check(rows.len())?;
        Ok(Some(Self { rows, decimal: if delimiter == b';' { ',' } else { '.' } }))
    }
}

fn split(text: &str, delimiter: u8) -> impl Iterator<Item = Result<Row>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut line = 1;
    let mut counted = 0;
    let rows = builder.from_reader(text.as_bytes()).into_records().map(move |record| {
        let record = record.map_err(Error::malformed)?;
        limits::COLUMNS.check(record.len())?;
        // The reader's own position lies before the line ends that it has skipped.
        let mut start = record.position().map_or(counted, |position| position.byte() as usize);
        start += text.as_bytes()[start..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        let passed = &text.as_bytes()[counted..start];
        line +=
            b"\r\n".map(|end| passed.iter().filter(|&&byte| byte == end).count()).into_iter().max().unwrap_or(0) as u64;
        counted = start;
        let mut cells: Vec<String> = record.iter().map(clean).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        Ok(Row { line, cells })
    });
    rows.filter(|row| !row.as_ref().is_ok_and(|row| row.cells.first().is_none_or(|first| first.starts_with("# "))))
}

/// A quote after a space is not CSV's own, so it is still there.
fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{200b}' | '\u{1a}'));
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).trim().into()
}
