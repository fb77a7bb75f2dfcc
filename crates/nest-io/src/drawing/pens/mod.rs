//! Decides for each pen whether it cuts, marks or is left out.
//!
//! `rules` decides by flags, names and line types, and `survey` decides the rest by how their shapes lie. `verdict`
//! lists the outcomes, and `report` tells the user of them.

mod choice;
mod hosts;
mod key;
mod report;
mod rules;
mod survey;
mod verdict;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use nest_stock::{Artwork, Pen};

pub(super) use self::key::{PenKey, PenKind, on_layer};
pub use self::report::PenReading;
pub(crate) use self::report::{listed, unmatched_choices};
pub(crate) use self::rules::Palette;
use self::rules::Rules;
pub(super) use self::survey::Survey;
pub(super) use self::verdict::Basis;
pub use self::verdict::Treatment;
use self::verdict::*;
use super::join::is_closed;
use super::{Figure, Group};
use crate::settings::Settings;

/// The choice of the open lines in all pens that cut.
const SLITS: &str = "slits";
/// Laser drivers cut lines up to about this many millimetres wide.
const WIDEST_HAIRLINE: f64 = 0.08;
/// A line that is this many millimetres wide was not meant for a hairline.
const NARROWEST_WIDE_LINE: f64 = 0.24;

#[derive(Default)]
struct Entry {
    shapes: usize,
    has_closed_shapes: bool,
    /// `None` until the survey.
    verdict: Option<Verdict>,
}

pub(super) struct Pens {
    /// Whether the user has asked for that, whatever their pen.
    pub marks_slits: bool,
    entries: BTreeMap<PenKey, Entry>,
    /// The flags that have each pen cut, as far as a warning has needed them.
    advice: RefCell<BTreeMap<PenKey, String>>,
}

impl Pens {
    pub fn new(groups: &[Group], settings: &Settings, palette: Option<Palette>, is_pattern: bool) -> Self {
        let mut entries: BTreeMap<PenKey, Entry> = BTreeMap::new();
        for group in groups {
            let figures = group.figures.iter().map(|figure| (PenKey::of(figure), is_closed(figure)));
            for (key, is_closed) in figures.chain(keys_of(&group.extras).map(|key| (key, false))) {
                let entry = entries.entry(key).or_default();
                entry.shapes += 1;
                entry.has_closed_shapes |= is_closed;
            }
        }
        let rules = Rules::new(&entries.keys().collect::<Vec<_>>(), settings, palette, is_pattern);
        for (key, entry) in &mut entries {
            let verdict = rules.verdict(key);
            entry.verdict =
                if verdict == Some(DASHED) && entry.has_closed_shapes { Some(CLOSED_DASHES) } else { verdict };
        }
        let marks_slits = settings.engrave.iter().any(|choice| choice == SLITS);
        Self { marks_slits, entries, advice: RefCell::default() }
    }

    fn verdict(&self, key: &PenKey) -> Option<Verdict> {
        self.entries.get(key)?.verdict
    }

    /// A pen that awaits the survey may cut.
    pub fn treatment(&self, figure: &Figure) -> Treatment {
        self.verdict(&PenKey::of(figure)).map_or(Treatment::Cut, |verdict| verdict.treatment)
    }

    pub fn basis(&self, figure: &Figure) -> Basis {
        self.verdict(&PenKey::of(figure)).map_or(Basis::Guess, |verdict| verdict.basis)
    }

    pub fn is_asked_to_ignore(&self, figure: &Figure) -> bool {
        self.verdict(&PenKey::of(figure)) == Some(ASKED_TO_IGNORE)
    }

    pub fn drop_ignored(&self, extras: &mut Artwork) {
        let is_kept =
            |pen: &Pen, kind| self.verdict(&PenKey::new(pen, kind)).is_none_or(|it| it.treatment != Treatment::Ignore);
        extras.labels.retain(|label| is_kept(&label.pen, PenKind::Text));
        extras.dots.retain(|dot| is_kept(&dot.pen, PenKind::Point));
        extras.pictures.retain(|picture| is_kept(&picture.pen, PenKind::Picture));
    }

    /// Lets the curves cut that only a name or a line type kept from it, those of the likeliest kind alone.
    /// Returns whether there were any.
    pub fn fall_back(&mut self) -> bool {
        let is_open_to_doubt = |key: &PenKey, entry: &Entry| {
            key.kind.can_cut()
                && entry.verdict.is_some_and(|it| it.treatment != Treatment::Cut && it.basis < Basis::Order)
        };
        let likeliest =
            self.entries.iter().filter(|(key, entry)| is_open_to_doubt(key, entry)).map(|(key, _)| key.kind).min();
        for (key, entry) in &mut self.entries {
            if Some(key.kind) == likeliest && is_open_to_doubt(key, entry) {
                entry.verdict = Some(NOTHING_ELSE);
            }
        }
        likeliest.is_some()
    }

    /// Decides the remaining pens. Those `in_contours` have lines in a contour of another pen.
    pub fn settle(&mut self, survey: &Survey, in_contours: &BTreeSet<PenKey>) {
        for (key, entry) in &mut self.entries {
            entry.verdict.get_or_insert_with(|| survey.verdict(key, in_contours.contains(key)));
        }
    }
}

fn keys_of(extras: &Artwork) -> impl Iterator<Item = PenKey> {
    let labels = extras.labels.iter().map(|label| PenKey::new(&label.pen, PenKind::Text));
    let dots = extras.dots.iter().map(|dot| PenKey::new(&dot.pen, PenKind::Point));
    labels.chain(dots).chain(extras.pictures.iter().map(|picture| PenKey::new(&picture.pen, PenKind::Picture)))
}

/// Gives wide lines pens of their own if there are hairlines too, since laser drivers cut only those.
pub(super) fn tell_wide_lines(figures: &mut [Figure]) {
    let width = |figure: &Figure| figure.pen.line.width.filter(|_| figure.kind == PenKind::Solid);
    if figures.iter().filter_map(width).any(|width| width <= WIDEST_HAIRLINE) {
        for figure in figures.iter_mut().filter(|it| width(it).is_some_and(|width| width >= NARROWEST_WIDE_LINE)) {
            figure.kind = PenKind::Wide;
        }
    }
}
