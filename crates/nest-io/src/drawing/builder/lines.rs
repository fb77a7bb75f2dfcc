//! Gives open cuts and marked lines to their parts.

use std::collections::BTreeMap;

use nest_stock::Role;

use super::{Builder, folds};
use crate::curves::rough_size;
use crate::drawing::Figure;
use crate::drawing::dividing;
use crate::drawing::join::{ends, is_closed};
use crate::drawing::pens::{Basis, PenKey, Treatment};
use crate::drawing::surfaces::Lying;
use crate::drawing::tolerance::SAME_POINT;
use crate::error::Result;

/// A slit is drawn up to this many millimetres past the edge, to be sure of it. A longer line is a leader or an axis.
const LONGEST_OVERRUN: f64 = 4.0;

/// A line on a part.
pub(super) struct Placed {
    pub part: usize,
    pub figure: Figure,
    pub is_slit: bool,
}

impl Builder<'_> {
    /// Lines in a pen that cuts are slits, unless they would ruin the part and only their looks say that they cut.
    pub fn add_lines(&mut self, figures: Vec<Figure>) -> Result<()> {
        let mut placed = Vec::new();
        for figure in figures.into_iter().filter(|figure| rough_size(&figure.curves) > SAME_POINT) {
            self.place(figure, &mut placed)?;
        }
        for number in folds::severing(&placed, self.surfaces, self.drawing)? {
            let line = &mut placed[number];
            line.is_slit = dividing::is_cut(&line.figure, self.pens, self.drawing);
        }
        for Placed { part, figure, is_slit } in placed {
            let mut stroke = figure.into_stroke(Role::Marking);
            stroke.is_slit = is_slit;
            stroke.pen.filled = false;
            stroke.pen.fill = None;
            self.artwork_of(part).strokes.push(stroke);
        }
        Ok(())
    }

    fn place(&mut self, figure: Figure, placed: &mut Vec<Placed>) -> Result<()> {
        let cuts = self.pens.treatment(&figure) == Treatment::Cut;
        match self.surfaces.under(&figure, self.drawing)? {
            Lying::AlongAnEdge => {}
            Lying::Astray => self.astray.push(figure),
            Lying::On(part) => placed.push(Placed { part, figure, is_slit: cuts }),
            Lying::PartlyOn { runs, length_off } => {
                let is_slit = cuts
                    && (length_off <= LONGEST_OVERRUN
                        || self.drawing.is_svg
                        || self.pens.basis(&figure) >= Basis::Name);
                self.drawing.note_at(
                    figure.start(),
                    match cuts && !is_slit {
                        true => format!(
                            "lines that run off their part are trimmed to it, and marked; {}",
                            self.pens.advice_on(&figure)
                        ),
                        false => "trimmed lines to the part they lie on".into(),
                    },
                );
                placed.extend(runs.into_iter().map(|(part, curves)| Placed {
                    part,
                    figure: figure.with_curves(curves),
                    is_slit,
                }));
            }
        }
        Ok(())
    }

    pub(super) fn report_astray(&mut self) {
        let mut by_pen: BTreeMap<PenKey, Vec<&Figure>> = BTreeMap::new();
        for figure in &self.astray {
            by_pen.entry(PenKey::of(figure)).or_default().push(figure);
        }
        for (pen, figures) in by_pen {
            let count = figures.len();
            let first = figures[0];
            let closed = figures.iter().find(|it| is_closed(it) && self.pens.treatment(it) != Treatment::Cut);
            let is_pattern = self.drawing.style.is_some();
            let example = match closed {
                // Many programs draw the grain line, and lines that were used in drafting, beside the piece.
                None if is_pattern => {
                    figures.iter().for_each(|it| self.drawing.skip_at(it.start(), "lines that lie beside their piece"));
                    continue;
                }
                // A seam allowance may be drawn around the boundary, which is then no hole.
                Some(closed) if is_pattern => {
                    let advice = format!("if that is the line to cut, use --cut {:.60}", closed.pen.layer);
                    format!("at {}; {advice}", self.drawing.place(closed.start()))
                }
                Some(closed) => {
                    format!("at {}; {}", self.drawing.place(closed.start()), self.pens.advice_on(closed))
                }
                None => format!("from {}", ends(first).map(|end| self.drawing.place(end).to_string()).join(" to ")),
            };
            self.drawing
                .warnings
                .push(format!("left out: {pen} that lie on no part ({count}), such as the one {example}"));
        }
    }
}
