//! Markdown with aligned columns, which also reads well in a terminal.

use super::{Row, Table};
use crate::runs::Results;

/// A heading, and a cell for each row.
struct Column {
    cells: Vec<String>,
    is_text: bool,
}

pub(super) fn render(table: &Table, heading: &str, results: &Results) -> String {
    let labels = (0..table.labels.len()).map(|index| {
        let cells = [&table.labels[index]].into_iter().chain(table.rows.iter().map(|row| &row.labels[index]));
        Column { cells: cells.map(|text| escaped(text)).collect(), is_text: true }
    });
    let figures = (0..table.columns.len()).flat_map(|index| figure_columns(table, index, results));
    let columns: Vec<Vec<String>> = labels.chain(figures).map(padded).collect();
    let line = |index: usize| columns.iter().map(|cells| format!("| {} ", cells[index])).collect::<String>() + "|\n";
    let grid: String = (0..table.rows.len() + 2).map(line).collect();
    let notes: String =
        table.notes.iter().cloned().chain(seeds(table, results)).map(|note| format!("- {note}\n")).collect();
    format!("## {heading}: {}\n\n{grid}\n{notes}\n", table.title)
}

/// The paper's figures, ours and the difference, without any of the three that no row has.
fn figure_columns(table: &Table, index: usize, results: &Results) -> Vec<Column> {
    let any = |has: fn(&super::Figure) -> bool| table.rows.iter().any(|row| has(&row.figures[index]));
    let differs = table.rows.iter().any(|row| row.figures[index].values(results)[2].is_some());
    let name = &table.columns[index];
    let headings = match (any(|figure| figure.paper.is_some()), any(|figure| !figure.ours.is_empty())) {
        (true, true) => [Some(format!("{name}: paper")), Some("ours".into()), differs.then(|| "diff.".into())],
        (true, false) => [Some(format!("{name} (quoted)")), None, None],
        (false, _) => [None, Some(name.clone()), None],
    };
    let column = |(kind, heading): (usize, Option<String>)| {
        let cells = table.rows.iter().map(|row| texts(row, index, results)[kind].clone());
        Some(Column { cells: [heading?].into_iter().chain(cells).collect(), is_text: false })
    };
    headings.into_iter().enumerate().filter_map(column).collect()
}

fn texts(row: &Row, index: usize, results: &Results) -> [String; 3] {
    let [paper, ours, difference] = row.figures[index].values(results);
    let decimals = row.decimals;
    let plain = |value: f64| format!("{value:.decimals$}");
    let ours = if row.is_quoted() && paper.is_some() { Some("quoted".into()) } else { ours.map(plain) };
    [paper.map(plain), ours, difference.map(|value| format!("{value:+.decimals$}"))].map(Option::unwrap_or_default)
}

/// The cells at one width, with the rule under the heading.
fn padded(Column { cells, is_text }: Column) -> Vec<String> {
    let width = cells.iter().map(|cell| cell.chars().count()).fold(3, usize::max);
    let pad = |cell: &String| if is_text { format!("{cell:<width$}") } else { format!("{cell:>width$}") };
    let mut lines: Vec<String> = cells.iter().map(pad).collect();
    lines.insert(1, "-".repeat(width - 1) + if is_text { "-" } else { ":" });
    lines
}

fn seeds(table: &Table, results: &Results) -> Option<String> {
    let first = results.seeds(table.series().first()?).start;
    Some(format!("Seeds count up from {first}."))
}

fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '\\' | '|' | '<' | '[' | '`' | '*' | '&' => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.into(),
    };
    text.chars().map(letter).collect()
}
