//! Sorts a group's figures into cuts and markings.

use super::frame::Frames;
use super::join::{Joined, join};
use super::nesting::Nesting;
use super::open_outline::OpenOutline;
use super::pens::{Pens, Survey, Treatment};
use super::{Drawing, Figure, fills};
use crate::error::Result;
use crate::settings::{Frame, Settings};

pub(super) struct Sorted {
    /// The closed cuts.
    pub nesting: Nesting,
    pub open_cuts: Vec<Figure>,
    /// Lines that were meant to close, whatever their pen was taken for.
    pub unclosed: Vec<OpenOutline>,
    pub markings: Vec<Figure>,
    /// Whether there was a sheet's outline around the parts.
    pub had_frames: bool,
}

pub(super) struct Sorter<'a> {
    pub pens: &'a mut Pens,
    pub settings: &'a Settings,
    pub drawing: &'a mut Drawing,
    /// Whether there are no parts but those of these figures.
    pub is_whole_drawing: bool,
}

impl Sorter<'_> {
    pub fn sort(&mut self, mut figures: Vec<Figure>, rule: Frame) -> Result<Sorted> {
        let joined = self.join_cuts(&mut figures)?;
        let mut nesting = Nesting::new(joined.closed, self.drawing)?;
        let is_frame = Frames::new(&nesting, rule).find(self.drawing);
        let unclosed = joined.unclosed.iter().flat_map(|outline| &outline.figures);
        let others = joined.open.iter().chain(unclosed).chain(nesting.unsound.iter().map(|it| &it.figure));
        self.pens.settle(&Survey::new(&nesting, &is_frame, others), &joined.pens);

        let cuts = |figure: &Figure| self.pens.treatment(figure) == Treatment::Cut;
        let (open_cuts, open_markings): (Vec<_>, Vec<_>) = joined.open.into_iter().partition(cuts);
        figures.extend(open_markings);
        figures.extend(nesting.figures().filter(|it| !cuts(it)).cloned());
        figures.retain(|figure| self.pens.treatment(figure) == Treatment::Mark);
        nesting.unsound.retain(|it| cuts(&it.figure));
        let contours = nesting.all.iter().map(|it| &it.contour.figure);
        let is_kept: Vec<bool> = contours.zip(&is_frame).map(|(figure, is_frame)| cuts(figure) && !is_frame).collect();
        let mut nesting = nesting.keeping(&is_kept, &self.drawing.effort)?;
        if let Some(welded) = fills::weld(&nesting, self.drawing)? {
            nesting = Nesting::new(welded, self.drawing)?;
        }
        Ok(Sorted {
            nesting,
            open_cuts,
            unclosed: joined.unclosed,
            markings: figures,
            had_frames: is_frame.contains(&true),
        })
    }

    /// Takes out of `figures` those that may cut, and joins them. More pens may cut for as long as nothing closes.
    fn join_cuts(&mut self, figures: &mut Vec<Figure>) -> Result<Joined> {
        let mut candidates = Vec::new();
        loop {
            candidates.extend(figures.extract_if(.., |figure| self.pens.treatment(figure) == Treatment::Cut));
            let joined = join(candidates, self.settings, self.drawing)?;
            let has_outlines = !joined.closed.is_empty() || !joined.unclosed.is_empty();
            if has_outlines || !self.is_whole_drawing || !self.pens.fall_back() {
                return Ok(joined);
            }
            candidates = joined.open;
        }
    }
}
