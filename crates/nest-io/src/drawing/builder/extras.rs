//! Gives text, points and pictures to their parts.

use nest_geom::{Point, Segment, ring};
use nest_stock::{Anchor, Artwork, Label, Picture};

use super::Builder;
use crate::error::Result;
use crate::plot;

/// A text in a narrow font has this share of the length that it has in single lines.
const NARROW_FONT: f64 = 0.7;

impl Builder<'_> {
    pub fn add_extras(&mut self, extras: Artwork) -> Result<()> {
        self.add_labels(extras.labels)?;
        for dot in extras.dots {
            match self.part_at(dot.position)? {
                Some(part) => self.artwork_of(part).dots.push(dot),
                None => self.drawing.skip_at(dot.position, "points that lie on no part"),
            }
        }
        extras.pictures.into_iter().try_for_each(|picture| self.add_picture(picture))
    }

    fn part_at(&self, point: Point) -> Result<Option<usize>> {
        Ok(self.surfaces.at(point, &self.drawing.effort)?.first().map(|&(part, _)| part))
    }

    fn add_labels(&mut self, labels: Vec<Label>) -> Result<()> {
        let mut astray = Vec::new();
        for label in labels {
            // The middle of the letter that is next to the anchor.
            let inwards = match label.anchor {
                Anchor::Start => 0.3,
                Anchor::Middle => 0.0,
                Anchor::End => -0.3,
            };
            match self.part_at(label.position + label.up * 0.5 + label.along * inwards)? {
                Some(part) => {
                    if self.runs_off(&label, part)? {
                        self.drawing.note_at(
                            label.position,
                            "text seems to run off its part, and may be engraved on its neighbours",
                        );
                    }
                    self.artwork_of(part).labels.push(label);
                }
                None => astray.push(label),
            }
        }
        if let [first, ..] = &astray[..] {
            let words = format!("text that lies on no part ({}), such as \"{:.40}\"", astray.len(), first.text);
            self.drawing.warn_at(first.position, format!("left out: {words}"));
        }
        Ok(())
    }

    fn runs_off(&self, label: &Label, part: usize) -> Result<bool> {
        let Segment { start, end } = plot::baseline(label);
        let outline = self.pieces[&part].outline.outer();
        self.drawing.effort.add(outline.len())?;
        let ends = [start, end].map(|end| label.position + (end - label.position) * NARROW_FONT + label.up * 0.5);
        Ok(ends.iter().any(|&end| !ring::contains(outline, end)))
    }

    /// A picture goes to the part that has most of nine points spread over it.
    fn add_picture(&mut self, picture: Picture) -> Result<()> {
        let shares = [0.01, 0.5, 0.99];
        let points =
            shares.iter().flat_map(|&x| shares.map(|y| picture.corner + picture.across * x + picture.down * y));
        let below: Vec<Option<usize>> = points.map(|point| self.part_at(point)).collect::<Result<_>>()?;
        let count = |part: usize| below.iter().filter(|&&it| it == Some(part)).count();
        let Some(part) = below.iter().flatten().copied().max_by_key(|&part| count(part)) else {
            self.drawing.skip_at(picture.corner, "pictures that lie on no part");
            return Ok(());
        };
        if count(part) < below.len() {
            self.drawing.note_at(picture.corner, "pictures reach beyond their part, and may be engraved on its neighbours; --ignore pictures leaves them out");
        }
        self.artwork_of(part).pictures.push(picture);
        Ok(())
    }
}
