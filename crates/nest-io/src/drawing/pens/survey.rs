//! The verdicts that follow from how a pen's shapes lie among the others.

use std::collections::BTreeMap;

use nest_stock::Colour;

use super::hosts::hosts;
use super::key::{PenKey, PenKind};
use super::verdict::*;
use crate::colour;
use crate::curves::rough_size;
use crate::drawing::Figure;
use crate::drawing::contour::Contour;
use crate::drawing::nesting::{Nested, Nesting};

/// Beside parts that are drawn as lines, fills with less than this share of the largest one's area are lettering.
const LARGEST_LETTER: f64 = 0.03;
/// In millimetres.
const LARGEST_ANCHOR: f64 = 30.0;

/// How the shapes of one pen lie on their [`hosts`].
#[derive(Default)]
struct Tally {
    frames: usize,
    /// Contours that are their own host, or whose host is in the same pen.
    at_home: usize,
    /// Contours whose host is in another pen, of the same kind or a later one.
    guests: usize,
    /// Contours whose host is of an earlier kind.
    on_thinner_lines: usize,
    /// Contours that repeat one of an earlier kind.
    tints: usize,
    /// Guests that lie in or across each other, as holes do not.
    tangled: usize,
    /// The pen of the last guest's host.
    host: Option<PenKey>,
    /// Contours within a host of the same pen.
    own_holes: usize,
    has_holes_as_lines: bool,
    largest_area: f64,
    has_other_than_circles: bool,
    is_anchor: bool,
    closed_size: f64,
    open_size: f64,
}

pub(crate) struct Survey {
    tallies: BTreeMap<PenKey, Tally>,
    /// The area of the largest part that is drawn as a line.
    largest_lined: f64,
}

impl Survey {
    /// `is_frame` has an entry for each contour. `others` are the figures that enclose no region.
    pub fn new<'a>(nesting: &Nesting, is_frame: &[bool], others: impl Iterator<Item = &'a Figure>) -> Self {
        let mut survey = Self { tallies: BTreeMap::new(), largest_lined: 0.0 };
        let hosts = hosts(nesting, is_frame);
        for (number, nested) in nesting.all.iter().enumerate() {
            if is_frame[nested.double_of.unwrap_or(number)] {
                survey.tally(&nested.contour.figure).frames += 1;
            } else {
                survey.count(nested, &nesting.all[hosts[number]].contour, nesting);
            }
        }
        for figure in others {
            survey.tally(figure).open_size += rough_size(&figure.curves);
        }
        survey
    }

    fn tally(&mut self, figure: &Figure) -> &mut Tally {
        self.tallies.entry(PenKey::of(figure)).or_default()
    }

    fn count(&mut self, nested: &Nested, host: &Contour, nesting: &Nesting) {
        let Contour { figure, area, .. } = &nested.contour;
        if figure.kind < PenKind::Fill && !is_shaper_anchor(&nested.contour) {
            self.largest_lined = self.largest_lined.max(*area);
        }
        let key = PenKey::of(figure);
        let tally = self.tally(figure);
        let is_ours = |other: usize| PenKey::of(&nesting.all[other].contour.figure) == key;
        tally.is_anchor = tally.closed_size == 0.0 && is_shaper_anchor(&nested.contour);
        tally.closed_size += rough_size(&figure.curves);
        tally.has_other_than_circles |= !nested.contour.is_round();
        tally.largest_area = tally.largest_area.max(*area);
        if nested.double_of.is_some_and(|it| nesting.all[it].contour.figure.kind < figure.kind) {
            tally.tints += 1;
        } else if host.figure.kind < figure.kind {
            tally.on_thinner_lines += 1;
        } else if PenKey::of(&host.figure) == key {
            tally.at_home += 1;
            tally.own_holes += usize::from(!std::ptr::eq(host, &nested.contour));
            tally.has_holes_as_lines |= nesting.children(nested).any(|it| it.contour.figure.kind < figure.kind);
        } else {
            let is_in_our_own = nested.parent.is_some_and(|it| is_ours(it) && !nesting.is_recess(&nesting.all[it]));
            tally.guests += 1;
            tally.tangled += usize::from(is_in_our_own || nested.crossed.iter().any(|it| is_ours(it.contour)));
            tally.host = Some(PenKey::of(&host.figure));
        }
    }

    /// `is_in_contours` tells whether some of the pen's lines went into another pen's contours.
    pub(super) fn verdict(&self, pen: &PenKey, is_in_contours: bool) -> Verdict {
        let unused = Tally::default();
        let tally = self.tallies.get(pen).unwrap_or(&unused);
        if tally.at_home + tally.guests + tally.on_thinner_lines == 0 {
            return match tally {
                Tally { frames: 1.., .. } => SHEETS,
                Tally { tints: 1.., .. } => TINTS,
                _ if is_in_contours => IN_CONTOURS,
                _ => OPEN_LINES,
            };
        }
        let is_fill = pen.kind == PenKind::Fill;
        let is_beside_lines = is_fill && self.largest_lined > 0.0 && !tally.has_holes_as_lines;
        // A pen whose lines are some parts' outlines can hardly be engraving on others.
        let has_own_parts = (tally.has_holes_as_lines || !is_fill) && tally.at_home >= tally.on_thinner_lines;
        if tally.is_anchor && self.tallies.len() > 1 {
            ANCHOR
        } else if tally.on_thinner_lines > 0 && pen.kind == PenKind::Painted && !tally.has_other_than_circles {
            // Circuit board programs draw their drill holes so.
            SECOND_PEN_HOLES
        } else if tally.on_thinner_lines > 0 && !has_own_parts {
            ON_THINNER_LINES
        } else if tally.guests > tally.at_home {
            self.of_second_pen(pen, tally)
        } else if is_beside_lines && tally.largest_area < LARGEST_LETTER * self.largest_lined {
            LETTERING
        } else if is_beside_lines {
            FILLED_PARTS
        } else if pen.kind == PenKind::Outlined {
            LINES_AS_RINGS
        } else if tally.guests + tally.on_thinner_lines > 0 {
            SECOND_PEN_HOLES
        } else {
            OUTLINES
        }
    }

    fn of_second_pen(&self, pen: &PenKey, tally: &Tally) -> Verdict {
        let is_white = |pen: &PenKey| colour::is_white(Colour::Rgb(pen.colour));
        // Machines take pure colours for operations, and the host's own is then the one that cuts holes.
        let is_pure = |pen: &PenKey| pen.colour.iter().all(|channel| matches!(channel, 0 | 255)) && !is_white(pen);
        let cuts_its_holes = |host: &PenKey| {
            is_pure(host)
                && is_pure(pen)
                && host.colour != pen.colour
                && self.tallies.get(host).is_some_and(|it| it.own_holes >= tally.guests)
        };
        match pen.kind {
            PenKind::Fill if is_white(pen) => WHITE_HOLES,
            PenKind::Fill if !tally.host.as_ref().is_some_and(is_white) => SECOND_PEN_ART,
            _ if tally.tangled > 0 || tally.open_size > tally.closed_size => SECOND_PEN_ART,
            _ if tally.host.as_ref().is_some_and(cuts_its_holes) => SECOND_OPERATION,
            _ => SECOND_PEN_HOLES,
        }
    }
}

/// A small red triangle that is half of its box, and so has a right angle and level legs.
fn is_shaper_anchor(Contour { figure, polygon, bounds, area, .. }: &Contour) -> bool {
    let is_red =
        matches!(figure.kind, PenKind::Painted | PenKind::Fill) && colour::rgb(figure.pen.colour) == [255, 0, 0];
    let is_half = (2.0 * area / bounds.area() - 1.0).abs() < 0.01;
    is_red && polygon.vertex_count() == 3 && is_half && bounds.size().length() < LARGEST_ANCHOR
}
