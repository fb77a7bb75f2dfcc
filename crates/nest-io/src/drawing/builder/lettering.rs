//! Outlines that are too small for parts, such as the closed letters of a note in single lines.

use nest_geom::Rect;

use super::{Builder, Piece};
use crate::box_index::BoxIndex;
use crate::drawing::kinds::LARGEST_SPECK;
use crate::drawing::pens::Basis;
use crate::error::Result;

/// A letter is at most this many millimetres across, and at most this share of the largest part.
const LARGEST_LETTER: f64 = 25.0;
const LARGEST_SHARE: f64 = 0.1;
/// Within a few of its sizes, a letter has this many stray lines that are about as small.
const LEAST_NEIGHBOURS: usize = 4;
const NEAR: f64 = 3.0;

impl Builder<'_> {
    /// The letters at the ends of a note are found once their neighbours are known.
    pub(super) fn drop_lettering(&mut self) -> Result<()> {
        let strays = self.astray.iter().map(|line| Ok(Rect::around(self.drawing.polyline(&line.curves)?)));
        let mut strays: Vec<Rect> = strays.collect::<Result<_>>()?;
        for _ in 0..2 {
            strays.extend(self.drop_letters_among(&strays)?);
        }
        Ok(())
    }

    /// Returns their boxes.
    fn drop_letters_among(&mut self, strays: &[Rect]) -> Result<Vec<Rect>> {
        let size = |bounds: &Rect| bounds.size().length();
        let index = BoxIndex::new(strays.iter().copied());
        let largest = self.pieces.values().map(|piece| size(&piece.outline.bounds())).fold(0.0, f64::max);
        let mut letters = Vec::new();
        for (&number, Piece { outline, .. }) in &self.pieces {
            let bounds = outline.bounds();
            let figure = &self.surfaces.nesting.all[number].contour.figure;
            let is_small = size(&bounds) <= LARGEST_LETTER.min(LARGEST_SHARE * largest);
            if is_small && outline.holes().is_empty() && self.pens.basis(figure) < Basis::Order {
                let near = index.meeting(&bounds.grown(NEAR * size(&bounds)), &self.drawing.effort)?;
                let alike = near.into_iter().filter(|&it| size(&strays[it]) <= NEAR * size(&bounds));
                if alike.count() >= LEAST_NEIGHBOURS {
                    letters.push((number, figure));
                }
            }
        }
        let mut boxes = Vec::new();
        for (number, figure) in letters {
            boxes.extend(self.pieces.remove(&number).map(|letter| letter.outline.bounds()));
            let advice = self.pens.advice_on(figure);
            self.drawing.skip_at(
                figure.start(),
                &format!("small outlines among stray lines, which look like lettering; {advice}"),
            );
        }
        Ok(boxes)
    }

    pub(super) fn warn_of_specks(&mut self) {
        let boxes = self.pieces.values().map(|piece| piece.outline.bounds());
        let specks: Vec<Rect> = boxes.filter(|it| it.size().x.max(it.size().y) < LARGEST_SPECK).collect();
        if let Some(first) = specks.first().filter(|_| specks.len() < self.pieces.len()) {
            let count = specks.len();
            let at = self.drawing.place(first.centre());
            let words = format!("parts of less than {LARGEST_SPECK} mm ({count}), such as the one at {at}");
            self.drawing.warnings.push(format!("{words}, may be lettering, scrap, or the holes of a lost outline"));
        }
    }
}
