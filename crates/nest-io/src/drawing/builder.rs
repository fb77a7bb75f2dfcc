use std::collections::BTreeMap;

use nest_stock::{Anchor, Artwork, Label, Part, Role, Stroke};

use super::contour::Unsound;
use super::kinds::Kind;
use super::markings::{Lying, Surfaces};
use super::material::{self, Cuts};
use super::nesting::Nested;
use super::tolerance::SAME_POINT;
use super::{Drawing, Figure};
use crate::curves::{Affine, Trace, rough_size};
use crate::error::{Error, Result};

#[derive(Default)]
struct Draft {
    artwork: Artwork,
    cuts: Cuts,
}

/// Gathers the strokes of each part.
pub(super) struct Builder<'a> {
    surfaces: Surfaces<'a>,
    /// By the number of their outline.
    drafts: BTreeMap<usize, Draft>,
}

impl<'a> Builder<'a> {
    pub fn new(surfaces: Surfaces<'a>) -> Self {
        Self { surfaces, drafts: BTreeMap::new() }
    }

    fn add_stroke(&mut self, part: usize, role: Role, figure: Figure) -> &mut Cuts {
        let draft = self.drafts.entry(part).or_default();
        draft.artwork.strokes.push(Stroke::new(role, figure.curves, figure.pen));
        &mut draft.cuts
    }

    pub fn add_contours(&mut self, drawing: &Drawing) -> Result<()> {
        let Surfaces { nesting, kinds } = self.surfaces;
        for (number, (Nested { contour, contacts, .. }, &kind)) in nesting.all.iter().zip(kinds).enumerate() {
            let figure = contour.figure.clone();
            match kind {
                Kind::Nothing => {}
                Kind::Part => _ = self.add_stroke(number, Role::Outline, figure),
                Kind::Marking(part) => _ = self.add_stroke(part, Role::Marking, figure),
                Kind::Overhang(part) => {
                    self.add_stroke(part, Role::Hole, figure).overhangs.push(material::around(contour, drawing)?);
                }
                Kind::Hole(part) => {
                    let cuts = self.add_stroke(part, Role::Hole, figure);
                    let holes = if *contacts > 0 { &mut cuts.holes_at_the_edge } else { &mut cuts.holes };
                    holes.extend(material::within(contour, drawing)?);
                }
            }
        }
        Ok(())
    }

    pub fn add_unsound(&mut self, unsound: Vec<Unsound>, drawing: &mut Drawing) -> Result<()> {
        for Unsound { figure, crossing } in unsound {
            let at = drawing.place(crossing.unwrap_or(figure.curves[0].start()));
            let is_astray = !self.add_markings(vec![figure], drawing)?.1.is_empty();
            drawing.warnings.push(match (crossing, is_astray) {
                (Some(_), true) => return Err(Error::malformed(format!("an outline crosses itself at {at}"))),
                (Some(_), false) => format!("a contour crosses itself at {at}, so it is a marking and not a hole"),
                (None, true) => format!("left out: an outline at {at} that has no area"),
                (None, false) => continue,
            });
        }
        Ok(())
    }

    /// Returns the figures that are wholly on a part, and those that are on none.
    pub fn add_markings(&mut self, figures: Vec<Figure>, drawing: &mut Drawing) -> Result<(Vec<Figure>, Vec<Figure>)> {
        let (mut whole, mut astray, mut trimmed) = (Vec::new(), Vec::new(), Vec::new());
        for figure in figures.into_iter().filter(|figure| rough_size(&figure.curves) > SAME_POINT) {
            match self.surfaces.under(&figure, drawing)? {
                Lying::AlongAnEdge => {}
                Lying::Astray => astray.push(figure),
                Lying::On(part) => {
                    self.add_stroke(part, Role::Marking, figure.clone());
                    whole.push(figure);
                }
                Lying::PartlyOn(part, runs) => {
                    trimmed.push(drawing.place(figure.curves[0].start()));
                    for curves in runs {
                        self.add_stroke(part, Role::Marking, Figure { curves, pen: figure.pen.clone() });
                    }
                }
            }
        }
        if let [first, ..] = trimmed[..] {
            let count = trimmed.len();
            drawing
                .warnings
                .push(format!("trimmed lines to the part they lie on ({count}), such as the one from {first}"));
        }
        Ok((whole, astray))
    }

    pub fn add_labels(&mut self, labels: Vec<Label>, drawing: &mut Drawing) -> Result<()> {
        let mut astray = Vec::new();
        for label in labels {
            // The middle of the letter that is next to the anchor.
            let inwards = match label.anchor {
                Anchor::Start => 0.3,
                Anchor::Middle => 0.0,
                Anchor::End => -0.3,
            };
            match self.surfaces.at(label.position + label.up * 0.5 + label.along * inwards, &drawing.effort)?.first() {
                Some(&(part, _)) => self.drafts.entry(part).or_default().artwork.labels.push(label),
                None => astray.push(label.text),
            }
        }
        if let [first, ..] = &astray[..] {
            drawing
                .warnings
                .push(format!("left out: text that lies on no part ({}), such as \"{first:.40}\"", astray.len()));
        }
        Ok(())
    }

    pub fn finish(self, name: &str, drawing: &Drawing) -> Result<Vec<Part>> {
        let all = &self.surfaces.nesting.all;
        let mut drafts: Vec<(usize, Draft)> = self.drafts.into_iter().collect();
        drafts.sort_by_key(|&(outline, _)| all[outline].rank);
        let parts = drafts.into_iter().map(|(outline, draft)| {
            let outline = draft.cuts.applied_to(material::around(&all[outline].contour, drawing)?);
            let shift = -outline.bounds().min;
            let mut part = Part::new(name, outline.shifted(shift));
            part.artwork = Some(Affine::shift(shift).artwork(&draft.artwork));
            Ok(part)
        });
        parts.collect()
    }
}
