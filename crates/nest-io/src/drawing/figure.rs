//! What a reader finds in a drawing.

use nest_geom::{Angle, Point};
use nest_stock::{Artwork, Curve, Pen, Role, Stroke};

use super::fills::HatchLines;
use super::pens::{PenKind, Treatment};
use crate::curves::{Affine, Trace, backwards};

/// Curves that were drawn as one path. A closed one ends where it starts.
#[derive(Clone)]
pub(crate) struct Figure {
    pub curves: Vec<Curve>,
    pub pen: Pen,
    pub(super) kind: PenKind,
    /// Whether it cuts or marks, in a file that we wrote or a garment's pattern.
    pub(super) stated: Option<Treatment>,
    /// The number of the filled [`Area`] that it bounds. Areas are numbered in the order of painting.
    pub area: Option<usize>,
    pub(super) bundle: Option<usize>,
    /// The indices of the curves that stand for holding tabs, rising.
    pub(super) tabs: Vec<usize>,
}

impl Figure {
    /// Curves that are no part of a fill or a block.
    pub(super) fn plain(curves: Vec<Curve>, pen: Pen) -> Self {
        Self { curves, kind: PenKind::of(&pen), pen, stated: None, area: None, bundle: None, tabs: Vec::new() }
    }

    /// Other curves that are drawn in the same way.
    pub fn with_curves(&self, curves: Vec<Curve>) -> Self {
        Self { curves, pen: self.pen.clone(), tabs: Vec::new(), ..*self }
    }

    pub(super) fn start(&self) -> Point {
        self.curves[0].start()
    }

    pub(super) fn reverse(&mut self) {
        reverse_with_tabs(&mut self.curves, &mut self.tabs);
    }

    pub(super) fn into_stroke(self, role: Role) -> Stroke {
        let mut stroke = Stroke::new(role, self.curves, self.pen);
        stroke.tabs = self.tabs;
        stroke
    }
}

/// Makes a path run from its other end, with its `tabs` on the same curves.
pub(super) fn reverse_with_tabs(curves: &mut Vec<Curve>, tabs: &mut Vec<usize>) {
    *curves = backwards(curves);
    *tabs = tabs.iter().rev().map(|index| curves.len() - 1 - index).collect();
}

/// How the figures of one shape are filled.
#[derive(Default)]
pub(crate) struct Area {
    pub is_nonzero: bool,
    /// A shape that has SVG's default black may be from a program that cares nothing for how it looks.
    pub has_default_paint: bool,
    /// The lines of a hatch that is not solid.
    pub pattern: Vec<HatchLines>,
}

/// What belongs together. A file that we wrote has a group for each part, and a pattern for each block. All else is in group 0.
#[derive(Default)]
pub(crate) struct Group {
    pub name: Option<String>,
    /// How our layout turned it. That is undone, so that its rule of rotation keeps its meaning.
    pub turn: Angle,
    pub figures: Vec<Figure>,
    /// Its text, points and pictures.
    pub extras: Artwork,
}

impl Group {
    /// `map` leads to millimetres.
    pub(super) fn map(&mut self, map: &Affine) {
        for figure in &mut self.figures {
            for curve in &mut figure.curves {
                curve.map(map);
            }
            let line = &mut figure.pen.line;
            map.line(line);
            // To a tenth of a micrometre, the pens of turned copies are equal.
            line.width.iter_mut().chain(&mut line.dashes).for_each(|length| *length = (*length * 1e4).round() / 1e4);
        }
        self.extras = map.artwork(&self.extras);
    }
}

/// Where a figure goes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Owner {
    pub group: usize,
    /// The number of the SVG group or DXF insert whose pieces may move as one.
    pub bundle: Option<usize>,
    pub area: Option<usize>,
    /// Whether a file that we wrote says that it is no cut.
    pub is_marking: bool,
}
