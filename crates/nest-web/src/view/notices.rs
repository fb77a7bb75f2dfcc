//! Warnings and errors, each with what it points at.

use nest_geom::Point;
use nest_io::project::ProjectFile;
use nest_shop::Warning;
use serde::Serialize;

use crate::session::Session;

/// They are sent with every layout.
const MOST_OF_A_SEARCH: usize = 50;

#[derive(Default, Serialize)]
pub(super) struct Notice {
    level: Level,
    text: String,
    /// In the drawing, or else in the frame of `part`.
    places: Vec<[f64; 2]>,
    /// Among the file's.
    pen: Option<usize>,
    /// Among the job's.
    part: Option<usize>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    #[default]
    Warning,
}

pub(super) fn of_file(session: &Session, file: &ProjectFile) -> Vec<Notice> {
    let reading = &session.readings[file.id];
    let notice = |level, message: &str| {
        let message = about(&file.name, message).unwrap_or(message);
        let mut notice = Notice { level, text: without_flags(message), ..Notice::default() };
        if let Some(preview) = &reading.preview {
            notice.places = preview.places_in(message).into_iter().map(pair).collect();
            let mut pens = preview.inks.iter().map(|(pen, _)| pen.as_ref());
            notice.pen =
                pens.position(|pen| pen.is_some_and(|pen| message.starts_with(&format!("{} (", pen.description))));
        }
        notice
    };
    match &reading.document {
        Err(error) => vec![notice(Level::Error, &error.to_string())],
        Ok(document) => {
            // The drawings of an order show their own.
            let is_of_a_drawing = |warning: &str| {
                let message = about(&file.name, warning).unwrap_or(warning);
                document.sources[1..].iter().any(|source| about(&source.path.to_string_lossy(), message).is_some())
            };
            let own = document.warnings.iter().filter(|warning| !is_of_a_drawing(warning));
            own.map(|warning| notice(Level::Warning, warning)).collect()
        }
    }
}

pub(super) fn of_search(session: &Session) -> Vec<Notice> {
    let parts = &session.job().parts;
    let index_of = |name: &String| parts.iter().position(|part| part.name == *name);
    let notice = |warning: &Warning| {
        let mut notice = Notice { text: without_flags(&warning.to_string()), ..Notice::default() };
        match warning {
            Warning::Oversize { part, .. } => notice.part = index_of(part),
            Warning::NarrowerThanKerf { part, at, .. } => {
                notice.part = index_of(part);
                notice.places.extend(notice.part.map(|index| pair(parts[index].outline.bounds().min + *at)));
            }
            _ => {}
        }
        notice
    };
    let failure = session.searches.failure.iter();
    let failure = failure.map(|words| Notice { level: Level::Error, text: without_flags(words), ..Notice::default() });
    failure.chain(session.searches.warnings.iter().take(MOST_OF_A_SEARCH).map(notice)).collect()
}

/// A message without its advice on flags, for which the page has controls.
pub(crate) fn without_flags(message: &str) -> String {
    let is_advice =
        |clause: &str| clause.starts_with("--") || clause.contains(" --") || clause.contains("nest inspect");
    let clauses = message.split("; ").enumerate().filter(|&(index, clause)| index == 0 || !is_advice(clause));
    clauses.map(|(_, clause)| clause).collect::<Vec<_>>().join("; ")
}

/// What `message` says of `file`, if it is about that.
fn about<'a>(file: &str, message: &'a str) -> Option<&'a str> {
    message.strip_prefix(file)?.strip_prefix(": ")
}

fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y]
}
