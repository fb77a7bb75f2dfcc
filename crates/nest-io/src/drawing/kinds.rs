//! Tells parts from holes, and both from what is only drawn like them.

use std::collections::BTreeMap;

use nest_geom::Point;

use super::contour::NOTABLE_LOOP;
use super::frame::Frames;
use super::nesting::{Nested, Nesting};
use super::pens::{Basis, PenKey, Pens};
use super::{Drawing, dividing};
use crate::settings::Frame;

/// A small contour with this much of its length inside a part is a notch in it, and not a part that overlaps it.
const LEAST_SHARE_OF_A_NOTCH: f64 = 1.0 / 3.0;
/// A contour with this much of its length along its parent shares that one's rim, and does not merely touch it.
const LEAST_SHARE_OF_A_RIM: f64 = 0.1;
/// What is no longer than this many millimetres falls through a machine's bed.
pub(super) const LARGEST_SPECK: f64 = 5.0;
/// This many plain contours that cover less than the second share of a cut-out are its holes.
const LEAST_SCATTERED: usize = 4;
const MOST_SCATTERED: f64 = 0.05;

/// What a contour is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A double, or the blank that a part is cut from.
    Nothing,
    Part,
    /// A hole of the part with this outline.
    Hole(usize),
    /// A closed marking on the part with this outline.
    Marking(usize),
    /// A closed cut in the part with this outline, whose inside belongs to the part.
    Slit(usize),
    /// A cut across the edge of the part with this outline.
    Overhang(usize),
}

pub(super) struct Judge<'a> {
    pub nesting: &'a Nesting,
    pub pens: &'a Pens,
    pub drawing: &'a mut Drawing,
}

impl Judge<'_> {
    /// One for each contour.
    pub fn kinds(&mut self, rule: Frame) -> Vec<Kind> {
        let frames = Frames::new(self.nesting, rule);
        let mut kinds: Vec<Kind> = Vec::new();
        for nested in &self.nesting.all {
            let kind = match nested.parent.map(|parent| (parent, kinds[parent])) {
                _ if nested.double_of.is_some() => Kind::Nothing,
                Some((part, Kind::Part) | (_, Kind::Marking(part) | Kind::Slit(part))) => self.on_a_part(nested, part),
                Some((_, Kind::Overhang(part))) => Kind::Overhang(part),
                _ if self.is_blank(nested) => Kind::Nothing,
                _ => self.part_or_overhang(nested, &kinds),
            };
            if kind == Kind::Part && nested.parent.is_none() && frames.is_doubtful(nested) {
                let Point { x, y } = nested.contour.bounds.size();
                let words = format!("the {x:.1} x {y:.1} mm rectangle is taken for a part with holes");
                self.drawing.warn_at(
                    nested.contour.figure.start(),
                    format!("{words}; if it is a sheet around parts, use --frame sheet"),
                );
            }
            kinds.push(kind);
        }
        self.warn_of_lost_holes(&kinds);
        kinds
    }

    /// A plain part in a pen that otherwise draws only holes may be a hole that has missed its part.
    fn warn_of_lost_holes(&mut self, kinds: &[Kind]) {
        let mut by_pen: BTreeMap<PenKey, [usize; 3]> = BTreeMap::new();
        for (nested, &kind) in self.nesting.all.iter().zip(kinds) {
            let [holes, plain, others] = by_pen.entry(PenKey::of(&nested.contour.figure)).or_default();
            match kind {
                Kind::Hole(_) => *holes += 1,
                Kind::Part if nested.parent.is_none() && nested.children.is_empty() => *plain += 1,
                Kind::Part => *others += 1,
                _ => {}
            }
        }
        for (pen, [_, plain, _]) in
            by_pen.into_iter().filter(|&(_, [holes, plain, others])| holes * plain > 0 && others == 0)
        {
            self.drawing
                .warnings
                .push(format!("{pen} are holes elsewhere, but some lie on no part ({plain}) and are taken for parts"));
        }
    }

    fn on_a_part(&mut self, nested: &Nested, part: usize) -> Kind {
        let figure = &nested.contour.figure;
        let basis = self.pens.basis(figure);
        let is_recess = self.nesting.is_recess(nested);
        // As a hole it would make the part fall to pieces.
        let divides = nested.parent == Some(part) && nested.contacts > 1;
        // Tabs in a hole alone keep its slug in the part.
        let is_knockout = !figure.tabs.is_empty() && self.nesting.all[part].contour.figure.tabs.is_empty();
        let is_corner_loop = nested.contour.area < NOTABLE_LOOP && !nested.contour.is_round();
        if divides {
            if dividing::is_cut(figure, self.pens, self.drawing) { Kind::Slit(part) } else { Kind::Marking(part) }
        } else if is_recess && basis < Basis::Order {
            let words = format!(
                "small contours around round holes{} are taken for countersinks",
                self.drawing.on_layer(figure)
            );
            self.drawing.note_at(figure.start(), format!("{words}, and marked; {}", self.pens.advice_on(figure)));
            Kind::Marking(part)
        } else if self.holds_only_holes(nested) {
            self.drawing.note_at(
                figure.start(),
                "cut-outs that have holes of their own are cut with their part, and nothing is nested in them",
            );
            Kind::Slit(part)
        } else if is_knockout || is_corner_loop {
            Kind::Slit(part)
        } else {
            if nested.parent == Some(part) && nested.along_the_rim >= LEAST_SHARE_OF_A_RIM {
                self.drawing
                    .note_at(figure.start(), "contours that share the rim of a part are taken for notches in it");
            }
            let mut held = self.nesting.children(nested);
            if basis < Basis::Order && held.any(|it| it.children.is_empty() && it.is_centred_in(nested)) {
                self.drawing.note_at(
                    figure.start(),
                    "discs in the middle of holes are taken for parts, and not for the holes of counterbores",
                );
            }
            Kind::Hole(part)
        }
    }

    /// What it holds has no holes and is too small to be parts, as in a letter or in a part that is cut from another.
    fn holds_only_holes(&self, nested: &Nested) -> bool {
        let mut held = self.nesting.children(nested);
        let count = nested.children.len();
        let are_specks = 2 * held.clone().filter(|it| is_speck(it)).count() > count;
        let covered: f64 = held.clone().map(|it| it.contour.area).sum();
        let are_scattered = count >= LEAST_SCATTERED && covered < MOST_SCATTERED * nested.contour.area;
        (are_specks || are_scattered) && held.all(|it| it.children.is_empty())
    }

    /// Whether all that it holds is a part with holes, which shares its rim.
    fn is_blank(&mut self, nested: &Nested) -> bool {
        let &[only] = &nested.children[..] else { return false };
        let inner = &self.nesting.all[only];
        let is_blank = inner.contacts == 1 && inner.along_the_rim >= LEAST_SHARE_OF_A_RIM && !inner.children.is_empty();
        if is_blank {
            let at = self.drawing.place(nested.contour.polygon.outer()[0]);
            self.drawing
                .warnings
                .push(format!("left out: the outline at {at}, since the part within it shares its rim"));
        }
        is_blank
    }

    fn part_or_overhang(&mut self, nested: &Nested, kinds: &[Kind]) -> Kind {
        let on_parts = nested.crossed.iter().filter(|crossed| kinds[crossed.contour] == Kind::Part);
        let mut others =
            on_parts.filter(|crossed| nested.parent.is_none_or(|hole| kinds[hole] != Kind::Hole(crossed.contour)));
        let Some(crossed) = others.next() else { return Kind::Part };
        let at = self.drawing.place(crossed.near);
        let is_small = 2.0 * nested.contour.area < self.nesting.all[crossed.contour].contour.area;
        if crossed.share >= LEAST_SHARE_OF_A_NOTCH && is_small {
            self.drawing.warnings.push(format!("a contour near {at} crosses the edge of a part, and travels with it"));
            return Kind::Overhang(crossed.contour);
        }
        self.drawing.warnings.push(format!("two outlines overlap near {at}, and are taken for separate parts"));
        Kind::Part
    }
}

fn is_speck(nested: &Nested) -> bool {
    let size = nested.contour.bounds.size();
    nested.children.is_empty() && size.x.max(size.y) < LARGEST_SPECK
}
