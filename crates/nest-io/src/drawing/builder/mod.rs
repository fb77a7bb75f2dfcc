//! Gathers each part's contours, and all that lies on it.

mod extras;
mod fills;
mod folds;
mod lettering;
mod lines;

use std::collections::BTreeMap;

use nest_geom::Polygon;
use nest_stock::{Artwork, Role, Stroke};

use super::kinds::Kind;
use super::material::{self, Cuts};
use super::nesting::Nested;
use super::pens::Pens;
use super::surfaces::Surfaces;
use super::{Drawing, Figure};
use crate::error::Result;

/// One connected piece of material, where it is drawn.
pub(super) struct Piece {
    pub outline: Polygon,
    pub artwork: Artwork,
    pub bundle: Option<usize>,
}

pub(super) struct Builder<'a> {
    pub surfaces: Surfaces<'a>,
    pub pens: &'a Pens,
    pub drawing: &'a mut Drawing,
    /// By the number of their outline.
    pieces: BTreeMap<usize, Piece>,
    /// The figures that lie on no part.
    astray: Vec<Figure>,
}

impl<'a> Builder<'a> {
    /// Starts with the pieces' contours.
    pub fn new(surfaces: Surfaces<'a>, pens: &'a Pens, drawing: &'a mut Drawing) -> Result<Self> {
        let mut drafts: BTreeMap<usize, (Vec<Stroke>, Cuts)> = BTreeMap::new();
        let Surfaces { nesting, kinds } = surfaces;
        for (number, (Nested { contour, contacts, .. }, &kind)) in nesting.all.iter().zip(kinds).enumerate() {
            let (part, role) = match kind {
                Kind::Nothing => continue,
                Kind::Part => (number, Role::Outline),
                Kind::Hole(part) | Kind::Overhang(part) => (part, Role::Hole),
                Kind::Marking(part) | Kind::Slit(part) => (part, Role::Marking),
            };
            let (strokes, cuts) = drafts.entry(part).or_default();
            let mut stroke = contour.figure.clone().into_stroke(role);
            stroke.is_slit = kind == Kind::Slit(part);
            strokes.push(stroke);
            match kind {
                Kind::Overhang(_) => cuts.overhangs.push(material::around(contour, drawing)?),
                Kind::Hole(_) if *contacts > 0 => cuts.holes_at_the_edge.extend(material::within(contour, drawing)?),
                Kind::Hole(_) => cuts.holes.extend(material::within(contour, drawing)?),
                _ => {}
            }
            if let Some(at) = contour.crossing.filter(|_| role != Role::Marking) {
                let layer = drawing.on_layer(&contour.figure);
                let at = drawing.place(at);
                drawing
                    .warnings
                    .push(format!("an outline{layer} crosses itself at {at}; its small loop is cut as it is drawn"));
            }
        }
        let mut pieces = BTreeMap::new();
        for (number, (strokes, cuts)) in drafts {
            let contour = &nesting.all[number].contour;
            let outline = cuts.applied_to(material::around(contour, drawing)?);
            let artwork = Artwork::new(strokes, Vec::new());
            pieces.insert(number, Piece { outline, artwork, bundle: contour.figure.bundle });
        }
        Ok(Self { surfaces, pens, drawing, pieces, astray: Vec::new() })
    }

    fn artwork_of(&mut self, part: usize) -> &mut Artwork {
        &mut self.pieces.get_mut(&part).expect("every outline has its piece").artwork
    }

    /// The pieces in the order of the file, but for those whose outlines are `dropped`.
    pub fn finish(mut self, dropped: &[usize]) -> Result<Vec<Piece>> {
        self.drop_lettering()?;
        self.report_astray();
        dropped.iter().for_each(|outline| _ = self.pieces.remove(outline));
        self.warn_of_specks();
        let mut pieces: Vec<(usize, Piece)> = self.pieces.into_iter().collect();
        pieces.sort_by_key(|&(outline, _)| self.surfaces.nesting.all[outline].rank);
        Ok(pieces.into_iter().map(|(_, piece)| piece).collect())
    }
}
