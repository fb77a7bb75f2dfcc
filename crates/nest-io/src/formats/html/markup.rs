//! The pieces of HTML that every report is made of.

pub use crate::formats::xml::escape;

/// Figures in boxes. They are HTML already.
pub fn definitions(facts: Vec<(&str, String)>) -> String {
    let facts: String =
        facts.iter().map(|(term, value)| format!("<div><dt>{term}</dt><dd>{value}</dd></div>")).collect();
    format!("<dl>{facts}</dl>\n")
}

/// The cells are HTML already.
pub fn table(headings: &[&str], rows: impl Iterator<Item = impl AsRef<[String]>>) -> String {
    let rows: String = rows.map(|cells| format!("<tr><td>{}</td></tr>\n", cells.as_ref().join("</td><td>"))).collect();
    format!("<table><thead><tr><th>{}</th></tr></thead><tbody>\n{rows}</tbody></table>\n", headings.join("</th><th>"))
}

/// A share from 0 to 1.
pub fn percent(share: f64) -> String {
    format!("{:.1}%", (100.0 * share).max(0.0))
}
