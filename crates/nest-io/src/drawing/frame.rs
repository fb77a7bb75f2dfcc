//! Tells a sheet drawn around its parts from a rectangular plate with holes.

use std::collections::HashSet;

use nest_geom::Point;

use super::Drawing;
use super::nesting::{Nested, Nesting};
use super::pens::PenKey;
use crate::layers;
use crate::settings::Frame;

/// What covers less of a rectangle than this looks like holes: counterbored ones, say, and not washers on a sheet.
const LEAST_SHARE_OF_PARTS: f64 = 0.15;
/// Shapes in another colour on a rectangle that is shorter than this many millimetres are art on a part.
const SHORTEST_SHEET: f64 = 150.0;
/// Sheets as mills sell them, in millimetres. Parts of just these sizes are rare.
const STOCK_SIZES: [[f64; 2]; 9] = [
    [2000.0, 1000.0],
    [2500.0, 1250.0],
    [3000.0, 1500.0],
    [4000.0, 2000.0],
    [2440.0, 1220.0],
    [2438.4, 1219.2],
    [3048.0, 1524.0],
    [2800.0, 2070.0],
    [3050.0, 2050.0],
];

pub(super) struct Frames<'a> {
    nesting: &'a Nesting,
    rule: Frame,
    /// Whether nothing lies beside the outermost rectangles. A part may stick out of its sheet.
    are_around_all: bool,
    /// The layers that are named for sheets or borders, and hold one with parts in it.
    sheet_layers: HashSet<&'a str>,
}

impl<'a> Frames<'a> {
    pub fn new(nesting: &'a Nesting, rule: Frame) -> Self {
        let are_around_all = nesting.roots().all(|root| root.contour.is_rectangle() || !root.crossed.is_empty());
        let holding = nesting.all.iter().filter(|it| holds_only_other_layers(it, nesting));
        let is_named = |it: &&Nested| {
            // A sign has a border too, but only plain holes in it.
            let holds_parts = it.contour.is_rectangle()
                && nesting.children(it).any(|held| !held.children.is_empty() && !nesting.is_recess(held));
            layers::is_sheet(layer(it)) || (holds_parts && layers::is_border(layer(it)))
        };
        let sheet_layers = holding.filter(is_named).map(layer).collect();
        Self { nesting, rule, are_around_all, sheet_layers }
    }

    /// For each contour, whether it is the outline of a sheet or of a page. Warns of those.
    pub fn find(&self, drawing: &mut Drawing) -> Vec<bool> {
        let mut is_frame: Vec<bool> = Vec::new();
        for nested in &self.nesting.all {
            let is_outermost = nested.parent.is_none_or(|parent| is_frame[parent]);
            let is_sheet = nested.double_of.is_none() && is_outermost && self.is_sheet(nested);
            if is_sheet {
                let Point { x, y } = nested.contour.bounds.size();
                let held = self.nesting.children(nested).next().map(|it| PenKey::of(&it.contour.figure));
                let held = held.map_or(String::new(), |pen| format!(", and the {pen} in it for parts"));
                let words = format!("the {x:.1} x {y:.1} mm outline around the parts is taken for a sheet{held}");
                drawing.note_at(nested.contour.figure.start(), format!("{words}; if it is a part, use --frame part"));
            }
            is_frame.push(is_sheet || nested.double_of.is_some_and(|other| is_frame[other]));
        }
        is_frame
    }

    fn is_sheet(&self, nested: &Nested) -> bool {
        let is_root = nested.parent.is_none();
        match self.rule {
            Frame::Part => false,
            _ if self.is_surely_a_sheet(nested) => true,
            Frame::Sheet => is_root && !nested.children.is_empty(),
            Frame::Guess if is_root => {
                let holds_a_sheet = self.nesting.children(nested).any(|it| self.is_surely_a_sheet(it));
                (holds_a_sheet && nested.contour.is_rectangle())
                    || (self.may_be_sheet(nested) && self.holds_parts(nested))
            }
            // A title block sits in a corner of the page, and may hold anything.
            Frame::Guess => nested.contour.is_rectangle() && nested.contacts > 0 && self.is_beside_a_sheet(nested),
        }
    }

    fn is_surely_a_sheet(&self, nested: &Nested) -> bool {
        let has_its_shape = || nested.contour.is_rectangle() || layers::is_sheet(layer(nested));
        let is_named = self.sheet_layers.contains(layer(nested)) && has_its_shape();
        is_named || (self.may_be_sheet(nested) && has_a_stock_size(nested) && self.shapes(nested).next().is_some())
    }

    fn is_beside_a_sheet(&self, nested: &Nested) -> bool {
        // The largest comes first.
        let largest = nested.parent.and_then(|page| self.nesting.children(&self.nesting.all[page]).next());
        largest.is_some_and(|it| self.is_surely_a_sheet(it))
    }

    /// Whether a rectangle that is taken for a part holds so much that it may well be a sheet.
    pub fn is_doubtful(&self, root: &Nested) -> bool {
        let covered: f64 = self.shapes(root).map(|it| it.contour.area).sum();
        (self.rule == Frame::Guess && self.may_be_sheet(root))
            && (self.shapes(root).count() > 1 && covered > LEAST_SHARE_OF_PARTS * root.contour.area)
    }

    fn may_be_sheet(&self, root: &Nested) -> bool {
        self.are_around_all && root.contour.is_rectangle() && root.crossed.is_empty()
    }

    /// What it holds, but for the fills that may be engraved on it.
    fn held(&self, root: &'a Nested) -> impl Iterator<Item = &'a Nested> + Clone {
        self.nesting.children(root).filter(|it| it.contour.figure.kind <= root.contour.figure.kind)
    }

    /// The same without circles.
    fn shapes(&self, root: &'a Nested) -> impl Iterator<Item = &'a Nested> {
        self.held(root).filter(|it| !it.contour.is_round())
    }

    /// Holes seldom have holes of their own, and seldom touch the edge unless they are square notches.
    fn holds_parts(&self, root: &Nested) -> bool {
        let is_small = root.contour.bounds.size().x.max(root.contour.bounds.size().y) < SHORTEST_SHEET;
        if is_small && self.held(root).any(|it| it.contour.figure.pen.colour != root.contour.figure.pen.colour) {
            return false;
        }
        let is_pierced = |it: &&Nested| self.held(it).next().is_some() && !self.nesting.is_recess(it);
        let pierced = self.held(root).filter(is_pierced);
        let has_washers =
            pierced.clone().map(|it| it.contour.area).sum::<f64>() > LEAST_SHARE_OF_PARTS * root.contour.area;
        let mut pierced = pierced.filter(|it| has_washers || !it.contour.is_round() || it.children.len() > 1);
        let stands_out = |it: &Nested| it.children.len() > 1 || it.contour.figure.pen != root.contour.figure.pen;
        let at_the_edge = self.shapes(root).filter(|it| it.contacts > 0 && !it.contour.is_rectangle());
        self.held(root).count() > 1
            && (pierced.clone().count() > 1 || pierced.any(stands_out) || at_the_edge.count() > 2)
    }
}

fn layer(nested: &Nested) -> &str {
    &nested.contour.figure.pen.layer
}

fn holds_only_other_layers(nested: &Nested, nesting: &Nesting) -> bool {
    !nested.children.is_empty() && nesting.children(nested).all(|child| layer(child) != layer(nested))
}

fn has_a_stock_size(root: &Nested) -> bool {
    let size = root.contour.bounds.size();
    STOCK_SIZES.iter().any(|[length, width]| (size.x.max(size.y) - length).hypot(size.x.min(size.y) - width) < 0.5)
}
