//! What the user is told of a drawing.

use nest_geom::Point;

use super::pens::on_layer;
use super::{Drawing, Figure};

const MOST_WARNINGS: usize = 50;

impl Drawing {
    /// Counts one thing that is left out. `what` follows "left out: ".
    pub fn skip(&mut self, what: &str) {
        self.note(format!("left out: {what}"));
    }

    /// Counts one more case of a remark.
    pub fn note(&mut self, remark: impl Into<String>) {
        *self.notes.entry(remark.into()).or_default() += 1;
    }

    /// [`Drawing::skip`] for something that a preview can point at.
    pub(super) fn skip_at(&mut self, place: Point, what: &str) {
        self.note_at(place, format!("left out: {what}"));
    }

    /// [`Drawing::note`] for something that a preview can point at.
    pub(super) fn note_at(&mut self, place: Point, remark: impl Into<String>) {
        let remark = remark.into();
        self.point_at(place, &remark);
        self.note(remark);
    }

    pub(super) fn warn_at(&mut self, place: Point, warning: String) {
        self.point_at(place, &warning);
        self.warnings.push(warning);
    }

    fn point_at(&self, place: Point, message: &str) {
        if let Some(tracing) = &self.tracing {
            tracing.note_place(split_advice(message).0.into(), place);
        }
    }

    /// The warnings, but no more than anyone would read.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let mut warnings = std::mem::take(&mut self.warnings);
        let more = warnings.len().saturating_sub(MOST_WARNINGS);
        warnings.truncate(MOST_WARNINGS);
        if more > 0 {
            warnings.push(format!("and {more} more warnings"));
        }
        let notes = self.notes.iter().take(MOST_WARNINGS).map(|(remark, count)| {
            let (what, advice) = split_advice(remark);
            format!("{what} ({count}){advice}")
        });
        warnings.into_iter().chain(notes).collect()
    }

    /// A point in the coordinates that the file's author sees.
    pub(super) fn place(&self, point: Point) -> Point {
        let written = self.scale.to_millimetres.source_of(point) + Point::ZERO;
        if let Some(tracing) = &self.tracing {
            tracing.note_place(written.to_string(), point);
        }
        written
    }

    /// Words that name the layer of `figure`, to follow a noun.
    pub(super) fn on_layer(&self, figure: &Figure) -> String {
        on_layer(if figure.pen.layer.is_empty() && !self.is_svg { "0" } else { &figure.pen.layer })
    }
}

fn split_advice(remark: &str) -> (&str, &str) {
    remark.split_at(remark.find("; ").unwrap_or(remark.len()))
}
